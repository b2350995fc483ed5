package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.fetch.FetchedSegment;
import io.orcaclip.clip.internal.fetch.ReadAhead;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.hls.internal.timeline.LiveEdge;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.timeline.TimelineCursor;
import io.orcaclip.hls.internal.timeline.TimelineStep;
import java.time.Duration;
import java.util.Optional;

/** Waits for a growing feed, and asks it at a polite pace. */
final class LiveWaiting {
    private static final long LONGEST_PAUSE_NANOS = 2 * Instants.SECOND;

    private final LiveEdge edge;
    private final TimeSource time;
    private final long patienceNanos;

    LiveWaiting(TimelineCursor cursor, Duration patience) {
        this.time = cursor.time();
        this.edge = new LiveEdge(cursor, patience);
        this.patienceNanos = patience.toNanos();
    }

    /** Returns the next step, or nothing if the node has been quiet for the patience. */
    Optional<TimelineStep> next() {
        long asked = time.elapsedNanos();
        while (true) {
            Optional<TimelineStep> step = edge.poll();
            if (step.isPresent() || (time.elapsedNanos() - asked >= patienceNanos && !edge.isHoldingBack())) {
                return step;
            }
            pause();
        }
    }

    /** Asks again for a segment that is not whole, for as long as its upload may be under way. */
    FetchedSegment awaitUpload(TimedSegment segment, ReadAhead segments) {
        long asked = time.elapsedNanos();
        // The first try may be long ago, when the segment was fetched ahead.
        FetchedSegment fetched = segments.reload(segment.line());
        while (!isWhole(segment, fetched)
                && time.elapsedNanos() - asked < patienceNanos
                && edge.isRecent(segment.until())) {
            pause();
            fetched = segments.reload(segment.line());
        }
        return fetched;
    }

    static boolean isWhole(TimedSegment segment, FetchedSegment fetched) {
        return segment.line().gap()
                || fetched.asAudio()
                        .filter(audio -> !TimedAudio.isShort(segment, audio))
                        .isPresent();
    }

    private void pause() {
        time.sleep(Math.min(LONGEST_PAUSE_NANOS, patienceNanos / 10));
    }
}
