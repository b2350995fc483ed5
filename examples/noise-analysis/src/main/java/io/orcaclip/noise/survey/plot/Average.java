package io.orcaclip.noise.survey.plot;

import io.orcaclip.noise.dsp.Decibels;
import io.orcaclip.noise.survey.Feature;

/** Combines rows of a feature's values: levels in power, peaks by their largest, the rest as they are. NaN is left out. */
final class Average {
    private final Feature feature;
    private final double[] sums;
    private final int[] counts;

    Average(Feature feature, int width) {
        this.feature = feature;
        sums = new double[width];
        counts = new int[width];
    }

    static boolean takesLargest(Feature feature) {
        return feature == Feature.PEAK || feature == Feature.DYNAMIC_RANGE;
    }

    static boolean isLevel(Feature feature) {
        return feature.unit().startsWith("dB");
    }

    void add(double[] values) {
        boolean level = isLevel(feature);
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                double value = level ? Decibels.toPower(values[i]) : values[i];
                sums[i] = takesLargest(feature) ? Math.max(sums[i], value) : sums[i] + value;
                counts[i]++;
            }
        }
    }

    double[] values() {
        double[] values = new double[sums.length];
        for (int i = 0; i < values.length; i++) {
            double value = takesLargest(feature) && counts[i] > 0 ? sums[i] : sums[i] / counts[i];
            values[i] = isLevel(feature) ? Decibels.fromPower(value) : value;
        }
        return values;
    }
}
