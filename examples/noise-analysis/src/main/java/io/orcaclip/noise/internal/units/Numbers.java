package io.orcaclip.noise.internal.units;

import java.math.BigDecimal;
import java.time.Duration;

/** Spells numbers for column names, metadata and messages: no exponent, no trailing zeros, no locale. */
public final class Numbers {
    private Numbers() {}

    /** Returns {@code 67} for 67.0 and {@code 77.5} for 77.5. */
    public static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** Returns the duration in seconds. */
    public static String seconds(Duration duration) {
        return BigDecimal.valueOf(duration.toSeconds())
                .add(BigDecimal.valueOf(duration.toNanosPart(), 9))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Returns a finite number with exactly this many decimals. */
    public static BigDecimal fixed(double value, int decimals) {
        return BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals);
    }

    /** Returns a finite number with at most this many decimals. */
    public static String rounded(double value, int decimals) {
        return fixed(value, decimals).stripTrailingZeros().toPlainString();
    }
}
