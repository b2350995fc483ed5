package io.orcaclip.scoring;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.orcaclip.cli.Csv;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An evaluation written as text: for programs, for a repository and for the terminal. */
record Reports(Evaluation evaluation) {
    /** A column of figures. */
    private record Metric(String name, ToDoubleFunction<Score> value) {
        String of(Score score) {
            return decimals(value.applyAsDouble(score));
        }
    }

    private static final Metric AUPRC = new Metric("AUPRC", Score::auprc);
    private static final List<Metric> AT_THRESHOLD = List.of(
            new Metric("precision", score -> score.atThreshold().precision()),
            new Metric("recall", score -> score.atThreshold().recall()),
            new Metric("f1_score", score -> score.atThreshold().f1()));

    static String decimals(double value) {
        return String.format(Locale.ROOT, "%.3f", value);
    }

    String tsv() {
        return rows().stream()
                .map(row -> row.stream().map(Csv::tsvCell).collect(Collectors.joining("\t", "", "\n")))
                .collect(Collectors.joining());
    }

    String terminal() {
        return align(rows(), "", "  ", "");
    }

    String markdown(@Nullable Truth truth) {
        var text = new StringBuilder("# Results\n\nAU-PRC (average precision) over 1 s windows.\n\n");
        if (truth != null) {
            text.append(markdownCell(truth.heading()) + ".\n\n");
        }
        text.append(markdownTable(AUPRC));
        text.append("\nQuantization: `" + ruleName() + "`: " + evaluation.rule().description + ".\n");
        text.append(Score.OVERALL + " is the plain mean of the datasets' rounded scores.\n");
        Double threshold = evaluation.threshold();
        if (threshold != null) {
            String above = BigDecimal.valueOf(threshold).stripTrailingZeros().toPlainString();
            for (Metric metric : AT_THRESHOLD) {
                text.append("\n## " + metric.name + ", confidence above " + above + "\n\n" + markdownTable(metric));
            }
        }
        return text.toString();
    }

    ObjectNode json(@Nullable Truth truth) {
        ObjectNode root = truth == null ? JsonNodeFactory.instance.objectNode() : truth.describe();
        root.put("quantize", ruleName());
        var datasets = root.putArray("datasets");
        for (Evaluation.Dataset dataset : evaluation.datasets()) {
            datasets.addObject()
                    .put("dataset", dataset.name())
                    .put("windows", dataset.labels().windows())
                    .put("positives", dataset.labels().positives());
        }
        var metrics = root.putArray("metrics");
        for (Score score : evaluation.scores()) {
            ObjectNode row = metrics.addObject();
            row.put("dataset", score.dataset()).put(AUPRC.name, score.auprc()).put("submission", score.submission());
            extraMetrics().forEach(metric -> row.put(metric.name, metric.value.applyAsDouble(score)));
        }
        return root;
    }

    private String ruleName() {
        return evaluation.rule().name().toLowerCase(Locale.ROOT);
    }

    private List<Metric> extraMetrics() {
        return evaluation.threshold() == null ? List.of() : AT_THRESHOLD;
    }

    private List<List<String>> rows() {
        var rows = new ArrayList<List<String>>();
        var header = new ArrayList<>(List.of("dataset", AUPRC.name, "submission"));
        extraMetrics().forEach(metric -> header.add(metric.name));
        rows.add(header);
        for (Score score : evaluation.scores()) {
            var row = new ArrayList<>(List.of(score.dataset(), AUPRC.of(score), score.submission()));
            extraMetrics().forEach(metric -> row.add(metric.of(score)));
            rows.add(row);
        }
        return rows;
    }

    /** Datasets down, submissions across. */
    private String markdownTable(Metric metric) {
        var rows = new ArrayList<List<String>>();
        rows.add(new ArrayList<>(List.of("dataset")));
        rows.add(new ArrayList<>(List.of(":--")));
        evaluation.scores(0).forEach(score -> rows.add(new ArrayList<>(List.of(markdownCell(score.dataset())))));
        for (int submission = 0; submission < evaluation.submissions().size(); submission++) {
            rows.get(0).add(markdownCell(evaluation.submissions().get(submission)));
            rows.get(1).add("--:");
            int row = 2;
            for (Score score : evaluation.scores(submission)) {
                rows.get(row++).add(metric.of(score));
            }
        }
        return align(rows, "| ", " | ", " |");
    }

    static String align(List<List<String>> rows, String before, String between, String after) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        var text = new StringBuilder();
        for (List<String> row : rows) {
            var cells = new ArrayList<String>();
            for (int i = 0; i < widths.length; i++) {
                cells.add(row.get(i).replaceAll("\\p{Cntrl}", " ")
                        + " ".repeat(widths[i] - row.get(i).length()));
            }
            text.append((before + String.join(between, cells) + after).stripTrailing())
                    .append('\n');
        }
        return text.toString();
    }

    /** An underscore within a word is no mark-up, and most names have one. */
    private static String markdownCell(String text) {
        return text.replaceAll("[\\\\|*`<>\\[\\]&~$]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})", "\\\\$0");
    }
}
