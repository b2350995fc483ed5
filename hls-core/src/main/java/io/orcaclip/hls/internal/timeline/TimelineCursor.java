package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.TimeSource;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A position on a feed's timeline. It only moves forward, so no audio comes twice, however playlists change. */
public final class TimelineCursor {
    private final Recordings recordings;
    private final Map<String, ResumePoint> resumePoints = new HashMap<>();
    private final TimeSource time;
    private final Freshness sinceMade;
    private Instant position;
    private @Nullable TimedSegment last;
    private boolean started;

    public TimelineCursor(Recordings recordings, Instant start, TimeSource time) {
        this.time = time;
        this.sinceMade = Freshness.fromNow(time);
        this.recordings = recordings;
        this.position = start;
    }

    public TimeSource time() {
        return time;
    }

    public Instant position() {
        return position;
    }

    /** Returns what comes next, without moving. A hole is only believed if it was read after this cursor was made. */
    public TimelineStep peek(Instant horizon) {
        TimelineStep step = peek(horizon, Freshness.REMEMBERED);
        return step instanceof TimelineStep.Hole ? peek(horizon, sinceMade) : step;
    }

    /** Moves past a step, by the playlist's times. */
    public void pass(TimelineStep step) {
        position = step.until();
        last = step instanceof TimelineStep.Audio audio ? audio.segment() : null;
        started = true;
    }

    /** Says where a recording really goes on. From then on, its segments come in order, whatever their listed times. */
    public void resume(Recording recording, ResumePoint point) {
        resumePoints.put(recording.id(), point);
    }

    public boolean hasEntered(Recording recording) {
        return resumePoints.containsKey(recording.id());
    }

    public void advanceTo(Instant instant) {
        position = Instants.later(position, instant);
    }

    /** A hole runs to the next audio, to a hole of another kind, or to the horizon. */
    TimelineStep peek(Instant horizon, Freshness freshness) {
        TimelineStep step = at(position, freshness);
        if (last != null) {
            step = afterReload(last, step, freshness);
        }
        if (step instanceof TimelineStep.Hole hole) {
            Instant until = hole.until();
            while (until.isBefore(horizon)
                    && at(until, freshness) instanceof TimelineStep.Hole more
                    && more.skipped() == hole.skipped()) {
                until = more.until();
            }
            return new TimelineStep.Hole(position, Instants.earlier(until, horizon), hole.skipped(), hole.nearest());
        }
        return started ? withoutThePast((TimelineStep.Audio) step) : step;
    }

    Recordings recordings() {
        return recordings;
    }

    /** Returns whether numbers are missing between a recording's resume point and a segment. */
    boolean wouldSkipTo(TimedSegment segment) {
        ResumePoint resume = resumePoints.get(segment.recording().id());
        return resume != null && segment.number() > resume.number();
    }

    private TimelineStep at(Instant instant, Freshness freshness) {
        return recordings.at(instant, freshness, resumePoints);
    }

    /** A reloaded playlist can move the last segment's end a little, in either direction. */
    private TimelineStep afterReload(TimedSegment passed, TimelineStep step, Freshness freshness) {
        boolean again =
                step instanceof TimelineStep.Audio audio && audio.segment().isSameAs(passed);
        boolean sliver = step instanceof TimelineStep.Hole
                && !step.until().isAfter(position.plusNanos(Tolerance.CLOSED_HOLE.nanos));
        if (!again && !sliver) {
            return step;
        }
        TimelineStep next = at(step.until(), freshness);
        return again
                        || (next instanceof TimelineStep.Audio audio
                                && audio.segment().continues(passed))
                ? next
                : step;
    }

    /** Leaves out the part of a segment that other audio has already stood for. */
    private TimelineStep withoutThePast(TimelineStep.Audio step) {
        boolean whole = !step.from().isBefore(position)
                || (last != null && step.segment().continues(last));
        return whole ? step : new TimelineStep.Audio(step.segment(), position, step.limit());
    }
}
