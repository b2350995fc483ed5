package io.orcaclip.clip.internal.demux;

/**
 * A time on a container's clock.
 *
 * @param wraps whether the clock is MPEG's, which returns to zero every {@link #WRAP_NANOS}
 */
public record Timestamp(long nanos, boolean wraps) {
    /** 2^33 ticks of 90 kHz, or 26.5 hours. */
    public static final long WRAP_NANOS = nanosOfTicks(1L << 33);

    /** Returns how long after another this is, the shorter way round if it wraps; negative if it is earlier. */
    public long nanosSince(Timestamp other) {
        return shorterWay(nanos - other.nanos, wraps);
    }

    /** Returns a later time on the same clock, or an earlier one for a negative argument. */
    public Timestamp plusNanos(long more) {
        return new Timestamp(wraps ? Math.floorMod(nanos + more, WRAP_NANOS) : nanos + more, wraps);
    }

    /** Converts MPEG's ticks of 90 kHz. */
    static long nanosOfTicks(long ticks) {
        return ticks * 100_000 / 9;
    }

    static long shorterWay(long difference, boolean wraps) {
        return wraps ? Math.floorMod(difference + WRAP_NANOS / 2, WRAP_NANOS) - WRAP_NANOS / 2 : difference;
    }
}
