package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.units.Decibels;

/** The mean over a bin's stretches, by their frames. A frequency that none holds is NaN. */
record MeanSpectrum(double[] sums, double[] weights) {
    MeanSpectrum(int length) {
        this(new double[length], new double[length]);
    }

    void add(double[] powers, double weight) {
        for (int i = 0; weight > 0 && i < powers.length; i++) {
            sums[i] += weight * powers[i];
            weights[i] += weight;
        }
    }

    double[] decibels() {
        double[] levels = new double[sums.length];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = Decibels.fromPower(sums[i] / weights[i]);
        }
        return levels;
    }
}
