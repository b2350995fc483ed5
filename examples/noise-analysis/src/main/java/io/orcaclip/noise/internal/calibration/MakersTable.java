package io.orcaclip.noise.internal.calibration;

import io.orcaclip.clip.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A sensitivity table without a header, or with unknown column names. Its columns are recognised by their values. */
public final class MakersTable {
    /** No hydrophone is more sensitive. A table above this holds deviations, or has lost its signs. */
    public static final double HIGHEST_DECIBELS = -50;

    private static final List<String> SEPARATORS = List.of(";", "\t", "\\|", ",", "\\s+");
    private static final Pattern FREQUENCY_NAME = Pattern.compile("(?i)fr[eé][qck]|hz|^f$");

    /** "kHz" as a unit, and not in a title's range such as "1 to 200 kHz". */
    private static final Pattern KILOHERTZ = Pattern.compile("(?i)(?<![\\d.]\\s?)(k\\s?hz|kilohertz)");

    /** One row of numbers, and its line in the file. */
    public record Point(int line, double hertz, double decibels) {}

    private final Path file;

    /** Whether the last line above the numbers ends in an empty cell. */
    private boolean endsInSeparator;

    private final List<List<String>> above = new ArrayList<>();
    private final Map<Integer, List<String>> rowsByLine = new LinkedHashMap<>();

    private MakersTable(Path file, List<String> lines, String separator) {
        this.file = file;
        for (int i = 0; i < lines.size(); i++) {
            List<String> cells = split(lines.get(i), separator);
            if (rowsByLine.isEmpty() && !isData(cells)) {
                above.add(cells);
                endsInSeparator =
                        cells.isEmpty() ? endsInSeparator : lines.get(i).matches(".*[,;|\\t]");
            } else if (!cells.isEmpty()
                    && !cells.get(0).startsWith("#")
                    && !cells.get(0).equals("```")
                    && !above.contains(cells)) {
                rowsByLine.put(i + 1, cells);
            }
        }
        above.removeIf(List::isEmpty);
    }

    /** Returns the rows, or throws {@link IllegalArgumentException} naming the line that cannot be read. */
    public static List<Point> read(Path file) {
        List<String> lines = Table.readText(file).lines().toList();
        String separator = Collections.max(
                SEPARATORS,
                Comparator.comparingLong(candidate -> lines.stream()
                        .filter(line -> isData(split(line, candidate)))
                        .count()));
        return new MakersTable(file, lines, separator).points();
    }

    private static List<String> split(String line, String separator) {
        var cells = new ArrayList<String>();
        for (String cell : line.strip().split("(?:" + separator + ")(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)", -1)) {
            cells.add(cell.replace("\"", "")
                    .replaceAll("\\h", " ")
                    .replaceAll("(?<=\\d) (?=\\d{3}(?!\\d))", "")
                    .strip());
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private static boolean isData(List<String> cells) {
        return cells.stream().filter(TableNumbers::isNumber).count() >= 2
                && cells.stream().anyMatch(TableNumbers::isNegative);
    }

    private List<Point> points() {
        if (rowsByLine.isEmpty()) {
            throw new IllegalArgumentException(file
                    + ": no line holds a frequency and a negative sensitivity in dB re 1 V/µPa, such as 1000,-172.8");
        }
        var numbers = new TableNumbers(
                rowsByLine.values().stream().flatMap(List::stream).toList());
        int firstLine = rowsByLine.keySet().iterator().next();
        List<String> first = rowsByLine.values().iterator().next();
        List<Integer> numeric = IntStream.range(0, first.size())
                .filter(c -> TableNumbers.isNumber(first.get(c)))
                .boxed()
                .toList();
        List<Integer> negative = numeric.stream()
                .filter(c -> TableNumbers.isNegative(first.get(c)))
                .toList();
        int decibels = only(negative, c -> number(numbers, firstLine, first, c) <= HIGHEST_DECIBELS, "sensitivity");
        int hertz = only(
                numeric.stream().filter(c -> !negative.contains(c)).toList(),
                c -> FREQUENCY_NAME.matcher(heading(c)).find(),
                "frequency");
        boolean kilohertz = KILOHERTZ.matcher(heading(hertz)).find()
                || (numeric.size() == 2
                        && above.stream().flatMap(List::stream).anyMatch(KILOHERTZ.asPredicate())
                        && !heading(hertz).matches("(?is).*\\bhz\\b.*"));
        List<String> before = above.isEmpty() ? List.of() : above.get(above.size() - 1);
        // A first row with a bad or empty cell would otherwise pass for a header.
        if ((before.size() == first.size() || (before.size() < first.size() && endsInSeparator))
                && IntStream.of(hertz, decibels)
                        .anyMatch(c -> c < before.size() && TableNumbers.isNumber(before.get(c)))) {
            throw new IllegalArgumentException(file + ", line " + (firstLine - 1) + ": '" + String.join(" ", before)
                    + "' is neither a header nor a frequency and a negative sensitivity");
        }
        var points = new ArrayList<Point>();
        rowsByLine.forEach((line, cells) -> {
            if (cells.size() > Math.max(first.size(), before.size())) {
                throw new IllegalArgumentException(file + ", line " + line + ": it has more cells than line "
                        + firstLine + "; remove any separator inside a number");
            }
            double frequency = number(numbers, line, cells, hertz);
            String cell = cells.get(hertz).toLowerCase(Locale.ROOT);
            points.add(new Point(
                    line,
                    frequency * (cell.endsWith("khz") || (kilohertz && !cell.endsWith("hz")) ? 1000 : 1),
                    number(numbers, line, cells, decibels)));
        });
        return points;
    }

    /** Returns the one candidate column, or the one among several that passes the test. */
    private int only(List<Integer> candidates, Predicate<Integer> test, String name) {
        List<Integer> left = candidates.size() == 1
                ? candidates
                : candidates.stream().filter(test).toList();
        if (left.size() != 1) {
            throw new IllegalArgumentException(file + ": cannot tell which column holds the " + name
                    + "; add a header that names one column frequency and one sensitivity");
        }
        return left.get(0);
    }

    /** Returns a column's cells in the two lines above the numbers: its name, and perhaps its unit. */
    private String heading(int column) {
        return above.stream()
                .skip(Math.max(0, above.size() - 2))
                .filter(cells -> cells.size() > Math.max(1, column))
                .map(cells -> cells.get(column))
                .collect(Collectors.joining(" "));
    }

    private double number(TableNumbers numbers, int line, List<String> cells, int column) {
        try {
            return numbers.parse(column < cells.size() ? cells.get(column) : "");
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + ", line " + line + ": " + e.getMessage(), e);
        }
    }
}
