package io.orcaclip.noise.survey;

import io.orcaclip.noise.internal.binning.PressureScale;
import io.orcaclip.noise.internal.units.Numbers;
import org.jspecify.annotations.Nullable;

/** What turns samples into pressure: µPa = sample x (vpp / 2) / 10^((sensitivity + gain) / 20). Immutable. */
public final class Calibration {
    final PressureScale scale;

    private Calibration(
            @Nullable Double sensitivity, @Nullable SensitivityTable table, double vpp, double gain, double toneHertz) {
        if (!(vpp >= 1e-6 && vpp <= 1e6)) {
            throw new IllegalArgumentException(
                    "Vpp is a positive number of volts, such as 2, not " + Numbers.plain(vpp));
        }
        scale = new PressureScale(sensitivity, table, vpp, gain, toneHertz);
        double total = scale.sensitivityAt(0) + gain;
        if (!(total < 0 && total > -400)) {
            throw new IllegalArgumentException("sensitivity plus gain is a negative number of dB re 1 V/µPa, not "
                    + Numbers.plain(total) + "; for a SoundTrap whose sheet says 172.8, give -172.8");
        }
    }

    /**
     * Returns a flat calibration.
     *
     * @param sensitivity the hydrophone's, in dB re 1 V/µPa
     * @param gain the preamplifier's, in dB: 0 for a SoundTrap
     * @param vpp the peak-to-peak voltage of a full-scale signal: 2 for a SoundTrap
     */
    public static Calibration of(double sensitivity, double gain, double vpp) {
        return new Calibration(sensitivity, null, vpp, gain, 0);
    }

    /** Returns a calibration by frequency. Beyond the table's ends, their values hold. */
    public static Calibration of(SensitivityTable table, double gain, double vpp) {
        return new Calibration(null, table, vpp, gain, 0);
    }

    /**
     * Returns a flat calibration by the reference tone that starts within each file's first minute and lasts a second or
     * more. The audio up to the tone's end is not surveyed. A file without a tone takes the tone before it.
     *
     * @param decibels the rms level that the tone stands for, in dB re 1 µPa
     */
    public static Calibration ofTone(double hertz, double decibels) {
        if (!(hertz >= 20 && hertz <= 1e6 && decibels > 0 && decibels < 400)) {
            throw new IllegalArgumentException(
                    "a calibration tone is at 20 Hz or more and has a positive level in dB re 1 µPa, not "
                            + Numbers.plain(hertz) + " Hz and " + Numbers.plain(decibels) + " dB");
        }
        return new Calibration(-decibels, null, 2, 0, hertz);
    }

    /** Returns this calibration with a table. A flat sensitivity still holds beyond the table's ends, as in pypam. */
    public Calibration withTable(SensitivityTable byFrequency) {
        if (scale.toneHertz() > 0) {
            throw new IllegalArgumentException("a calibration is by a tone or by a table, not both");
        }
        return new Calibration(scale.sensitivity(), byFrequency, scale.vpp(), scale.gain(), 0);
    }
}
