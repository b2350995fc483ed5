package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.demux.SegmentAudio;
import io.orcaclip.clip.internal.fetch.FetchedSegment;
import io.orcaclip.clip.internal.fetch.SegmentSource;
import io.orcaclip.hls.Timing;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.timeline.Recording;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.timeline.Tolerance;
import java.time.Instant;
import java.util.Optional;

/** Reads one recording for one stream: finds the segment that really holds an instant, and gives segments their times. */
public final class RecordingReader {
    /** After so many guesses from the playlist, every second one halves the distance instead. */
    private static final int FREE_GUESSES = 3;

    private final SegmentSource segments;
    private final Joins joins;
    private final RecordingClock clock;

    public RecordingReader(SegmentSource segments) {
        this.segments = segments;
        this.joins = new Joins(segments);
        this.clock = new RecordingClock(joins);
    }

    /** Returns when a segment began. If it is unusable, the nearest usable one tells how far off the playlist is. */
    public Instant startOf(TimedSegment segment) {
        return nearestUsable(
                        segment.recording(),
                        segment.index(),
                        -1,
                        segment.recording().size())
                .map(found -> segment.expectedStart().plusNanos(lateness(found)))
                .orElse(segment.expectedStart());
    }

    /** Returns what a segment holds. Its head will do only where it confirms the playlist, and follows on without a break. */
    FetchedSegment fetch(TimedSegment segment) {
        FetchedSegment fetched = segments.head(segment.line());
        if (!(fetched instanceof FetchedSegment.Head head)) {
            return fetched;
        }
        boolean willDo = !segment.isOverlapped()
                && Predecessor.read(segment, head.audio(), joins).join() == Join.RUNS_ON
                && clock.place(segment, head.audio())
                        .filter(placed -> placed.confirmed() && placed.timing() != Timing.TIMESTAMPS)
                        .isPresent();
        return willDo ? new FetchedSegment.Audio(head.audio(), false) : segments.get(segment.line());
    }

    /** Returns a segment's likely start without reading it. */
    Instant guessStart(TimedSegment segment) {
        return clock.guessStart(segment);
    }

    /**
     * Returns the last segment that begins by an instant, or the first if none does. It may have ended by then. This
     * takes one request if the guess is right, and a few however far off it is.
     */
    TimedSegment holderOf(Instant instant, TimedSegment guess) {
        Recording recording = guess.recording();
        int low = -1;
        int high = recording.size();
        int index = guess.index();
        for (int round = 1; high - low > 1; round++) {
            TimedAudio found = nearestUsable(recording, index, low, high).orElse(null);
            if (found == null) {
                return recording.get(index);
            }
            if (found.from().isAfter(instant)) {
                high = found.listed().index();
            } else if (instant.isBefore(found.until().plusNanos(Tolerance.CLOSED_HOLE.nanos))) {
                return found.listed();
            } else {
                low = found.listed().index();
            }
            int next = recording
                    .from(instant.minusNanos(lateness(found)))
                    .map(TimedSegment::index)
                    .orElse(recording.size() - 1);
            if (next == index
                    && index > low
                    && index < high
                    && Math.abs(found.listed().index() - index) > 1) {
                // The instant lies in a long run of unusable segments.
                return recording.get(index);
            }
            boolean halve = round > FREE_GUESSES && round % 2 == 0;
            index = Math.max(low + 1, Math.min(high - 1, halve ? (low + high) / 2 : next));
        }
        return recording.get(Math.max(0, low));
    }

    /**
     * Returns a segment at its time, joined to the one before, or nothing if its time cannot be known.
     *
     * @param neededFrom if the segment ends before this, the one before it is not read
     */
    Optional<TimedAudio> read(TimedSegment segment, SegmentAudio alone, Instant neededFrom) {
        Optional<TimedAudio> past =
                placeAlone(segment).filter(found -> found.until().isBefore(neededFrom));
        if (past.isPresent()) {
            return past;
        }
        Predecessor before = Predecessor.read(segment, alone, joins);
        SegmentAudio joined = before.audio() == null ? alone : alone.after(before.audio());
        SegmentAudio audio = joined.lacksLayout()
                ? joins.audio(segment.recording().partStart(segment.index()).line())
                        .map(joined::withLayoutOf)
                        .orElse(joined)
                : joined;
        return clock.place(segment, audio).map(placed -> new TimedAudio(segment, audio, placed, before));
    }

    /** Returns where audio resumes after an unusable segment, if that is within the next few. */
    Optional<Instant> audioAfter(TimedSegment segment) {
        return joins.neighbour(segment, 1).flatMap(this::placeAlone).map(TimedAudio::from);
    }

    /** Returns where a segment's audio must end. A later date that overlaps it wins, unless the timestamps go on. */
    Instant usableUntil(TimedAudio found) {
        if (!found.listed().isOverlapped() || found.placed().timing() == Timing.TIMESTAMPS) {
            return found.until();
        }
        Join join = joins.after(found.listed());
        return join == Join.RUNS_ON || join == Join.JUMPS_FORWARD
                ? found.until()
                : Instants.earlier(found.until(), found.listed().until());
    }

    /** Returns how much later a segment is than the timeline expected. */
    private static long lateness(TimedAudio found) {
        return Instants.nanosBetween(
                found.listed().expectedStart(), found.placed().start());
    }

    /** Tries an index, and then others ever further from it, between two bounds that are left out. */
    private Optional<TimedAudio> nearestUsable(Recording recording, int index, int low, int high) {
        Optional<TimedAudio> found = placeAlone(recording.get(index));
        for (int distance = 1;
                found.isEmpty() && (index + distance / 2 < high - 1 || index - distance / 2 > low + 1);
                distance *= 2) {
            found = placeAlone(recording.get(Math.min(high - 1, index + distance)));
            if (found.isEmpty()) {
                found = placeAlone(recording.get(Math.max(low + 1, index - distance)));
            }
        }
        return found;
    }

    private Optional<TimedAudio> placeAlone(TimedSegment segment) {
        return fetch(segment)
                .asAudio()
                .flatMap(audio -> clock.place(segment, audio)
                        .map(placed -> new TimedAudio(segment, audio, placed, Predecessor.NONE)));
    }
}
