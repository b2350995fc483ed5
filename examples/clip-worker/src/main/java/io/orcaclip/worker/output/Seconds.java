package io.orcaclip.worker.output;

import java.math.BigDecimal;
import java.time.Duration;

/** Durations as the commands print them. */
public final class Seconds {
    private Seconds() {}

    /** The exact number of seconds, without trailing zeros. */
    public static BigDecimal of(Duration duration) {
        BigDecimal seconds = BigDecimal.valueOf(duration.getSeconds())
                .add(BigDecimal.valueOf(duration.getNano(), 9))
                .stripTrailingZeros();
        return seconds.scale() < 0 ? seconds.setScale(0) : seconds;
    }

    /** Such as "10.005 s". */
    public static String spell(Duration duration) {
        return of(duration).toPlainString() + " s";
    }
}
