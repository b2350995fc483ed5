package io.orcaclip.scan.internal.search;

import static io.orcaclip.scan.internal.ScanSetting.CLASS;
import static io.orcaclip.scan.internal.ScanSetting.LIKE;

import io.orcaclip.scan.internal.model.Vectors;
import io.orcaclip.scan.internal.store.HourReader;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** Gives each window a score for each label that is searched for. Thread-safe. */
sealed interface Ranking {
    List<String> labels();

    /** Returns the scores by label, then by window. */
    double[][] score(HourReader hour) throws IOException;

    /** The model's own scores, in these columns. */
    record ByClass(List<String> labels, int[] columns) implements Ranking {
        /** With no name, the model must have one class. */
        static ByClass of(List<String> wanted, List<String> classes) {
            if (classes.isEmpty()) {
                throw new IllegalArgumentException("This scan has vectors but no scores. Search it with " + LIKE + ".");
            }
            String known = String.join(", ", classes.subList(0, Math.min(20, classes.size())))
                    + (classes.size() > 20 ? " and more in scan.json" : "");
            if (wanted.isEmpty() && classes.size() > 1) {
                throw new IllegalArgumentException(
                        "Give examples with " + LIKE + ", or one of " + known + " as " + CLASS + ".");
            }
            int[] columns = (wanted.isEmpty() ? classes : wanted)
                    .stream()
                            .mapToInt(name -> IntStream.range(0, classes.size())
                                    .filter(column -> classes.get(column).equalsIgnoreCase(name.strip()))
                                    .findFirst()
                                    .orElseThrow(() -> new IllegalArgumentException(
                                            "This scan has no class '" + name + "'. It has " + known + ".")))
                            .distinct()
                            .toArray();
            return new ByClass(IntStream.of(columns).mapToObj(classes::get).toList(), columns);
        }

        @Override
        public double[][] score(HourReader hour) throws IOException {
            double[][] scores = new double[columns.length][hour.starts().length];
            hour.scores(row -> true, (values, row) -> {
                for (int i = 0; i < columns.length; i++) {
                    scores[i][row] = values[columns[i]];
                }
            });
            return scores;
        }
    }

    /** The cosine to an example of length 1. */
    record BySimilarity(List<String> labels, float[] example) implements Ranking {
        @Override
        public double[][] score(HourReader hour) throws IOException {
            double[] scores = new double[hour.starts().length];
            hour.vectors(row -> true, (vector, row) -> scores[row] = alongUnit(vector, example));
            return new double[][] {scores};
        }
    }

    record ByClassifier(List<String> labels, LinearClassifier classifier) implements Ranking {
        @Override
        public double[][] score(HourReader hour) throws IOException {
            double[] scores = new double[hour.starts().length];
            hour.vectors(
                    row -> true,
                    (vector, row) -> scores[row] =
                            LinearClassifier.logistic(alongUnit(vector, classifier.weights()) + classifier.bias()));
            return new double[][] {scores};
        }
    }

    /** Returns the dot product of a direction with the vector scaled to length 1. */
    private static double alongUnit(float[] vector, float[] direction) {
        double length = Vectors.length(vector);
        return length == 0 ? 0 : Vectors.dot(vector, direction) / length;
    }
}
