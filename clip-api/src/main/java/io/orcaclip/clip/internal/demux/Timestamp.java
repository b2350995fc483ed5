package io.orcaclip.clip.internal.demux;

/**
 * A time on a container's clock.
 *
 * @param wraps whether the clock is MPEG's, which returns to zero every {@link #WRAP_NANOS}
 */
public record Timestamp(long nanos, boolean wraps) {
    /** 2^33 ticks of 90 kHz, or 26.5 hours. */
    public static final long WRAP_NANOS = (1L << 33) * 100_000 / 9;

    /** Converts MPEG's ticks of 90 kHz. */
    static Timestamp ofTicks(long ticks) {
        return new Timestamp(ticks * 100_000 / 9, true);
    }

    /** Returns how long after another this is, the shorter way round if it wraps; negative if it is earlier. */
    public long nanosSince(Timestamp other) {
        long elapsed = nanos - other.nanos;
        return wraps ? Math.floorMod(elapsed + WRAP_NANOS / 2, WRAP_NANOS) - WRAP_NANOS / 2 : elapsed;
    }
}
