package io.orcaclip.clip.internal.place;

import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.timeline.Tolerance;
import java.time.Duration;
import java.time.Instant;

/**
 * How much audio a window takes.
 *
 * @param all all the time whose samples can end up in it
 * @param likelyEnd up to where they very likely will
 */
public record NeededAudio(Window window, Window all, Instant likelyEnd) {
    /** Audio beyond a window's ends that a resampler needs: its filter reaches 17 ms at the lowest rate. */
    public static final Duration RESAMPLER_CONTEXT = Duration.ofMillis(20);

    /** Samples run on though their clock drifts, by up to one part in so many. */
    public static final int DRIFT_ALLOWED = 2_000;

    /** A node's sample clock is usually within 30 ppm. A slow one needs audio from beyond the window's end. */
    private static final int DRIFT_LIKELY = 10_000;

    public static NeededAudio of(Window window) {
        Instant end = window.end().plus(RESAMPLER_CONTEXT);
        Instant latest = end.plusNanos(Tolerance.CLOSED_HOLE.nanos + Tolerance.TWO_STARTS.nanos)
                .plus(part(window, DRIFT_ALLOWED));
        return new NeededAudio(
                window,
                new Window(window.start().minus(RESAMPLER_CONTEXT), latest),
                end.plus(part(window, DRIFT_LIKELY)));
    }

    private static Duration part(Window window, int oneIn) {
        return Duration.ofMillis(window.duration().toMillis() / oneIn);
    }
}
