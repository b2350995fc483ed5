package io.orcaclip.noise.internal.surveyfile;

import io.orcaclip.noise.survey.Feature;
import java.util.Arrays;

/** Converts levels to and from the quantities that they stand for: a pressure where the unit is dB re 1 µPa, else a power. */
public final class LinearScale {
    private static final String LEVEL = "dB re 1 ";

    private LinearScale() {}

    public static boolean isLevel(Feature feature) {
        return feature.unit().startsWith(LEVEL);
    }

    static String unit(Feature feature) {
        return feature.unit().replace(LEVEL, "");
    }

    static double[] fromDecibels(Feature feature, double[] values) {
        return isLevel(feature)
                ? Arrays.stream(values)
                        .map(level -> Math.pow(10, level / perDecade(feature)))
                        .toArray()
                : values;
    }

    public static double[] toDecibels(Feature feature, double[] values) {
        return isLevel(feature)
                ? Arrays.stream(values)
                        .map(value -> perDecade(feature) * Math.log10(value))
                        .toArray()
                : values;
    }

    private static double perDecade(Feature feature) {
        return feature.unit().endsWith("uPa") ? 20 : 10;
    }
}
