package io.orcaclip.noise.internal.query;

import io.orcaclip.noise.internal.units.EpochMicros;
import io.orcaclip.noise.internal.units.EpochMicros.Span;
import io.orcaclip.noise.internal.units.Numbers;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * Divides time at the multiples of a step on a zone's clock. Steps over an hour follow the wall clock, so a day runs
 * from midnight to midnight even when that is 23 or 25 hours.
 */
public record TimeGrid(Duration step, ZoneId zone) {
    private static final Duration LONGEST = Duration.ofDays(3660);

    public TimeGrid {
        if (step.compareTo(Duration.ofMillis(1)) < 0 || step.compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException(
                    "a step of time must be from a millisecond to ten years, not " + Numbers.seconds(step) + " s");
        }
    }

    /** Fails unless a step holds a whole number of rows. */
    public TimeGrid over(Duration rows) {
        if (EpochMicros.of(step) % EpochMicros.of(rows) != 0) {
            throw new IllegalArgumentException(
                    "rows of " + Numbers.seconds(rows) + " s cannot be gathered into steps of " + Numbers.seconds(step)
                            + " s; use a multiple of " + Numbers.seconds(rows) + " s");
        }
        return this;
    }

    public Span around(long time) {
        long length = EpochMicros.of(step);
        long offset = EpochMicros.offset(zone, time);
        long wall = EpochMicros.floor(time + offset, length);
        if (length <= EpochMicros.HOUR) {
            return new Span(wall - offset, wall - offset + length);
        }
        long end = instantOf(wall + length);
        // In the hour that autumn repeats, the wall clock can point back into a slot that has ended.
        return time < end
                ? new Span(Math.min(time, instantOf(wall)), end)
                : new Span(end, instantOf(wall + 2 * length));
    }

    private long instantOf(long wall) {
        return EpochMicros.of(LocalDateTime.ofInstant(EpochMicros.instant(wall), ZoneOffset.UTC)
                .atZone(zone)
                .toInstant());
    }
}
