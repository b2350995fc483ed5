package io.orcaclip.noise.internal.surveyplot;

import io.orcaclip.noise.internal.surveyfile.LinearScale;
import io.orcaclip.noise.internal.units.Decibels;
import io.orcaclip.noise.survey.Feature;

/** Combines rows of a feature's values: levels in power, peaks by their largest, the rest as they are. NaN is left out. */
public final class FeatureMean {
    private final Feature feature;
    private final double[] sums;
    private final int[] counts;

    FeatureMean(Feature feature, int width) {
        this.feature = feature;
        sums = new double[width];
        counts = new int[width];
    }

    public static boolean takesLargest(Feature feature) {
        return feature == Feature.PEAK || feature == Feature.DYNAMIC_RANGE;
    }

    public void add(double[] values) {
        boolean level = LinearScale.isLevel(feature);
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                double value = level ? Decibels.toPower(values[i]) : values[i];
                sums[i] = takesLargest(feature) ? Math.max(sums[i], value) : sums[i] + value;
                counts[i]++;
            }
        }
    }

    public double[] values() {
        double[] values = new double[sums.length];
        for (int i = 0; i < values.length; i++) {
            double value = takesLargest(feature) && counts[i] > 0 ? sums[i] : sums[i] / counts[i];
            values[i] = LinearScale.isLevel(feature) ? Decibels.fromPower(value) : value;
        }
        return values;
    }
}
