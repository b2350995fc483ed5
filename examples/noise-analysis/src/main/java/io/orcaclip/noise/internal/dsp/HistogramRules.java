package io.orcaclip.noise.internal.dsp;

import io.orcaclip.noise.internal.units.Numbers;
import java.util.Arrays;
import java.util.List;

/**
 * How a spectral probability density is reported.
 *
 * @param step in dB
 * @param low the lowest level shown, in dB; NaN, like {@code high}, to follow the data
 */
public record HistogramRules(double step, List<Double> percentiles, double low, double high) {
    public static final HistogramRules DEFAULT =
            new HistogramRules(1, List.of(1.0, 5.0, 50.0, 95.0, 99.0), Double.NaN, Double.NaN);

    public HistogramRules withStep(double decibels) {
        double cells = decibels * LevelHistograms.CELLS_PER_DECIBEL;
        if (!(decibels >= 0.1 && decibels <= 100 && Math.abs(cells - Math.rint(cells)) < 1e-9)) {
            throw new IllegalArgumentException(
                    "the SPD's step is a multiple of 0.1 dB up to 100, not " + Numbers.plain(decibels));
        }
        return new HistogramRules(decibels, percentiles, low, high);
    }

    public HistogramRules withPercentiles(double... percents) {
        if (percents.length == 0 || !Arrays.stream(percents).allMatch(p -> p >= 0 && p <= 100)) {
            throw new IllegalArgumentException("percentiles are from 0 to 100, not " + Arrays.toString(percents));
        }
        return new HistogramRules(
                step, Arrays.stream(percents).sorted().distinct().boxed().toList(), low, high);
    }

    public HistogramRules withLimits(double from, double to) {
        if (!(from < to && Math.max(-from, to) <= LevelHistograms.LARGEST_DECIBELS)) {
            throw new IllegalArgumentException(
                    "the SPD's limits rise from one level in dB to another, such as 40 to 140, not "
                            + Numbers.plain(from) + " to " + Numbers.plain(to));
        }
        return new HistogramRules(step, percentiles, from, to);
    }

    public boolean hasLimits() {
        return low < high;
    }
}
