package io.orcaclip.scoring;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One submission's figures on one dataset, rounded to three decimals.
 *
 * @param decisions present if a threshold was given
 */
record Score(String dataset, String submission, double auprc, Curve.@Nullable Decisions decisions) {
    static final String OVERALL = "OVERALL";

    static Score of(String dataset, String submission, Curve curve, @Nullable Double threshold) {
        Curve.Decisions decisions = null;
        if (threshold != null) {
            Curve.Decisions exact = curve.above(threshold);
            decisions = new Curve.Decisions(round(exact.precision()), round(exact.recall()), round(exact.f1()));
        }
        return new Score(dataset, submission, round(curve.averagePrecision()), decisions);
    }

    /** The plain mean of one submission's rounded scores: a small dataset weighs as much as a large one. */
    static Score overall(List<Score> scores) {
        Curve.Decisions decisions = null;
        if (scores.get(0).decisions != null) {
            var all = scores.stream().map(Score::atThreshold).toList();
            decisions = new Curve.Decisions(
                    mean(all, Curve.Decisions::precision),
                    mean(all, Curve.Decisions::recall),
                    mean(all, Curve.Decisions::f1));
        }
        return new Score(OVERALL, scores.get(0).submission, mean(scores, Score::auprc), decisions);
    }

    Curve.Decisions atThreshold() {
        return Objects.requireNonNull(decisions, "scored without a threshold");
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> figure) {
        double sum = 0;
        for (T item : items) {
            sum += figure.applyAsDouble(item);
        }
        return round(sum / items.size());
    }

    /** Rounds as NumPy does, halves to even, so that the last digit agrees with tables made in Python. */
    private static double round(double value) {
        return Math.rint(value * 1000) / 1000;
    }
}
