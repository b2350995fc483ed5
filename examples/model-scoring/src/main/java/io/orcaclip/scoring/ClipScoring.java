package io.orcaclip.scoring;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Scores a classifier on labelled clips, as scikit-learn's {@code confusion_matrix} and {@code f1_score} do: the classes
 * are those that are true or predicted, and a ratio with nothing to divide by is 0.
 */
final class ClipScoring {
    static final List<String> FILES = List.of("clips.tsv", "confusion.tsv");
    private static final String MACRO = "MACRO";

    private final Truth truth;
    private final @Nullable Double threshold;
    private final Warnings warnings;
    private final MetricTable metrics =
            new MetricTable("submission", "label", "clips", "precision", "recall", "f1_score");
    private final MetricTable confusion = new MetricTable("submission", "label", "predicted", "clips");
    private final StringBuilder matrices = new StringBuilder();

    ClipScoring(Truth truth, @Nullable Double threshold, Warnings warnings) {
        this.truth = truth;
        this.threshold = threshold;
        this.warnings = warnings;
    }

    Results score(Map<String, List<Mark>> submissions) {
        List<Mark> clips =
                truth.marks().stream().filter(clip -> clip.labels().size() == 1).toList();
        if (clips.isEmpty()) {
            throw new IllegalArgumentException(truth.file() + " has no row with just one label, which --clips needs");
        }
        List<String> unclear = truth.marks().stream()
                .filter(clip -> clip.labels().size() > 1)
                .map(clip -> "line " + clip.time().line())
                .toList();
        warnings.about(truth.file(), "clip", "with several labels", unclear, "They are left out; --events scores them");
        submissions.forEach((name, detections) -> add(name, clips, predict(name, clips, detections)));
        ObjectNode json = truth.describe();
        metrics.addTo(json.putArray("metrics"));
        confusion.addTo(json.putArray("confusion"));
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(FILES.get(0), metrics.tsv(truth.period()));
        files.put(FILES.get(1), confusion.tsv(truth.period()));
        return new Results(truth.heading() + "\n" + metrics.terminal() + matrices, "", json, files);
    }

    /** A clip's own rows decide if it has any, and otherwise those that mostly overlap it. The most confident wins. */
    private List<String> predict(String name, List<Mark> clips, List<Mark> detections) {
        var index = new MarkIndex(detections);
        List<String> predicted = new ArrayList<>();
        int without = 0;
        for (Mark clip : clips) {
            List<Mark> near = index.overlapping(clip).stream()
                    .filter(clip::mostlyOverlaps)
                    .toList();
            List<Mark> own = near.stream()
                    .filter(mark -> Math.abs(mark.time().start() - clip.time().start()) < 1e-3
                            && Math.abs(mark.seconds() - clip.seconds()) < 1e-3)
                    .toList();
            Optional<Mark> best = (own.isEmpty() ? near : own)
                    .stream()
                            .filter(mark -> threshold == null || mark.confidence() > threshold)
                            .max(Comparator.comparingDouble(Mark::confidence));
            without += near.isEmpty() ? 1 : 0;
            predicted.add(best.map(mark -> labelOf(name, mark)).orElse(Mark.BACKGROUND));
        }
        if (without > 0) {
            warnings.add(name + " has no row for " + without + " of the " + clips.size() + " clips. There it counts as"
                    + " predicting " + Mark.BACKGROUND + ".");
        }
        return predicted;
    }

    private String labelOf(String name, Mark detection) {
        List<String> labels = detection.labels().isEmpty() ? truth.labels() : detection.labels();
        if (labels.size() != 1) {
            throw new IllegalArgumentException(
                    name + ", line " + detection.time().line() + ": --clips needs one label on each row");
        }
        return labels.get(0);
    }

    private void add(String name, List<Mark> clips, List<String> predicted) {
        NavigableSet<String> classes = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        clips.forEach(clip -> classes.addAll(clip.labels()));
        classes.addAll(predicted);
        int[][] counts = new int[classes.size()][classes.size()];
        for (int i = 0; i < clips.size(); i++) {
            counts[classes.headSet(clips.get(i).labels().get(0)).size()][
                    classes.headSet(predicted.get(i)).size()]++;
        }
        addMetrics(name, List.copyOf(classes), counts, clips.size());
        addMatrix(name, List.copyOf(classes), counts);
    }

    private void addMetrics(String name, List<String> classes, int[][] counts, int clips) {
        double[] sums = new double[3];
        for (int i = 0; i < classes.size(); i++) {
            int column = i;
            int right = counts[i][i];
            int actual = IntStream.of(counts[i]).sum();
            int called = Arrays.stream(counts).mapToInt(row -> row[column]).sum();
            double[] figures = {
                Curve.ratio(right, called), Curve.ratio(right, actual), Curve.ratio(2.0 * right, actual + called)
            };
            metrics.add(name, classes.get(i), actual, figures[0], figures[1], figures[2]);
            Arrays.setAll(sums, k -> sums[k] + figures[k]);
        }
        metrics.add(name, MACRO, clips, sums[0] / classes.size(), sums[1] / classes.size(), sums[2] / classes.size());
    }

    private void addMatrix(String name, List<String> classes, int[][] counts) {
        var matrix =
                new MetricTable(Stream.concat(Stream.of(""), classes.stream()).toArray(String[]::new));
        for (int i = 0; i < classes.size(); i++) {
            matrix.add(Stream.concat(
                            Stream.of(classes.get(i)), IntStream.of(counts[i]).boxed())
                    .toArray());
            for (int j = 0; j < classes.size(); j++) {
                confusion.add(name, classes.get(i), classes.get(j), counts[i][j]);
            }
        }
        matrices.append("\n" + name + ": true labels down, predicted across\n" + matrix.terminal());
    }
}
