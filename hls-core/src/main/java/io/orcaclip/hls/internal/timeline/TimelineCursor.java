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
    public Step peek(Instant horizon) {
        Step step = peek(horizon, Freshness.REMEMBERED);
        return step instanceof Step.Hole ? peek(horizon, sinceMade) : step;
    }

    /** Moves past a step, by the playlist's times. */
    public void pass(Step step) {
        position = step.until();
        last = step instanceof Step.Audio audio ? audio.segment() : null;
        started = true;
    }

    /** Says where a recording really goes on. From then on, its segments come in order, whatever their listed times. */
    public void resume(Track track, ResumePoint point) {
        resumePoints.put(track.id(), point);
    }

    public boolean hasEntered(Track track) {
        return resumePoints.containsKey(track.id());
    }

    public void advanceTo(Instant instant) {
        position = Instants.later(position, instant);
    }

    /** A hole runs to the next audio, to a hole of another kind, or to the horizon. */
    Step peek(Instant horizon, Freshness freshness) {
        Step step = at(position, freshness);
        if (last != null) {
            step = afterReload(last, step, freshness);
        }
        if (step instanceof Step.Hole hole) {
            Instant until = hole.until();
            while (until.isBefore(horizon)
                    && at(until, freshness) instanceof Step.Hole more
                    && more.skipped() == hole.skipped()) {
                until = more.until();
            }
            return new Step.Hole(position, Instants.earlier(until, horizon), hole.skipped(), hole.nearest());
        }
        return started ? withoutThePast((Step.Audio) step) : step;
    }

    Recordings recordings() {
        return recordings;
    }

    /** Returns whether numbers are missing between a recording's resume point and a segment. */
    boolean wouldSkipTo(TimedSegment segment) {
        ResumePoint resume = resumePoints.get(segment.track().id());
        return resume != null && segment.number() > resume.number();
    }

    private Step at(Instant instant, Freshness freshness) {
        return recordings.at(instant, freshness, resumePoints);
    }

    /** A reloaded playlist can move the last segment's end a little, in either direction. */
    private Step afterReload(TimedSegment passed, Step step, Freshness freshness) {
        boolean again = step instanceof Step.Audio audio && audio.segment().isSameAs(passed);
        boolean sliver = step instanceof Step.Hole && !step.until().isAfter(position.plusNanos(Tolerances.JOIN));
        if (!again && !sliver) {
            return step;
        }
        Step next = at(step.until(), freshness);
        return again || (next instanceof Step.Audio audio && audio.segment().continues(passed)) ? next : step;
    }

    /** Leaves out the part of a segment that other audio has already stood for. */
    private Step withoutThePast(Step.Audio step) {
        boolean whole = !step.from().isBefore(position)
                || (last != null && step.segment().continues(last));
        return whole ? step : new Step.Audio(step.segment(), position, step.limit());
    }
}
