package io.orcaclip.noise.internal.units;

import io.orcaclip.hls.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;

/** Times as Parquet holds them: microseconds since the epoch. */
public final class EpochMicros {
    /** A second. */
    public static final long SECOND = 1_000_000;
    /** An hour. */
    public static final long HOUR = 3600 * SECOND;
    /** A day in UTC. */
    public static final long DAY = 24 * HOUR;

    private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

    /** The time from {@code start} up to, but without, {@code end}. */
    public record Span(long start, long end) {
        public Window window() {
            return new Window(instant(start), instant(end));
        }

        public boolean contains(long time) {
            return time >= start && time < end;
        }
    }

    private EpochMicros() {}

    /** Returns an instant, rounded down. */
    public static long of(Instant time) {
        if (time.isBefore(EARLIEST) || time.isAfter(LATEST)) {
            throw new IllegalArgumentException("times must lie in the years 1 to 9999, and " + time + " does not");
        }
        return time.getEpochSecond() * SECOND + time.getNano() / 1000;
    }

    /** Returns a duration, rounded down. */
    public static long of(Duration duration) {
        return Math.multiplyExact(duration.toSeconds(), SECOND) + duration.toNanosPart() / 1000;
    }

    /** Returns the instant of a time. */
    public static Instant instant(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    }

    /** Returns how far a zone's clock is ahead of UTC at a time. */
    public static long offset(ZoneId zone, long time) {
        return zone.getRules().getOffset(instant(time)).getTotalSeconds() * SECOND;
    }

    /** Returns the greatest multiple of {@code step} that is not after {@code time}. */
    public static long floor(long time, long step) {
        return time - Math.floorMod(time, step);
    }

    /** Returns the least multiple of {@code step} that is not before {@code time}. */
    public static long ceiling(long time, long step) {
        return -floor(-time, step);
    }
}
