package io.orcaclip.hls.internal.timeline;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;

/** Decides when a cursor on a growing feed may go on. Near the newest audio, an upload may merely be late. */
public final class LiveEdge {
    private final TimelineCursor cursor;
    private final long patienceNanos;
    private long lastStepNanos;
    private OptionalLong doubtingSinceNanos = OptionalLong.empty();
    private boolean afterListedSegment;

    public LiveEdge(TimelineCursor cursor, Duration patience) {
        this.cursor = cursor;
        this.lastStepNanos = cursor.time().elapsedNanos();
        this.patienceNanos = patience.toNanos();
    }

    /** Returns the cursor's next step, or nothing if it is too early to say. Asks the archive, but never sleeps. */
    public Optional<TimelineStep> poll() {
        long now = cursor.time().elapsedNanos();
        var current = new Freshness(now, now - patienceNanos / 3, true, false);
        TimelineStep step = cursor.peek(TimelineStep.NEVER, Freshness.REMEMBERED.withoutFiles());
        if (mayChange(step)) {
            step = cursor.peek(TimelineStep.NEVER, current.withoutFiles());
        }
        if (mayChange(step)) {
            // While a healthy node records its next segment, a listing of the folder would show nothing new.
            if (isEndless(step) && afterListedSegment && now - lastStepNanos < patienceNanos) {
                return Optional.empty();
            }
            step = cursor.peek(TimelineStep.NEVER, current);
        }
        if (isEndless(step)) {
            doubtingSinceNanos = OptionalLong.empty();
            return Optional.empty();
        }
        boolean listed =
                step instanceof TimelineStep.Audio audio && audio.segment().isListed();
        if ((!listed || mayChange(step)) && stillDoubts(step, now)) {
            return Optional.empty();
        }
        lastStepNanos = now;
        doubtingSinceNanos = OptionalLong.empty();
        afterListedSegment = listed;
        return Optional.of(step);
    }

    /** Returns whether an instant is within the patience of the newest audio, so that uploads around it may be under way. */
    public boolean isRecent(Instant end) {
        var later = new TimelineCursor(cursor.recordings(), end.plusNanos(patienceNanos), cursor.time());
        return isEndless(later.peek(TimelineStep.NEVER, Freshness.REMEMBERED));
    }

    /** Returns whether the last poll found something after the position, and held it back for a late upload. */
    public boolean isHoldingBack() {
        return doubtingSinceNanos.isPresent();
    }

    /** A late upload can fill a hole, and so it can the numbers that a cursor is about to skip. */
    private boolean mayChange(TimelineStep step) {
        return !(step instanceof TimelineStep.Audio audio) || cursor.wouldSkipTo(audio.segment());
    }

    private boolean stillDoubts(TimelineStep step, long now) {
        if (doubtingSinceNanos.isEmpty()) {
            doubtingSinceNanos = OptionalLong.of(now);
        }
        Instant end = step instanceof TimelineStep.Audio audio && mayChange(step)
                ? audio.segment().expectedStart()
                : step.until();
        return now - doubtingSinceNanos.getAsLong() < patienceNanos && isRecent(end);
    }

    private static boolean isEndless(TimelineStep step) {
        return !step.until().isBefore(TimelineStep.NEVER);
    }
}
