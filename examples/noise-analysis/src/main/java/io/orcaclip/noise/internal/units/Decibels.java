package io.orcaclip.noise.internal.units;

/** Conversions between power ratios and decibels. */
public final class Decibels {
    private static final double NEPERS_PER_DECIBEL = Math.log(10) / 10;

    private Decibels() {}

    /** Returns 10 log10 of {@code power}: negative infinity for digital silence. */
    public static double fromPower(double power) {
        return 10 * Math.log10(power);
    }

    /** Returns the power ratio that {@code decibels} stands for. */
    public static double toPower(double decibels) {
        return Math.exp(decibels * NEPERS_PER_DECIBEL);
    }
}
