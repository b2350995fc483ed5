package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.Manifest;
import io.orcaclip.training.quality.QualityCheck;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What is said about a window. Rows with the same window make one sample, which so can have several texts and labels.
 *
 * @param columns those that are carried, under names that no file of the set needs for itself
 */
public record Description(
        List<String> captions, List<String> labels, Map<String, String> columns, boolean doubtfulTime) {
    public static final Description BACKGROUND =
            new Description(List.of("Underwater background sound"), List.of("background"), Map.of(), false);

    private static final Set<String> OWN_COLUMNS = Set.of("key", "flags", "captions", "reason", "detail");

    static Description of(Manifest.Row row) {
        List<String> labels = Arrays.stream(row.label().split(";"))
                .map(String::strip)
                .filter(one -> !one.isEmpty())
                .distinct()
                .toList();
        String text = row.text().isEmpty() && !labels.isEmpty()
                ? "An underwater recording of " + String.join(" and ", labels).replace('_', ' ')
                : row.text();
        List<String> captions = text.isEmpty() ? List.of() : List.of(text);
        return new Description(captions, labels, carried(row.columns()), QualityCheck.hasDoubtfulTime(row.columns()));
    }

    /** The captions as one cell. */
    public String text() {
        return String.join(" | ", captions);
    }

    /** The labels as one cell. */
    public String label() {
        return String.join(";", labels);
    }

    Description and(Description other) {
        Map<String, String> merged = new LinkedHashMap<>(columns);
        other.columns.forEach((name, value) -> merged.merge(name, value, Description::joinIfNew));
        return new Description(
                union(captions, other.captions),
                union(labels, other.labels),
                merged,
                doubtfulTime || other.doubtfulTime);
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
            if (lower.equals("label") || lower.equals("split")) return;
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
