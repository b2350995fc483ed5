package io.orcaclip.noise;

import io.orcaclip.noise.internal.units.Numbers;

/**
 * What turns samples into pressure: µPa = sample x (vpp / 2) / 10^(decibels / 20).
 *
 * @param decibels the sensitivity of hydrophone and preamplifier together, in dB re 1 V/µPa
 * @param vpp the peak-to-peak voltage of a full-scale signal
 */
public record Sensitivity(double decibels, double vpp) {
    /** Checks the signs. */
    public Sensitivity {
        if (!(decibels < 0 && decibels > -400)) {
            throw new IllegalArgumentException("--sensitivity is a negative number of dB re 1 V/µPa, such as -165, not "
                    + Numbers.plain(decibels));
        }
        if (!(vpp >= 1e-6 && vpp <= 1e6)) {
            throw new IllegalArgumentException(
                    "--vpp is a positive number of volts, such as 2, not " + Numbers.plain(vpp));
        }
    }

    /** Returns the level of full scale in dB re 1 µPa: add it to a level re full scale. */
    public double fullScale() {
        return 20 * Math.log10(vpp / 2) - decibels;
    }
}
