package io.orcaclip.hls.internal;

import java.time.Duration;
import java.time.Instant;

/** Arithmetic on instants. A {@code long} beside an instant is always a number of nanoseconds. */
public final class Instants {
    public static final long MILLISECOND = 1_000_000;
    public static final long SECOND = 1_000_000_000;

    /** About 126 years. Two such distances can be added without overflow. */
    public static final long FARTHEST = 4_000_000_000L * SECOND;

    private Instants() {}

    public static Instant earlier(Instant a, Instant b) {
        return a.isBefore(b) ? a : b;
    }

    public static Instant later(Instant a, Instant b) {
        return a.isAfter(b) ? a : b;
    }

    /** Returns the time from one instant to another, limited to {@link #FARTHEST} either way. */
    public static long nanosBetween(Instant from, Instant to) {
        long seconds = to.getEpochSecond() - from.getEpochSecond();
        return Math.abs(seconds) >= FARTHEST / SECOND
                ? Long.signum(seconds) * FARTHEST
                : seconds * SECOND + to.getNano() - from.getNano();
    }

    public static double seconds(Duration duration) {
        return duration.toSeconds() + duration.toNanosPart() / 1e9;
    }
}
