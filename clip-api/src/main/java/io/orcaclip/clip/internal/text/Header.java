package io.orcaclip.clip.internal.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The row that names the columns, and with it the separator. Whatever stands above it is a title. */
public record Header(int line, char separator, List<String> cells) {
    private static final int SEARCHED_LINES = 100;
    private static final int SEARCHED_CHARS = 1 << 18;

    /** A column that the reader asks for: its spellings, the preferred one first. */
    public record Wanted(List<String> names, boolean required) {
        @Override
        public String toString() {
            return names.get(0)
                    + (names.size() == 1 ? "" : " (or " + String.join(", ", names.subList(1, names.size())) + ")");
        }
    }

    /** The first line that, split at some separator, names every required column. */
    static Header find(String text, List<Wanted> wanted) {
        if (text.isBlank()) throw new TableFault(0, "the file is empty; it needs a header row and data");
        char[] head = text.substring(0, Math.min(text.length(), SEARCHED_CHARS)).toCharArray();
        Header closest = null;
        for (int line = 1; line <= SEARCHED_LINES; line++) {
            Header header = bestSplit(head, line, wanted);
            if (header == null) continue;
            if (header.missing(wanted).isEmpty() && header.matches(wanted) > 0) {
                header.refuseRepeatedNames(wanted);
                return header;
            }
            if (closest == null || header.matches(wanted) > closest.matches(wanted)) closest = header;
        }
        if (closest == null || closest.matches(wanted) == 0) {
            List<Wanted> required = wanted.stream().filter(Wanted::required).toList();
            throw new TableFault(
                    0,
                    "no header row found; add a line that names the columns, with commas, semicolons or tabs between"
                            + " them: " + join(required.isEmpty() ? wanted : required));
        }
        throw new TableFault(
                closest.line,
                "missing column " + join(closest.missing(wanted)) + "; the header has "
                        + String.join(", ", closest.cells));
    }

    private static @Nullable Header bestSplit(char[] head, int line, List<Wanted> wanted) {
        Header best = null;
        int bestScore = -1;
        for (char separator : ",;\t|".toCharArray()) {
            CsvReader.Cells cells = new CsvReader(head, separator, line).next();
            if (cells == null || cells.isBlank()) continue;
            Header header = new Header(line, separator, cells.values());
            int score = header.matches(wanted) * SEARCHED_CHARS + header.cells.size();
            if (score > bestScore) {
                best = header;
                bestScore = score;
            }
        }
        return best;
    }

    /** Where the column stands, under the earliest of its spellings that occurs; -1 if nowhere. */
    public int indexOf(Wanted column) {
        List<String> keys = cells.stream().map(Header::key).toList();
        for (String name : column.names()) {
            int index = keys.indexOf(key(name));
            if (index >= 0) return index;
        }
        return -1;
    }

    /** One distinct name for each column: a blank cell becomes {@code column_3}, a second "note" {@code note_2}. */
    List<String> names() {
        Set<String> taken = new HashSet<>(cells);
        List<String> names = new ArrayList<>();
        for (String cell : cells) {
            String base = cell.isEmpty() ? "column_" + (names.size() + 1) : cell;
            String name = base;
            if (cell.isEmpty() || names.contains(cell)) {
                for (int n = 2; !taken.add(name); n++) name = base + "_" + n;
            }
            names.add(name);
        }
        return List.copyOf(names);
    }

    /** A name without its case, spacing and punctuation: "Feed Slug" and "feed_slug" are one. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder();
        for (char c : Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .toCharArray()) {
            if (Character.isLetterOrDigit(c)) key.append(c);
        }
        return key.toString();
    }

    private void refuseRepeatedNames(List<Wanted> wanted) {
        for (Wanted column : wanted) {
            int index = indexOf(column);
            for (int i = index + 1; index >= 0 && i < cells.size(); i++) {
                if (key(cells.get(i)).equals(key(cells.get(index)))) {
                    throw new TableFault(
                            line,
                            "columns " + (index + 1) + " and " + (i + 1) + " are both named '" + cells.get(i)
                                    + "'; rename or remove one");
                }
            }
        }
    }

    private int matches(List<Wanted> wanted) {
        return (int) wanted.stream().filter(column -> indexOf(column) >= 0).count();
    }

    private List<Wanted> missing(List<Wanted> wanted) {
        return wanted.stream().filter(c -> c.required() && indexOf(c) < 0).toList();
    }

    private static String join(List<Wanted> columns) {
        return columns.stream().map(Wanted::toString).collect(Collectors.joining(" and "));
    }
}
