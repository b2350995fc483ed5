package io.orcaclip.scoring;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Precision and recall at each distinct confidence, from the highest down, so windows that tie enter together.
 *
 * <p>The definitions are those of scikit-learn's {@code average_precision_score}, {@code precision_score}, {@code
 * recall_score} and {@code f1_score}. As there, a ratio with nothing to divide by is 0.
 */
final class Curve {
    private final double[] confidences;
    /** How many windows, and how many positive ones, have at least the confidence at the same index. */
    private final int[] called;

    private final int[] hits;
    private final int windows;
    private final int positives;

    Curve(boolean[] labels, double[] scores) {
        double[] all = scores.clone();
        double[] positive = IntStream.range(0, labels.length)
                .filter(i -> labels[i])
                .mapToDouble(i -> scores[i])
                .toArray();
        Arrays.sort(all);
        Arrays.sort(positive);
        windows = all.length;
        positives = positive.length;

        // Each run of equal confidences starts a point. != also groups -0.0 with 0.0.
        int[] firsts = IntStream.range(0, windows)
                .map(i -> windows - 1 - i)
                .filter(i -> i == 0 || all[i - 1] != all[i])
                .toArray();
        confidences = new double[firsts.length];
        called = new int[firsts.length];
        hits = new int[firsts.length];
        int missed = positives;
        for (int point = 0; point < firsts.length; point++) {
            confidences[point] = all[firsts[point]];
            while (missed > 0 && positive[missed - 1] >= confidences[point]) {
                missed--;
            }
            called[point] = windows - firsts[point];
            hits[point] = positives - missed;
        }
    }

    /** The sum over the points of precision times the step in recall, without interpolation. */
    double averagePrecision() {
        double sum = 0;
        for (int point = 0; point < points(); point++) {
            sum += precision(point) * (hits[point] - (point == 0 ? 0 : hits[point - 1]));
        }
        return ratio(sum, positives);
    }

    /** How well "confidence above the threshold" finds the positive windows. */
    Decisions above(double threshold) {
        int point = -1;
        while (point + 1 < points() && confidences[point + 1] > threshold) {
            point++;
        }
        return point < 0
                ? new Decisions(0, 0, 0)
                : new Decisions(precision(point), recall(point), ratio(2.0 * hits[point], called[point] + positives));
    }

    int points() {
        return confidences.length;
    }

    double precision(int point) {
        return ratio(hits[point], called[point]);
    }

    double recall(int point) {
        return ratio(hits[point], positives);
    }

    int windows() {
        return windows;
    }

    int positives() {
        return positives;
    }

    /** The precision of a detector that guesses. */
    double prevalence() {
        return ratio(positives, windows);
    }

    static double ratio(double part, int whole) {
        return whole == 0 ? 0 : part / whole;
    }

    record Decisions(double precision, double recall, double f1) {}
}
