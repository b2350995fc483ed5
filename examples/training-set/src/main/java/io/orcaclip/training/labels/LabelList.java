package io.orcaclip.training.labels;

import io.orcaclip.cli.Csv;
import io.orcaclip.clip.Manifest;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a source gave: rows of a manifest, and an account of all that did not become one. */
public final class LabelList {
    /** The reason for which {@link #leftOut()} counts the labels of other feeds, times and categories. */
    public static final String FILTERED = "outside the filters";

    static final String LABEL = "label";
    static final String DOUBTFUL_TIME = "doubtful_time";

    private final Set<String> columns;
    private final List<Manifest.Row> rows = new ArrayList<>();
    private final List<String> errors = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, Integer> leftOut = new LinkedHashMap<>();

    /** The source's own columns, which are printed even if they are empty in every row. */
    LabelList(String... columns) {
        this.columns = new LinkedHashSet<>(List.of(columns));
    }

    /** The labels. One that could not be read is a row without a request, which fails in a batch. */
    public Manifest manifest() {
        return Manifest.of(rows);
    }

    /** A line for each label that could not be read or placed in time. */
    public List<String> errors() {
        return Collections.unmodifiableList(errors);
    }

    /** What the user should know about the labels as a whole. */
    public List<String> warnings() {
        return Collections.unmodifiableList(warnings);
    }

    /** How many labels were left out on purpose, by reason, such as "hidden". */
    public Map<String, Integer> leftOut() {
        return Collections.unmodifiableMap(leftOut);
    }

    /** How many rows are marked {@code doubtful_time}. */
    public long doubtfulTimes() {
        return rows.stream()
                .filter(row -> row.columns().containsKey(DOUBTFUL_TIME))
                .count();
    }

    /** Writes the rows that could be read: {@code feedSlug,start,end,text,label}, then the source's own columns. */
    public void writeCsv(Writer out) throws IOException {
        Set<String> own = new LinkedHashSet<>(columns);
        rows.forEach(row -> own.addAll(row.columns().keySet()));
        own.remove(LABEL);
        out.write(Csv.row(Stream.concat(Stream.of("feedSlug", "start", "end", "text", LABEL), own.stream())
                .toList()));
        for (Manifest.Row row : rows) {
            if (row.request().isEmpty()) continue;
            var request = row.request().get();
            var cells = Stream.of(
                    request.feed().slug(),
                    request.start().toString(),
                    request.end().toString(),
                    row.text(),
                    row.label());
            out.write(Csv.row(Stream.concat(
                            cells, own.stream().map(name -> row.columns().getOrDefault(name, "")))
                    .toList()));
        }
        out.flush();
    }

    /** The counts, such as "3 rows. Left out: 1 hidden." */
    @Override
    public String toString() {
        int good = rows.size() - errors.size();
        String reasons = leftOut.entrySet().stream()
                .map(reason -> reason.getValue() + " " + reason.getKey())
                .collect(Collectors.joining(", "));
        return good
                + (good == 1 ? " row" : " rows")
                + (errors.isEmpty() ? "" : ", and " + errors.size() + " that failed")
                + (reasons.isEmpty() ? "." : ". Left out: " + reasons + ".");
    }

    /** {@code name} is what a person would look for in the source to find the row. */
    void add(String name, Manifest.Row row) {
        rows.add(row);
        row.error().ifPresent(reason -> errors.add(name + ": " + reason));
    }

    void fail(String name, RuntimeException cause) {
        add(name, Manifest.Row.unreadable(String.valueOf(cause.getMessage()), "", Map.of()));
    }

    void leaveOut(String reason) {
        leftOut.merge(reason, 1, Integer::sum);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** A mistyped filter would otherwise just select nothing. */
    void warnOfAbsent(String item, String field, Stream<String> wanted, Stream<String> found) {
        Set<String> present = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        found.filter(name -> !name.isEmpty()).forEach(present::add);
        wanted.filter(name -> !present.isEmpty() && !present.contains(name))
                .forEach(name -> warn("no " + item + " has the " + field + " '" + name + "'; they have "
                        + String.join(", ", present) + "."));
    }
}
