package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.TableException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The row that names the columns, and with it the separator. Whatever stands above it is a title. */
public record Header(Path file, int line, char separator, List<String> cells) {
    private static final int SEARCHED_LINES = 100;
    private static final int SEARCHED_CHARS = 1 << 18;
    private static final int QUOTED_CHARS = 600;

    /**
     * A column that the reader asks for.
     *
     * @param name what messages call it
     * @param keys the {@linkplain #key keys} of its spellings, the preferred one first
     * @param remedy what to do if it is missing, or empty. A message names such a column even if it is not required.
     * @param mayNameZone whether "Start (UTC-7)" is a spelling of "start"
     */
    public record Wanted(String name, List<String> keys, boolean required, String remedy, boolean mayNameZone) {}

    /**
     * The first line that names every required column. A line with just one wanted name may be a part of the title, so
     * it gives way to a later one with more.
     *
     * @param splits the ways to read a line, counted from 1, as a header
     */
    static Header find(Path file, IntFunction<Stream<Header>> splits, List<Wanted> wanted) {
        Comparator<Header> likeness = Comparator.<Header>comparingInt(header -> header.matches(wanted))
                .thenComparingInt(header -> header.cells.size());
        Header found = null;
        Header closest = null;
        for (int line = 1; line <= SEARCHED_LINES; line++) {
            Header header = splits.apply(line).max(likeness).orElse(null);
            if (header == null) continue;
            if (closest == null || likeness.compare(header, closest) > 0) closest = header;
            int matches = header.matches(wanted);
            if (matches > (found == null ? 0 : 1) && header.missing(wanted).isEmpty()) {
                found = header;
                if (matches > 1) break;
            }
        }
        if (closest == null) throw new TableException(file, 0, "the file is empty; it needs a header row and data");
        if (found == null) throw closest.unknown(wanted);
        found.refuseRepeatedNames(wanted);
        return found;
    }

    /** Finds the header of delimited text, and with it the separator. */
    static Header find(Path file, String text, List<Wanted> wanted) {
        char[] head = text.substring(0, Math.min(text.length(), SEARCHED_CHARS)).toCharArray();
        return find(
                file,
                line -> Stream.of(',', ';', '\t', '|')
                        .flatMap(separator -> Stream.ofNullable(new CsvReader(head, separator, line).next())
                                .filter(cells -> !cells.isBlank())
                                .map(cells -> new Header(file, line, separator, cells.values()))),
                wanted);
    }

    /** Where the column stands, under the earliest of its spellings that occurs; -1 if nowhere. */
    public int indexOf(Wanted column) {
        return indexOf(column, List.of());
    }

    int indexOf(Wanted column, List<Integer> passedOver) {
        Map<String, Integer> places = new HashMap<>();
        for (int i = cells.size() - 1; i >= 0; i--) {
            if (!passedOver.contains(i)) places.put(key(cells.get(i)), i);
        }
        // Of several zones, UTC is the one that no clock change makes ambiguous.
        for (boolean onlyUtc : column.mayNameZone ? List.of(true, false) : List.<Boolean>of()) {
            for (int i = 0; i < cells.size(); i++) {
                if (!passedOver.contains(i)
                        && (!onlyUtc || HeaderWords.zone(cells.get(i)).matches("UTC|GMT"))) {
                    places.putIfAbsent(HeaderWords.keyWithoutZone(cells.get(i)), i);
                }
            }
        }
        return column.keys().stream()
                .map(places::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(-1);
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
                    throw fault("columns " + (index + 1) + " and " + (i + 1) + " are both named '" + cells.get(i)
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

    /** A fault of the whole table, for which this line is the place to look. */
    TableException fault(String reason) {
        return new TableException(file, line, reason);
    }

    TableException unknown(List<Wanted> wanted) {
        List<Wanted> lacking = wanted.stream()
                .filter(c -> (c.required() || !c.remedy().isEmpty()) && indexOf(c) < 0)
                .toList();
        List<Wanted> missing = lacking.isEmpty() ? wanted : lacking;
        String names = missing.stream().map(Wanted::name).collect(Collectors.joining(" and "));
        String remedies = missing.stream()
                .filter(column -> !column.remedy().isEmpty())
                .map(column -> "; " + column.remedy())
                .collect(Collectors.joining());
        String has = String.join(", ", cells);
        if (has.length() > QUOTED_CHARS) has = has.substring(0, QUOTED_CHARS) + "...";
        if (matches(wanted) > 0) {
            return fault("missing column " + names + "; the header has " + has + remedies);
        }
        return new TableException(
                file,
                0,
                "no header row found; add a line that names the columns, with commas, semicolons or tabs between them: "
                        + names
                        + (remedies.isEmpty()
                                ? ""
                                : ". If line " + line + " (" + has + ") is the header, its names are unknown"
                                        + remedies));
    }
}
