package io.orcaclip.noise.survey;

import io.orcaclip.noise.internal.dsp.LevelHistograms;
import java.util.List;

/**
 * A spectral probability density: for each frequency, how its level is distributed over time (Merchant and others,
 * "Spectral probability density as a tool for ambient noise analysis", 2013). A percentile is within 0.05 dB of the
 * exact one. Levels that are not finite are not counted.
 */
public final class Spd {
    private final LevelHistograms histograms;

    Spd(LevelHistograms histograms) {
        this.histograms = histograms;
    }

    /** Returns the width of a step in dB. */
    public double step() {
        return histograms.step();
    }

    /** Returns the lower edge of each step, in dB: multiples of the step, between the survey's limits, or else from the lowest level seen to the highest. */
    public double[] levels() {
        return histograms.levels();
    }

    /** Returns, for the frequency with this index, the probability per dB of each of {@link #levels}; NaN if it has none. */
    public double[] density(int frequency) {
        return histograms.density(frequency);
    }

    /** Returns the survey's percentiles, from 0 to 100. */
    public List<Double> percentiles() {
        return histograms.percentiles();
    }

    /** Returns the level that a frequency stays under for this percentage of the time, interpolated as numpy does. */
    public double percentile(int frequency, double percent) {
        return histograms.percentile(frequency, percent);
    }
}
