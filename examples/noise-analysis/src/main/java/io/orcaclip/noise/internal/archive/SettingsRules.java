package io.orcaclip.noise.internal.archive;

import io.orcaclip.noise.internal.dsp.BandScheme;
import io.orcaclip.noise.internal.units.Numbers;
import java.time.Duration;

/** Checks that the settings of an archive fit together. */
public final class SettingsRules {
    private static final long HOUR_NANOS = Duration.ofHours(1).toNanos();

    /** An hour's rows are held in memory until their file is written. */
    private static final long MOST_VALUES_AN_HOUR = 20_000_000;

    private static final int MOST_BANDS = 5000;

    private SettingsRules() {}

    public static void checkFrames(Duration deltaT, double deltaF, int sampleRate) {
        double top = BroadbandColumn.COMMUNICATION.band().high();
        if (sampleRate < 2 * top || sampleRate > 768_000) {
            throw new IllegalArgumentException("--sample-rate must be from 12000 to 768000 Hz, not " + sampleRate
                    + ": the band of comm_bb_o reaches 6000 Hz, and must lie below the Nyquist frequency");
        }
        if (deltaT.compareTo(Duration.ofMillis(1)) < 0
                || deltaT.compareTo(Duration.ofHours(1)) > 0
                || deltaT.toNanos() % 1_000_000 != 0
                || HOUR_NANOS % deltaT.toNanos() != 0) {
            throw new IllegalArgumentException("--delta-t must be whole milliseconds that divide an hour, such as 0.5,"
                    + " 1, 10 or 60 s, not " + Numbers.seconds(deltaT) + "; 'noise levels' can average further");
        }
        double hop = sampleRate / deltaF / 2;
        if (!(deltaF >= 0.05 && deltaF <= 1000) || !isWhole(hop)) {
            throw new IllegalArgumentException(
                    "--delta-f must be from 0.05 to 1000 Hz and divide half the sample rate ("
                            + Numbers.plain(sampleRate / 2.0) + " Hz), such as 1 or 10, not " + Numbers.plain(deltaF));
        }
        double hops = deltaT.toMillis() / 1000.0 * sampleRate / Math.rint(hop);
        if (hops < 2 - 1e-9 || !isWhole(hops)) {
            throw new IllegalArgumentException("frames of " + Numbers.plain(1 / deltaF) + " s (--delta-f "
                    + Numbers.plain(deltaF) + ") do not fit rows of " + Numbers.seconds(deltaT)
                    + " s; make --delta-t times --delta-f a whole number");
        }
    }

    public static void checkBands(BandScheme scheme, Duration deltaT, double deltaF, int sampleRate) {
        if (scheme instanceof BandScheme.Linear linear) {
            if (linear.hertz() > sampleRate / 2) {
                throw new IllegalArgumentException("a band of " + linear.hertz()
                        + " Hz reaches above the Nyquist frequency, " + sampleRate / 2 + " Hz; use narrower --bands");
            }
            if (linear.hertz() < deltaF) {
                throw new IllegalArgumentException("--bands " + scheme + " are narrower than the bins of --delta-f "
                        + Numbers.plain(deltaF) + "; widen the bands or lower --delta-f");
            }
        }
        int bands = scheme.upTo(sampleRate / 2.0).size();
        if (bands > MOST_BANDS) {
            throw new IllegalArgumentException("--bands " + scheme + " makes " + bands + " columns, and a table holds "
                    + MOST_BANDS + "; widen the bands or lower --sample-rate");
        }
        long values = HOUR_NANOS / deltaT.toNanos() * bands;
        if (values > MOST_VALUES_AN_HOUR) {
            throw new IllegalArgumentException("these settings make " + values + " values an hour, and a file holds "
                    + MOST_VALUES_AN_HOUR + "; widen --bands or raise --delta-t");
        }
    }

    public static void checkOrcasound(BandScheme scheme, boolean calibrated) {
        if (calibrated) {
            throw new IllegalArgumentException(
                    "Orcasound's scale has no calibration; leave out either --compat or --sensitivity and --vpp");
        }
        if (!(scheme instanceof BandScheme.Octaves)) {
            throw new IllegalArgumentException(
                    "Orcasound's scale is defined for parts of an octave, such as --bands 12oct, not for " + scheme);
        }
    }

    private static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) < 1e-6;
    }
}
