package io.orcaclip.clip.internal;

import java.time.Duration;
import java.time.Instant;

/** Exact conversions between time and frames. */
public final class FrameMath {
    private static final long NANOS = 1_000_000_000L;

    private FrameMath() {}

    /** Returns the frame nearest to a time, which may be negative. Halves round up. */
    public static long frameAt(Duration time, int rate) {
        return time.toSeconds() * rate + ((long) time.toNanosPart() * rate + NANOS / 2) / NANOS;
    }

    public static long frameAt(long nanos, int rate) {
        return frameAt(Duration.ofNanos(nanos), rate);
    }

    public static long framesBetween(Instant from, Instant to, int rate) {
        return frameAt(Duration.between(from, to), rate);
    }

    /** Returns the time of a frame, to the nearest nanosecond. */
    public static Duration timeOf(long frame, int rate) {
        return Duration.ofSeconds(Math.floorDiv(frame, rate), (Math.floorMod(frame, rate) * NANOS + rate / 2) / rate);
    }

    /** Returns the first frame at another rate that does not lie before a frame. */
    public static long atOtherRate(long frame, int fromRate, int toRate) {
        return Math.floorDiv(frame, fromRate) * toRate
                + ((long) Math.floorMod(frame, fromRate) * toRate + fromRate - 1) / fromRate;
    }
}
