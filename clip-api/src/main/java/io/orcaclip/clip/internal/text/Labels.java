package io.orcaclip.clip.internal.text;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the label of a row or a pair among its columns, and makes a caption of it. */
public final class Labels {
    /** Stands for the label in the template of a caption. */
    public static final String PLACEHOLDER = "{label}";

    private static final Comparator<String> PREFERRED_FIRST =
            Comparator.comparingInt(Labels::rank).thenComparing(Comparator.naturalOrder());

    private Labels() {}

    public static boolean isColumn(String name) {
        return rank(name) >= 0;
    }

    /** The cell in the column that holds labels; empty if there is no such column. */
    public static String in(Map<String, String> cells) {
        return cells.keySet().stream()
                .filter(Labels::isColumn)
                .min(PREFERRED_FIRST)
                .map(cells::get)
                .orElse("");
    }

    /** These cells with another label. To have none, they must also lose a column such as Species. */
    public static Map<String, String> set(Map<String, String> cells, String label) {
        Map<String, String> changed = new HashMap<>(cells);
        changed.keySet().removeIf(name -> label.isEmpty() ? isColumn(name) : rank(name) == 0);
        if (!label.isEmpty()) changed.put("label", label);
        return changed;
    }

    /** The labels in a cell, which has semicolons between them. */
    public static List<String> split(String cell) {
        return Arrays.stream(cell.split(";"))
                .map(String::strip)
                .filter(label -> !label.isEmpty())
                .distinct()
                .toList();
    }

    /** The caption for a sound of which only the labels are known; empty if the cell has none. */
    public static String caption(String cell) {
        String names = String.join(" and ", split(cell)).replace('_', ' ');
        return names.isEmpty() ? "" : "An underwater recording of " + names;
    }

    private static int rank(String name) {
        return ColumnNames.LABEL.indexOf(Header.key(name));
    }
}
