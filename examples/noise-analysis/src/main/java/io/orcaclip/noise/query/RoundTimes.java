package io.orcaclip.noise.query;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.Numbers;
import io.orcaclip.noise.store.Micros;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * Divides time at the multiples of a step on a zone's clock. Steps over an hour follow the wall clock, so a day runs
 * from midnight to midnight even when that is 23 or 25 hours.
 */
record RoundTimes(Duration step, ZoneId zone) {
    private static final Duration LONGEST = Duration.ofDays(3660);

    /** A half-open stretch, in microseconds since the epoch. */
    record Slot(long start, long end) {
        Window window() {
            return new Window(Micros.instant(start), Micros.instant(end));
        }
    }

    RoundTimes {
        if (step.compareTo(Duration.ofMillis(1)) < 0 || step.compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException(
                    "a step of time must be from a millisecond to ten years, not " + Numbers.seconds(step) + " s");
        }
    }

    /** Fails unless a step holds a whole number of rows. */
    RoundTimes over(Duration rows) {
        if (Micros.of(step) % Micros.of(rows) != 0) {
            throw new IllegalArgumentException(
                    "rows of " + Numbers.seconds(rows) + " s cannot be gathered into steps of " + Numbers.seconds(step)
                            + " s; use a multiple of " + Numbers.seconds(rows) + " s");
        }
        return this;
    }

    Slot around(long time) {
        long length = Micros.of(step);
        long offset = zone.getRules().getOffset(Micros.instant(time)).getTotalSeconds() * Micros.SECOND;
        long wall = Micros.floor(time + offset, length);
        if (length <= Micros.HOUR) {
            return new Slot(wall - offset, wall - offset + length);
        }
        long end = instantOf(wall + length);
        // In the hour that autumn repeats, the wall clock can point back into a slot that has ended.
        return time < end
                ? new Slot(Math.min(time, instantOf(wall)), end)
                : new Slot(end, instantOf(wall + 2 * length));
    }

    private long instantOf(long wall) {
        return Micros.of(LocalDateTime.ofInstant(Micros.instant(wall), ZoneOffset.UTC)
                .atZone(zone)
                .toInstant());
    }
}
