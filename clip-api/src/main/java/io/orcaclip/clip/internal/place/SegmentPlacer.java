package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.demux.SegmentAudio;
import io.orcaclip.clip.internal.fetch.FetchedSegment;
import io.orcaclip.clip.internal.fetch.ReadAhead;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.timeline.Recording;
import io.orcaclip.hls.internal.timeline.ResumePoint;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.timeline.TimelineCursor;
import io.orcaclip.hls.internal.timeline.TimelineStep;
import io.orcaclip.hls.internal.timeline.Tolerance;
import io.orcaclip.hls.internal.transport.RecentlyUsed;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Walks a feed from an instant on, and gives its frames and its gaps in order, each at its true time. For one thread. */
public final class SegmentPlacer {
    /** A node whose last audio is newer than this is expected to upload more. */
    private static final Duration STILL_RECORDING = Duration.ofMinutes(10);

    private final TimelineCursor cursor;
    private final NeededAudio needed;
    private final ReadAhead segments;
    private final @Nullable LiveWaiting live;
    private final RecentlyUsed<String, RecordingReader> readers = new RecentlyUsed<>(4);
    private final Deque<StreamPart> parts = new ArrayDeque<>();

    /** The last segment that gave audio. */
    private @Nullable TimedAudio last;

    /** Where that audio ended. The cursor is further on if a gap has followed. */
    private Instant heardUntil = Instant.MIN;

    /** Where the next segment was found to begin, while the time before it is accounted for. */
    private Instant jumpTo = Instant.MIN;

    /** The next segment, if it is known without asking the archive. */
    private @Nullable TimedSegment upcoming;

    /** The cursor stands where the needed audio begins. The patience is null unless the stream waits for a growing feed. */
    public SegmentPlacer(TimelineCursor cursor, NeededAudio needed, ReadAhead segments, @Nullable Duration patience) {
        this.cursor = cursor;
        this.needed = needed;
        this.segments = segments;
        this.live = patience == null ? null : new LiveWaiting(cursor, patience);
    }

    /** Returns whether more will almost surely be needed, and is known to exist. */
    public boolean hasMore() {
        return !parts.isEmpty() || (upcoming != null && cursor.position().isBefore(needed.likelyEnd()));
    }

    /** Returns whether {@link #next} would most likely answer without waiting. */
    public boolean isReady() {
        TimedSegment next = hasMore() ? upcoming : null;
        return !parts.isEmpty()
                || (next != null
                        && segments.arrived(next.line())
                                .filter(fetched -> live == null || LiveWaiting.isWhole(next, fetched))
                                .isPresent());
    }

    /** Returns the next part, or nothing at the end. */
    public Optional<StreamPart> next() {
        while (parts.isEmpty()) {
            TimelineStep step = nextStep().orElse(null);
            upcoming = null;
            if (step instanceof TimelineStep.Audio audio) {
                take(audio);
            } else if (step instanceof TimelineStep.Hole hole) {
                pass(hole);
            } else {
                return live == null ? Optional.empty() : Optional.of(new StreamPart.Quiet());
            }
        }
        return Optional.of(parts.removeFirst());
    }

    private Optional<TimelineStep> nextStep() {
        Instant end = live == null ? Instants.earlier(needed.all().end(), TimelineStep.NEVER) : jumpTo;
        if (cursor.position().isBefore(end)) {
            return Optional.of(cursor.peek(end));
        }
        return live == null ? Optional.empty() : live.next();
    }

    /** Finds where the position really lies in a recording. From there on, its segments are taken in order. */
    private void enter(TimedSegment guess) {
        Recording recording = guess.recording();
        long passed = cursor.hasEntered(recording) ? guess.number() : 0;
        TimedSegment holder = reader(guess).holderOf(cursor.position(), guess);
        cursor.resume(recording, new ResumePoint(Math.max(passed, holder.number()), cursor.position()));
        if (holder.followsSkippedNumbers()
                && cursor.peek(needed.all().end()) instanceof TimelineStep.Audio again
                && again.segment().recording().id().equals(recording.id())) {
            // Only now has the folder been listed, and a file that the playlist skips may be the one.
            holder = reader(guess).holderOf(cursor.position(), again.segment());
            cursor.resume(recording, new ResumePoint(Math.max(passed, holder.number()), cursor.position()));
        }
    }

    /** Reports a hole as a gap, once the timestamps of the nearest segment have shown that it is really there. */
    private void pass(TimelineStep.Hole hole) {
        TimedSegment nearest = hole.nearest();
        boolean inWindow =
                new Window(hole.from(), hole.until()).overlap(needed.window()).isPresent();
        if (nearest != null && inWindow && !cursor.hasEntered(nearest.recording())) {
            enter(nearest);
            return;
        }
        Instant from = hole.from();
        if (last != null && last.shortUntil().isAfter(from)) {
            from = Instants.nanosBetween(last.shortUntil(), hole.until()) < Tolerance.CLOSED_HOLE.nanos
                    ? hole.until()
                    : last.shortUntil();
            parts.add(new StreamPart.Missing(
                    hole.from(), from, Gap.Reason.SEGMENT_SHORT, last.placed().uri()));
        }
        if (from.isBefore(hole.until())) {
            var gap = new Gap(
                    new Window(from, hole.until()),
                    hole.skipped() ? Gap.Reason.SEGMENT_MISSING : Gap.Reason.NOT_RECORDED);
            parts.add(new StreamPart.Missing(gap, null, recordingEndsAt(from)));
        }
        cursor.advanceTo(hole.until());
    }

    private boolean recordingEndsAt(Instant instant) {
        return last != null
                && instant.equals(heardUntil)
                && !instant.isBefore(jumpTo)
                && (last.listed().recording().hasEnded()
                        || instant.isBefore(cursor.time().now().minus(STILL_RECORDING)));
    }

    private void take(TimelineStep.Audio step) {
        TimedSegment segment = step.segment();
        RecordingReader reader = reader(segment);
        segments.requestFrom(
                segment,
                Instants.nanosBetween(reader.guessStart(segment), Instants.earlier(needed.likelyEnd(), step.limit())));
        if (!cursor.hasEntered(segment.recording()) || step.from().isBefore(cursor.position())) {
            segment.previous().ifPresent(previous -> segments.requestTail(previous.line()));
            enter(segment);
            return;
        }
        FetchedSegment fetched = reader.fetch(segment);
        if (live != null
                && !LiveWaiting.isWhole(segment, fetched)
                && cursor.position().isAfter(jumpTo)) {
            fetched = live.awaitUpload(segment, segments);
        }
        if (fetched instanceof FetchedSegment.Unusable unusable) {
            skip(step, unusable.reason());
            return;
        }
        SegmentAudio audio = fetched.asAudio().orElseThrow();
        reader.read(segment, audio, needed.all().start())
                .ifPresentOrElse(
                        found -> play(last == null ? found : found.exactlyAfter(last), step.limit()),
                        () -> skip(
                                step,
                                audio.lostHead() ? Gap.Reason.SEGMENT_UNDECODABLE : Gap.Reason.SEGMENT_MISPLACED));
    }

    /** Reports a segment without usable audio as a gap. Its listed times only count where no audio around it knows better. */
    private void skip(TimelineStep.Audio step, Gap.Reason reason) {
        TimedSegment segment = step.segment();
        Instant latest = Instants.earlier(
                step.limit(), reader(segment).audioAfter(segment).orElse(TimelineStep.NEVER));
        boolean followsAudio =
                cursor.position().equals(heardUntil) && !segment.followsSkippedNumbers() && !segment.opensStream();
        Instant start = Instants.earlier(
                latest,
                followsAudio && last != null
                        ? last.shortUntil()
                        : reader(segment).guessStart(segment));
        if (postpones(segment, start, Tolerance.CLOSED_HOLE.nanos)) {
            return;
        }
        Instant until = Instants.earlier(latest, start.plusNanos(segment.nanos()));
        if (until.isAfter(cursor.position())) {
            parts.add(new StreamPart.Missing(
                    cursor.position(), until, reason, segment.line().media().uri()));
        }
        moveOn(segment, until, step.limit());
    }

    private void play(TimedAudio found, Instant limit) {
        TimedSegment segment = found.listed();
        if (postpones(segment, found.from(), slackBefore(found))) {
            return;
        }
        boolean overlapsLittle = Instants.nanosBetween(found.from(), heardUntil) <= Tolerance.CLOSED_HOLE.nanos;
        boolean joined = last != null && found.comesAfter(last) && (found.runsOn() || overlapsLittle);
        Instant from = joined ? found.from() : Instants.later(found.from(), heardUntil);
        if (segment.opensStream() && found.before().join() != Join.RUNS_ON) {
            // Before its start, a stream has only the encoder's delay.
            from = Instants.later(from, found.placed().start());
        }
        Instant until = Instants.earlier(reader(segment).usableUntil(found), limit);
        if (from.isBefore(until)) {
            SegmentSplitter.split(
                    found, new Window(from, until), needed.all(), segments.isShared(segment.line()), parts::add);
            last = found;
            heardUntil = until;
        }
        moveOn(segment, until, limit);
    }

    /** Returns how much later than the position a segment may begin, without a new gap before it. */
    private long slackBefore(TimedAudio found) {
        if (found.runsOn()) {
            return Instants.FARTHEST;
        }
        boolean inGap = cursor.position()
                        .isAfter(Instants.later(heardUntil, needed.all().start()))
                && found.listed().index() > 0;
        return inGap || found.isJoinedByPlaylist() ? Tolerance.CLOSED_HOLE.nanos : Tolerance.DATE_ROUNDING.nanos;
    }

    /** If a segment begins later than the position, leaves it until the time before it is accounted for. */
    private boolean postpones(TimedSegment segment, Instant start, long slackNanos) {
        if (Instants.nanosBetween(cursor.position(), start) <= slackNanos) {
            return false;
        }
        jumpTo = start;
        cursor.resume(segment.recording(), new ResumePoint(segment.number(), start));
        return true;
    }

    private void moveOn(TimedSegment segment, Instant until, Instant limit) {
        cursor.advanceTo(until);
        // What a newer recording cut off may be needed again when that ends.
        boolean cutOff = !until.isBefore(limit);
        // A resume point before the position starts a new search, which is quicker than walking there.
        boolean farBehind = Instants.nanosBetween(until, needed.all().start()) > segment.nanos() + Instants.SECOND;
        cursor.resume(
                segment.recording(),
                new ResumePoint(segment.number() + (cutOff ? 0 : 1), farBehind ? until : cursor.position()));
        upcoming = segment.next()
                .filter(next -> !cutOff && (live == null || (next.isListed() && !next.followsSkippedNumbers())))
                .orElse(null);
    }

    private RecordingReader reader(TimedSegment segment) {
        return readers.get(segment.recording().id(), id -> new RecordingReader(segments));
    }
}
