package io.orcaclip.hls;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A position on a feed's timeline. It only moves forward, so no audio comes twice, however playlists change. */
final class Walk {
    private final Recordings recordings;
    private Instant position;
    private @Nullable Segment last;
    private boolean started;

    Walk(Recordings recordings, Instant start) {
        this.recordings = recordings;
        this.position = start;
    }

    Instant position() {
        return position;
    }

    /** Returns what comes next, without moving. A gap runs to the next audio, to another reason, or to the horizon. */
    Recordings.Step peek(Instant horizon, Freshness freshness) {
        Recordings.Step step = recordings.at(position, freshness);
        if (last != null) {
            step = afterReload(last, step, freshness);
        }
        if (step.span() instanceof Gap gap) {
            Instant until = step.until();
            while (until.isBefore(horizon)) {
                Recordings.Step next = recordings.at(until, freshness);
                if (!(next.span() instanceof Gap more) || more.reason() != gap.reason()) {
                    break;
                }
                until = next.until();
            }
            return Recordings.Step.gap(position, Window.earlier(until, horizon), gap.reason());
        }
        return started ? withoutThePast(step) : step;
    }

    void pass(Recordings.Step step) {
        position = step.until();
        last = step.span() instanceof Segment segment ? segment : null;
        started = true;
    }

    /** A reloaded playlist can move the last segment's end a little, in either direction. */
    private Recordings.Step afterReload(Segment passed, Recordings.Step step, Freshness freshness) {
        boolean again = step.span() instanceof Segment segment && segment.isSameAs(passed);
        boolean sliver = step.span() instanceof Gap && !step.until().isAfter(position.plus(Segment.TOLERANCE));
        if (!again && !sliver) {
            return step;
        }
        Recordings.Step next = recordings.at(step.until(), freshness);
        return again || (next.span() instanceof Segment segment && segment.continues(passed)) ? next : step;
    }

    /** Cuts off the part of a segment that other audio has already stood for. */
    private Recordings.Step withoutThePast(Recordings.Step step) {
        Segment segment = (Segment) step.span();
        if (!segment.start().isBefore(position) || (last != null && segment.continues(last))) {
            return step;
        }
        Instant end = Window.later(segment.window().end(), step.until());
        return new Recordings.Step(segment.cutTo(new Window(position, end)), step.until());
    }
}
