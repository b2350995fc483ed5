package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.Manifest;
import io.orcaclip.training.quality.QualityCheck;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What is said about a window. Several rows can sound in one, which so can have several texts, labels and origins.
 *
 * @param origins the names of the sources that say it
 * @param columns those that are carried, under names that no file of the set needs for itself
 */
public record Description(
        List<String> captions,
        List<String> labels,
        List<String> origins,
        Map<String, String> columns,
        boolean doubtfulTime) {
    /** The label that says that there is nothing to hear. It can stand beside no other. */
    public static final String BACKGROUND = "background";

    public static final Description DRAWN = new Description(
            List.of("Underwater background sound"), List.of(BACKGROUND), List.of("(drawn)"), Map.of(), false);

    private static final Set<String> NOT_CARRIED = Set.of("label", "split", "caption_template");
    private static final Set<String> OWN_COLUMNS = Set.of("key", "flags", "origin", "captions", "reason", "detail");

    static Description of(Manifest.Row row, List<String> origins) {
        String caption = row.caption();
        return new Description(
                caption.isEmpty() ? List.of() : List.of(caption),
                row.labels(),
                origins,
                carried(row.columns()),
                QualityCheck.hasDoubtfulTime(row.columns()));
    }

    /** The captions as one cell. */
    public String text() {
        return String.join(" | ", captions);
    }

    /** The labels as one cell. */
    public String label() {
        return String.join(";", labels);
    }

    /** The origins as one cell. */
    public String origin() {
        return String.join(";", origins);
    }

    boolean has(String label) {
        return labels.stream().anyMatch(label::equalsIgnoreCase);
    }

    boolean isBackground() {
        return has(BACKGROUND);
    }

    /** Whether it has a label that says that there is something to hear. */
    boolean namesASound() {
        return labels.stream().anyMatch(label -> !label.equalsIgnoreCase(BACKGROUND));
    }

    /** Whether the labels are the same, in any order. */
    public boolean hasTheLabelsOf(Description other) {
        return Set.copyOf(labels).equals(Set.copyOf(other.labels));
    }

    /** Adds what another row says about the very same window. */
    Description and(Description other) {
        Map<String, String> merged = new LinkedHashMap<>(columns);
        other.columns.forEach((name, value) -> merged.merge(name, value, Description::joinIfNew));
        return and(other, merged, doubtfulTime || other.doubtfulTime);
    }

    /** Adds the labels of a row that also sounds in the window, with its text and origin if one of them is new. */
    Description withLabelsOf(Description other) {
        return other.labels.stream().allMatch(this::has)
                ? this
                : and(other, columns, doubtfulTime || other.doubtfulTime);
    }

    /** Labels from several rows are sorted, so that one mixture has one spelling in the index. */
    private Description and(Description other, Map<String, String> allColumns, boolean doubtful) {
        List<String> added = other.labels.stream().filter(label -> !has(label)).toList();
        List<String> allLabels = labels.isEmpty() || added.isEmpty()
                ? union(labels, added)
                : union(labels, added).stream().sorted().toList();
        return new Description(
                union(captions, other.captions), allLabels, union(origins, other.origins), allColumns, doubtful);
    }

    private static String joinIfNew(String values, String value) {
        return (" | " + values + " | ").contains(" | " + value + " | ") ? values : values + " | " + value;
    }

    private static List<String> union(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }

    private static Map<String, String> carried(Map<String, String> given) {
        Map<String, String> carried = new LinkedHashMap<>();
        given.forEach((name, value) -> {
            String lower = name.toLowerCase(Locale.ROOT);
            if (NOT_CARRIED.contains(lower)) return;
            String free = name;
            if (OWN_COLUMNS.contains(lower)) {
                do free += "_original";
                while (given.containsKey(free));
            }
            carried.put(free, value);
        });
        return carried.isEmpty() ? Map.of() : carried;
    }
}
