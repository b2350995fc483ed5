package io.orcaclip.scan.internal.search;

import io.orcaclip.scan.internal.model.Vectors;
import java.util.Arrays;
import java.util.List;

/** Logistic regression with a penalty on the weights' squares. It scores a vector by {@code weights . x + bias}. */
record LinearClassifier(float[] weights, double bias) {
    /**
     * The penalty is half of this, times the samples' total variance, times the weights' squared length. So it means the
     * same for any model, however wide or long its vectors. It is light: a heavier one finds loud sounds of any kind.
     */
    static final double PENALTY = 0.03;

    record Sample(float[] vector, boolean isPositive, double weight) {}

    static double logistic(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    static LinearClassifier fit(List<Sample> samples) {
        int size = samples.get(0).vector.length;
        float[] mean = new float[size];
        samples.forEach(sample -> Vectors.add(mean, 1f / samples.size(), sample.vector));
        // Each row is a sample less the mean, in units of their spread, and then a 1 for the bias.
        float[][] rows = new float[samples.size()][];
        double variance = 0;
        for (int i = 0; i < rows.length; i++) {
            float[] centred = samples.get(i).vector.clone();
            Vectors.add(centred, -1, mean);
            variance += Vectors.dot(centred, centred) / rows.length;
            rows[i] = Arrays.copyOf(centred, size + 1);
        }
        float scale = (float) (1 / Math.sqrt(Math.max(variance, 1e-12)));
        for (float[] row : rows) {
            Vectors.scale(row, scale);
            row[size] = 1;
        }
        float[] best = Lbfgs.minimum(size + 1, (point, gradient) -> loss(samples, rows, point, gradient));
        float[] weights = Arrays.copyOf(best, size);
        Vectors.scale(weights, scale);
        return new LinearClassifier(weights, best[size] - Vectors.dot(weights, mean));
    }

    private static double loss(List<Sample> samples, float[][] rows, float[] point, float[] gradient) {
        float[] penalised = point.clone();
        penalised[point.length - 1] = 0;
        Vectors.add(gradient, (float) PENALTY, penalised);
        double loss = PENALTY / 2 * Vectors.dot(penalised, penalised);
        for (int i = 0; i < rows.length; i++) {
            Sample sample = samples.get(i);
            int sign = sample.isPositive ? 1 : -1;
            double margin = sign * Vectors.dot(rows[i], point);
            loss += sample.weight * (Math.log1p(Math.exp(-Math.abs(margin))) + Math.max(0, -margin));
            // Arithmetic on the very smallest floats is slow, and such a term adds nothing.
            if (margin < 30) {
                Vectors.add(gradient, (float) (-sign * sample.weight * logistic(-margin)), rows[i]);
            }
        }
        return loss;
    }
}
