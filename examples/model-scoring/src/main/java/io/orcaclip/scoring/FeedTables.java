package io.orcaclip.scoring;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Window;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/**
 * Turns labels and detections into marks, in seconds from the start of the period.
 *
 * @param isGiven whether the user gave the period. One that only spans the labels cuts no row.
 * @param wanted the labels of the rows that count; if empty, all but {@code background} do
 */
record FeedTables(Window period, boolean isGiven, List<String> wanted, Warnings warnings) {
    private static final List<String> CONFIDENCE = List.of("confidence", "score", "probability");

    static boolean counts(String label, List<String> wanted) {
        return wanted.isEmpty()
                ? !label.equalsIgnoreCase(Mark.BACKGROUND)
                : wanted.stream().anyMatch(label::equalsIgnoreCase);
    }

    static boolean counts(Mark mark, List<String> wanted) {
        return mark.labels().isEmpty()
                ? wanted.isEmpty()
                : mark.labels().stream().anyMatch(label -> counts(label, wanted));
    }

    /** Refuses labels of which none counts. */
    Truth truth(TruthReader labels) {
        List<Mark> marks = marks(labels.file(), labels.rows(), row -> 1);
        if (marks.stream().noneMatch(mark -> isCounted(mark, labels.rows()))) {
            throw nothingToScore(labels.file(), labels.rows(), "label");
        }
        var feeds = new TreeSet<>(labels.rows().stream()
                .map(row -> request(labels.file(), row).feed().slug())
                .toList());
        marks.forEach(mark -> feeds.remove(mark.feed()));
        warnings.about(
                labels.file(), "feed", "without a label in the period", List.copyOf(feeds), "They are not scored");
        return new Truth(labels.file(), labels.split(), period, marks, wanted);
    }

    /** With {@code needsConfidence} false, a table that has no such column counts as sure of every row. */
    List<Mark> detections(Path file, List<Manifest.Row> rows, boolean needsConfidence) {
        String column = confidenceColumn(rows);
        boolean isSure =
                !needsConfidence && rows.stream().noneMatch(row -> row.columns().containsKey(column));
        List<Mark> marks = marks(file, rows, row -> isSure ? 1 : confidence(file, row, column));
        if (marks.isEmpty() && (needsConfidence || !rows.isEmpty())) {
            throw nothingToScore(file, rows, "detection");
        }
        return marks;
    }

    /** For scoring by second, where all that counts is alike. A table without labels is taken whole. */
    SortedMap<String, List<Interval>> byFeed(Path file, List<Manifest.Row> rows, List<Mark> marks) {
        List<String> kinds = kinds(rows);
        List<String> counted =
                kinds.stream().filter(kind -> counts(kind, wanted)).toList();
        if (wanted.isEmpty() && counted.size() > 1) {
            warnings.about(file, "different label", "in use", counted, "All count alike. To score one, give --label");
        }
        if (!wanted.isEmpty() && kinds.isEmpty()) {
            warnings.add(file + " has no labels, so --label does not apply and every row counts.");
        }
        var intervals = new TreeMap<String, List<Interval>>();
        marks.stream()
                .filter(mark -> kinds.isEmpty() || counts(mark, wanted))
                .forEach(mark -> intervals
                        .computeIfAbsent(mark.feed(), feed -> new ArrayList<>())
                        .add(mark.time()));
        if (intervals.isEmpty()) {
            throw nothingToScore(file, rows, "detection");
        }
        return intervals;
    }

    private boolean isCounted(Mark mark, List<Manifest.Row> rows) {
        return counts(mark, wanted)
                || (mark.labels().isEmpty()
                        && rows.stream().allMatch(row -> row.label().isEmpty()));
    }

    private List<Mark> marks(Path file, List<Manifest.Row> rows, ToDoubleFunction<Manifest.Row> confidence) {
        List<Mark> marks = new ArrayList<>();
        var outside = new ArrayList<String>();
        for (Manifest.Row row : rows) {
            ClipRequest request = request(file, row);
            // A row that is of no interest may lack its confidence, as a listener's does.
            boolean isOfInterest = row.labels().isEmpty()
                    || wanted.isEmpty()
                    || row.labels().stream().anyMatch(label -> counts(label, wanted));
            double value = isOfInterest ? confidence.applyAsDouble(row) : 0;
            request.window()
                    .overlap(isGiven ? period : request.window())
                    .map(part -> new Interval(second(part.start()), second(part.end()), value, row.line()))
                    .ifPresentOrElse(
                            time -> marks.add(new Mark(request.feed().slug(), time, row.labels())),
                            () -> outside.add("line " + row.line()));
        }
        warnings.about(file, "row", "outside the period", outside, "They are ignored");
        return marks;
    }

    private double second(Instant time) {
        return Interval.toMicrosecond(Duration.between(period.start(), time).toNanos() / 1e9);
    }

    private IllegalArgumentException nothingToScore(Path file, List<Manifest.Row> rows, String noun) {
        List<String> kinds = kinds(rows);
        if (rows.isEmpty()) {
            return new IllegalArgumentException(file + " has a header but no rows, so there is nothing to score");
        }
        if (!kinds.isEmpty() && kinds.stream().noneMatch(kind -> counts(kind, wanted))) {
            return new IllegalArgumentException(file + " has no row with "
                    + (wanted.isEmpty() ? "an event" : "the label " + String.join(" or ", wanted)) + "; its labels are "
                    + Warnings.examples(kinds));
        }
        return new IllegalArgumentException(file + " has no " + noun + " from " + period + "; its first row is "
                + request(file, rows.get(0)) + ". Check --start, --end and the time zones");
    }

    private static List<String> kinds(List<Manifest.Row> rows) {
        var kinds = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        rows.forEach(row -> kinds.addAll(row.labels()));
        return List.copyOf(kinds);
    }

    /** A batch goes on past a row that it cannot read. A score without that row would be wrong. */
    static ClipRequest request(Path file, Manifest.Row row) {
        return row.request().orElseThrow(() -> error(file, row, row.error().orElseThrow()));
    }

    /** Returns the column's name as the file spells it. A row holds only the columns that it fills. */
    private static String confidenceColumn(List<Manifest.Row> rows) {
        var names = new TreeSet<String>();
        rows.forEach(row -> names.addAll(row.columns().keySet()));
        return CONFIDENCE.stream()
                .flatMap(name -> names.stream().filter(name::equalsIgnoreCase))
                .findFirst()
                .orElse(CONFIDENCE.get(0));
    }

    private static double confidence(Path file, Manifest.Row row, String column) {
        String text = row.columns().get(column);
        if (text == null) {
            throw error(file, row, "no " + column + "; every detection needs a number in that column");
        }
        try {
            // A confidence has no thousands, so a comma is a decimal one.
            return new BigDecimal(text.replace(',', '.').replace('\u2212', '-')).doubleValue();
        } catch (NumberFormatException e) {
            throw error(file, row, "the confidence '" + text + "' is not a number such as 0.9");
        }
    }

    private static IllegalArgumentException error(Path file, Manifest.Row row, String reason) {
        return new IllegalArgumentException(file + ", line " + row.line() + ": " + reason);
    }
}
