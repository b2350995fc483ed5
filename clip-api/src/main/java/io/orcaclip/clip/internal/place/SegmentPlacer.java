package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.demux.SegmentAudio;
import io.orcaclip.clip.internal.fetch.FetchedSegment;
import io.orcaclip.clip.internal.fetch.ReadAhead;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.timeline.Basis;
import io.orcaclip.hls.internal.timeline.ResumePoint;
import io.orcaclip.hls.internal.timeline.Step;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.timeline.TimelineCursor;
import io.orcaclip.hls.internal.timeline.Tolerances;
import io.orcaclip.hls.internal.transport.RecentlyUsed;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Walks a feed from an instant on, and gives its frames and its gaps in order, each at its true time. For one thread. */
public final class SegmentPlacer {
    /** Samples run on without regard to a clock that drifts, by up to one part in so many. */
    public static final int DRIFT_ALLOWED = 2_000;

    /** A node whose last audio is newer than this is expected to upload more. */
    private static final Duration STILL_RECORDING = Duration.ofMinutes(10);

    private final TimelineCursor cursor;
    private final ReadAhead segments;
    private final Joins joins;
    private final @Nullable LiveWaiting live;
    private final Window window;

    /** The time whose samples may be needed, and the end of that which very likely is. */
    private final Window needed;

    private final Instant likelyEnd;
    private final RecentlyUsed<String, RecordingClock> clocks = new RecentlyUsed<>(4);
    private final Deque<Part> parts = new ArrayDeque<>();

    /** The last segment that gave audio, and where that audio ended. */
    private @Nullable Heard last;

    private Instant heardUntil;
    private @Nullable TimedSegment upcoming;

    /** Where the next segment was found to begin, while the time before it is accounted for. */
    private Instant jumpTo = Instant.MIN;

    /**
     * Starts a walk.
     *
     * @param cursor at the window's start, less the context
     * @param context how much audio beyond each end of the window is of use
     * @param live null if the archive is read as it is, without waiting for more
     */
    public SegmentPlacer(
            TimelineCursor cursor, Window window, Duration context, ReadAhead segments, @Nullable LiveWaiting live) {
        this.cursor = cursor;
        this.segments = segments;
        this.joins = new Joins(segments);
        this.live = live;
        this.window = window;
        // A slow sample clock needs audio from beyond the window's end. 30 ppm is usual.
        this.likelyEnd = window.end().plus(context).plus(window.duration().dividedBy(10_000));
        this.needed = new Window(
                cursor.position(),
                window.end()
                        .plus(context)
                        .plusNanos(Tolerances.JOIN + 2 * Tolerances.AGREEMENT)
                        .plus(window.duration().dividedBy(DRIFT_ALLOWED)));
        this.heardUntil = Instant.MIN;
    }

    /** Returns when a place in a segment sounded. */
    public static Instant timeOf(TimedSegment segment, long nanos, ReadAhead segments) {
        var joins = new Joins(segments);
        return new SegmentSearch(joins, new RecordingClock(joins))
                .startOf(segment)
                .plusNanos(nanos);
    }

    /** Returns whether more will almost surely be needed, and is known to exist. */
    public boolean hasMore() {
        return !parts.isEmpty() || (upcoming != null && cursor.position().isBefore(likelyEnd));
    }

    /** Returns whether {@link #next} would most likely answer without waiting. */
    public boolean isReady() {
        TimedSegment next = upcoming;
        return !parts.isEmpty()
                || (hasMore()
                        && next != null
                        && segments.arrived(next.line())
                                .filter(fetched -> live == null || LiveWaiting.isWhole(next, fetched))
                                .isPresent());
    }

    /** Returns the next part, or nothing at the end. */
    public Optional<Part> next() {
        while (parts.isEmpty()) {
            Optional<Step> step = nextStep();
            if (step.isEmpty()) {
                return live == null ? Optional.empty() : Optional.of(new Part.Quiet());
            }
            upcoming = null;
            if (step.get() instanceof Step.Audio audio) {
                take(audio);
            } else {
                pass((Step.Hole) step.get());
            }
        }
        return Optional.of(parts.removeFirst());
    }

    private Optional<Step> nextStep() {
        Instant position = cursor.position();
        if (live != null) {
            return position.isBefore(jumpTo) ? Optional.of(cursor.peek(jumpTo)) : live.next();
        }
        Instant end = Instants.earlier(needed.end(), Step.NEVER);
        return position.isBefore(end) ? Optional.of(cursor.peek(end)) : Optional.empty();
    }

    private void pass(Step.Hole hole) {
        TimedSegment nearest = hole.nearest();
        boolean inWindow = hole.until().isAfter(window.start()) && hole.from().isBefore(window.end());
        if (nearest != null && inWindow && !cursor.hasEntered(nearest.track())) {
            enter(nearest);
            return;
        }
        Heard before = last;
        Instant from = hole.from();
        if (before != null && before.shortUntil().isAfter(from)) {
            boolean all = Instants.nanosBetween(before.shortUntil(), hole.until()) < Tolerances.JOIN;
            from = all ? hole.until() : before.shortUntil();
            parts.add(new Part.Missing(
                    hole.from(), from, Gap.Reason.SEGMENT_SHORT, before.placed().uri()));
        }
        if (from.isBefore(hole.until())) {
            boolean ended = before != null
                    && from.equals(heardUntil)
                    && !from.isBefore(jumpTo)
                    && !hole.skipped()
                    && (before.listed().track().hasEnded()
                            || from.isBefore(Instant.now().minus(STILL_RECORDING)));
            var gap = new Gap(
                    new Window(from, hole.until()),
                    hole.skipped() ? Gap.Reason.SEGMENT_MISSING : Gap.Reason.NOT_RECORDED);
            parts.add(new Part.Missing(gap, null, ended));
        }
        cursor.advanceTo(hole.until());
    }

    /** Finds where the position lies in a recording. From there on, its segments are taken in order. */
    private void enter(TimedSegment guess) {
        var search = new SegmentSearch(joins, clock(guess));
        long passed = cursor.hasEntered(guess.track()) ? guess.number() : 0;
        TimedSegment holder = search.holderOf(cursor.position(), guess);
        cursor.resume(guess.track(), new ResumePoint(Math.max(passed, holder.number()), cursor.position()));
        if (holder.followsSkippedNumbers()
                && cursor.peek(needed.end()) instanceof Step.Audio again
                && again.segment().track().id().equals(guess.track().id())) {
            // Only now has the folder been listed, and a file that the playlist skips may be the one.
            holder = search.holderOf(cursor.position(), again.segment());
            cursor.resume(guess.track(), new ResumePoint(Math.max(passed, holder.number()), cursor.position()));
        }
    }

    private void take(Step.Audio step) {
        TimedSegment segment = step.segment();
        RecordingClock clock = clock(segment);
        segments.requestFrom(
                segment, Instants.nanosBetween(clock.estimate(segment), Instants.earlier(likelyEnd, step.limit())));
        if (!cursor.hasEntered(segment.track()) || step.from().isBefore(cursor.position())) {
            segment.previous().ifPresent(previous -> segments.requestTail(previous.line()));
            enter(segment);
            return;
        }
        FetchedSegment fetched = segments.get(segment.line());
        if (live != null
                && !LiveWaiting.isWhole(segment, fetched)
                && cursor.position().isAfter(jumpTo)) {
            fetched = live.awaitUpload(segment, segments);
        }
        if (fetched instanceof FetchedSegment.Unusable unusable) {
            skip(step, unusable.reason());
            return;
        }
        SegmentAudio alone = fetched.asAudio().orElseThrow();
        boolean longPast =
                Instants.nanosBetween(clock.estimate(segment).plusNanos(Joins.audioUntil(alone)), needed.start())
                        > Instants.SECOND;
        Lead lead = longPast
                        && clock.place(segment, alone)
                                .filter(placed -> placed.start()
                                        .plusNanos(Joins.audioUntil(alone))
                                        .isBefore(needed.start()))
                                .isPresent()
                ? Lead.NONE
                : Lead.read(segment, alone, segments);
        SegmentAudio audio = lead.audio() == null ? alone : alone.after(lead.audio());
        if (audio.lacksLayout()) {
            audio = joins.audio(segment.track().partStart(segment.index()).line())
                    .map(audio::withLayoutOf)
                    .orElse(audio);
        }
        if (lead.audio() != null && lead.audio().lacksLayout()) {
            lead = new Lead(lead.audio().withLayoutOf(audio), lead.join(), lead.whole());
        }
        Optional<PlacedSegment> placed = clock.place(segment, audio);
        if (placed.isEmpty()) {
            skip(step, audio.lostHead() ? Gap.Reason.SEGMENT_UNDECODABLE : Gap.Reason.SEGMENT_MISPLACED);
            return;
        }
        play(new Heard(segment, audio, placed.get()), lead, step.limit());
    }

    /** Passes a segment that has no usable audio. The next one that has will correct the gap's end. */
    private void skip(Step.Audio step, Gap.Reason reason) {
        TimedSegment segment = step.segment();
        RecordingClock clock = clock(segment);
        boolean followsAudio = cursor.position().equals(heardUntil)
                && !segment.followsSkippedNumbers()
                && segment.index() > 0
                && !segment.opensStream();
        Optional<Instant> nextAudio = joins.neighbour(segment, 1)
                .flatMap(next -> joins.audio(next.line())
                        .flatMap(audio -> clock.place(next, audio))
                        .map(PlacedSegment::start));
        Instant latest = Instants.earlier(step.limit(), nextAudio.orElse(Step.NEVER));
        Instant start =
                Instants.earlier(latest, followsAudio && last != null ? last.shortUntil() : clock.estimate(segment));
        if (waitsFor(segment, start, Tolerances.JOIN)) {
            return;
        }
        Instant until = Instants.earlier(latest, start.plusNanos(segment.nanos()));
        if (until.isAfter(cursor.position())) {
            parts.add(new Part.Missing(
                    cursor.position(), until, reason, segment.line().media().uri()));
        }
        moveOn(segment, until, step.limit());
    }

    private void play(Heard found, Lead lead, Instant limit) {
        TimedSegment segment = found.listed();
        Heard before = last;
        boolean follows = before != null
                && before.listed().track().id().equals(segment.track().id())
                && before.listed().number() < segment.number()
                && !cursor.position().isBefore(heardUntil);
        Heard heard = found;
        if (before != null
                && follows
                && lead.join() == Joins.Join.JUMPS_FORWARD
                && !segment.opensStream()
                && segment.previous().orElseThrow().number() == before.listed().number()) {
            // The gap has just the length of the jump, also where that is too short to overrule the playlist.
            Instant afterJump = before.audioUntil().plusNanos(Joins.nanosBetween(before.audio(), found.audio()));
            long apart = Math.abs(Instants.nanosBetween(afterJump, found.audioFrom()));
            heard = apart > Instants.MILLISECOND
                            && apart <= 2 * Tolerances.AGREEMENT
                            && found.placed().basis() != Basis.TIMESTAMPS
                    ? found.movedTo(afterJump)
                    : found;
        }
        if (waitsFor(segment, heard.audioFrom(), slackBefore(segment, lead))) {
            return;
        }
        boolean joined = follows
                && (lead.join() == Joins.Join.RUNS_ON
                        || Instants.nanosBetween(heard.audioFrom(), heardUntil) <= Tolerances.JOIN)
                && !(segment.opensStream() && Instants.nanosBetween(heard.audioFrom(), heardUntil) > Tolerances.JOIN);
        Instant from = joined ? heard.audioFrom() : Instants.later(heard.audioFrom(), heardUntil);
        if (segment.opensStream() && lead.join() != Joins.Join.RUNS_ON) {
            // Before its start, a stream has only the encoder's delay.
            from = Instants.later(from, heard.placed().start());
        }
        Instant until = Instants.earlier(heard.audioUntil(), limit);
        if (segment.isOverlapped() && heard.placed().basis() != Basis.TIMESTAMPS && !isContinued(segment)) {
            until = Instants.earlier(until, segment.until());
        }
        if (from.isBefore(until)) {
            Pieces.split(heard, lead, new Window(from, until), needed, segments.isShared(segment.line()), parts::add);
            last = heard;
            heardUntil = until;
        }
        moveOn(segment, until, limit);
    }

    /** Returns how much later than the position a segment may begin, without a gap before it. */
    private long slackBefore(TimedSegment segment, Lead lead) {
        if (lead.join() == Joins.Join.RUNS_ON && !segment.opensStream()) {
            return Instants.FARTHEST;
        }
        boolean afterGap =
                cursor.position().isAfter(heardUntil) && cursor.position().isAfter(needed.start());
        boolean joinedByPlaylist = lead.whole()
                && !segment.followsSkippedNumbers()
                && (lead.join() != Joins.Join.JUMPS_FORWARD || segment.opensStream());
        return (afterGap && segment.index() > 0) || joinedByPlaylist ? Tolerances.JOIN : Tolerances.DATE_ROUNDING;
    }

    /** Returns whether the timestamps go on into the next segment, so that its date cannot cut this one short. */
    private boolean isContinued(TimedSegment segment) {
        Joins.Join join = joins.after(segment);
        return join == Joins.Join.RUNS_ON || join == Joins.Join.JUMPS_FORWARD;
    }

    /** If a segment begins later than the position, leaves it until the time before it is accounted for. */
    private boolean waitsFor(TimedSegment segment, Instant start, long slackNanos) {
        if (Instants.nanosBetween(cursor.position(), start) <= slackNanos) {
            return false;
        }
        jumpTo = start;
        cursor.resume(segment.track(), new ResumePoint(segment.number(), start));
        return true;
    }

    private void moveOn(TimedSegment segment, Instant until, Instant limit) {
        cursor.advanceTo(until);
        // What a newer recording cut off may be needed again when that ends.
        boolean farBehind = Instants.nanosBetween(until, needed.start()) > segment.nanos() + Instants.SECOND;
        boolean cutOff = !until.isBefore(limit);
        cursor.resume(
                segment.track(),
                new ResumePoint(segment.number() + (cutOff ? 0 : 1), farBehind ? until : cursor.position()));
        upcoming = cutOff
                ? null
                : segment.next()
                        .filter(next -> live == null || (next.isListed() && !next.followsSkippedNumbers()))
                        .orElse(null);
    }

    private RecordingClock clock(TimedSegment segment) {
        return clocks.get(segment.track().id(), id -> new RecordingClock(joins));
    }
}
