package io.orcaclip.clip.demux;

import java.time.Duration;

/** A presentation time of MPEG-TS, in ticks of 90 kHz. It wraps after 26.5 h. */
public record Timestamp(long ticks) {
    private static final long TICKS_PER_SECOND = 90_000;
    private static final long RANGE = 1L << 33;

    /** Returns how long after another this is, the shorter way round; negative if it is earlier. */
    public Duration since(Timestamp other) {
        long elapsed = Math.floorMod(ticks - other.ticks + RANGE / 2, RANGE) - RANGE / 2;
        return Duration.ofNanos(elapsed * 1_000_000_000 / TICKS_PER_SECOND);
    }
}
