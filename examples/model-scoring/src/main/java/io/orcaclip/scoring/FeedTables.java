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
 * Turns labels and detections into intervals by feed, in seconds from the start of the period.
 *
 * @param wanted the labels of the rows that count; if empty, every row does
 */
record FeedTables(Window period, List<String> wanted, Warnings warnings) {
    private static final List<String> CONFIDENCE = List.of("confidence", "score", "probability");

    FeedTables {
        if (period.duration().toSeconds() >= Interval.LATEST_SECOND) {
            throw new IllegalArgumentException("the period, " + period + ", is over 115 days long; score it in parts");
        }
    }

    SortedMap<String, List<Interval>> labels(Path file, Manifest manifest) {
        SortedMap<String, List<Interval>> labels = byFeed(file, manifest, row -> 1);
        if (labels.isEmpty()) {
            throw nothingToScore(file, manifest, "label");
        }
        warnings.about(
                file,
                "feed",
                "without a label in the period",
                manifest.rows().stream()
                        .map(row -> request(file, row).feed().slug())
                        .distinct()
                        .filter(feed -> !labels.containsKey(feed))
                        .toList(),
                "They are not scored");
        return labels;
    }

    SortedMap<String, List<Interval>> detections(Path file, Manifest manifest) {
        String column = confidenceColumn(manifest);
        SortedMap<String, List<Interval>> detections = byFeed(file, manifest, row -> confidence(file, row, column));
        if (detections.isEmpty()) {
            throw nothingToScore(file, manifest, "detection");
        }
        return detections;
    }

    private SortedMap<String, List<Interval>> byFeed(
            Path file, Manifest manifest, ToDoubleFunction<Manifest.Row> confidence) {
        List<String> kinds = kinds(manifest);
        if (wanted.isEmpty() && kinds.size() > 1) {
            warnings.about(file, "different label", "in use", kinds, "All count alike. To score one, give --label");
        }
        var intervals = new TreeMap<String, List<Interval>>();
        var outside = new ArrayList<String>();
        for (Manifest.Row row : manifest.rows()) {
            ClipRequest request = request(file, row);
            // A table without labels, as a detector of one class writes it, is taken whole.
            if (!wanted.isEmpty() && !kinds.isEmpty() && !isWanted(row.label())) {
                continue;
            }
            double value = confidence.applyAsDouble(row);
            request.window()
                    .overlap(period)
                    .ifPresentOrElse(
                            part -> intervals
                                    .computeIfAbsent(request.feed().slug(), feed -> new ArrayList<>())
                                    .add(new Interval(second(part.start()), second(part.end()), value, row.line())),
                            () -> outside.add("line " + row.line()));
        }
        warnings.about(file, "row", "outside the period", outside, "They are ignored");
        if (!wanted.isEmpty() && kinds.isEmpty()) {
            warnings.add(file + " has no labels, so --label does not apply and every row counts.");
        }
        return intervals;
    }

    private boolean isWanted(String label) {
        return wanted.stream().anyMatch(name -> Interval.composed(name.strip()).equalsIgnoreCase(label));
    }

    private double second(Instant time) {
        return Interval.toMicrosecond(Duration.between(period.start(), time).toNanos() / 1e9);
    }

    private IllegalArgumentException nothingToScore(Path file, Manifest manifest, String noun) {
        List<String> kinds = kinds(manifest);
        if (manifest.rows().isEmpty()) {
            return new IllegalArgumentException(file + " has a header but no rows, so there is nothing to score");
        }
        if (!wanted.isEmpty() && !kinds.isEmpty() && kinds.stream().noneMatch(this::isWanted)) {
            return new IllegalArgumentException(file + " has no row with the label " + String.join(" or ", wanted)
                    + "; its labels are " + Warnings.examples(kinds));
        }
        return new IllegalArgumentException(file + " has no " + noun + " from " + period + "; its first row is "
                + request(file, manifest.rows().get(0)) + ". Check --start, --end and the time zones");
    }

    private static List<String> kinds(Manifest manifest) {
        var kinds = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        manifest.rows().forEach(row -> kinds.add(row.label()));
        kinds.remove("");
        return List.copyOf(kinds);
    }

    /** A batch goes on past a row that it cannot read. A score without that row would be wrong. */
    private static ClipRequest request(Path file, Manifest.Row row) {
        return row.request().orElseThrow(() -> error(file, row, row.error().orElseThrow()));
    }

    /** Returns the column's name as the file spells it. A row holds only the columns that it fills. */
    private static String confidenceColumn(Manifest manifest) {
        var names = new TreeSet<String>();
        manifest.rows().forEach(row -> names.addAll(row.columns().keySet()));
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
