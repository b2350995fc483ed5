package io.orcaclip.scan.internal.store;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** A scan counts time in whole microseconds, and instants from 1970, as numpy's {@code datetime64[us]} does. */
public final class Micros {
    public static final long SECOND = 1_000_000;
    public static final long HOUR = 3600 * SECOND;

    private Micros() {}

    public static long of(Instant time) {
        return of(Duration.between(Instant.EPOCH, time));
    }

    public static long of(Duration length) {
        return Math.multiplyExact(length.toSeconds(), SECOND) + (length.toNanosPart() + 500) / 1000;
    }

    public static Instant instant(long micros) {
        return Instant.EPOCH.plus(duration(micros));
    }

    public static Duration duration(long micros) {
        return Duration.of(micros, ChronoUnit.MICROS);
    }

    /** Returns a length in seconds, such as "2.5". */
    public static String seconds(long micros) {
        return BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString();
    }
}
