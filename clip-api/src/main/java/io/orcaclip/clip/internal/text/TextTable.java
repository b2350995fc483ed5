package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.TableException;
import io.orcaclip.clip.internal.text.CsvReader.Cells;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A header and its rows. Columns go by their index, and -1 is a column that the file lacks. Thread-safe. */
public final class TextTable {
    private static final int WHOLE_TABLE = -1;

    public final Header header;
    /** The lines above the header. */
    final List<String> title;

    public final List<String> names;
    public final List<Cells> rows = new ArrayList<>();
    private final Map<Integer, DecimalMark> marks = new ConcurrentHashMap<>();

    private TextTable(Header header, Stream<String> above, Stream<Cells> records) {
        title = above.toList();
        this.header = header;
        names = header.names();
        records.forEach(row -> {
            boolean remark = row.width() == 1
                    && names.size() > 1
                    && (row.get(0).startsWith("#") || row.get(0).equals("```"));
            // This skips the header itself, and its repeats in files that were joined end to end.
            if (!row.isBlank() && !remark && !row.values().equals(header.cells())) rows.add(row);
        });
    }

    /** Reads a whole file, or throws {@link TableException}. */
    public static TextTable read(Path file, List<Header.Wanted> columns) {
        String text = TextFile.read(file);
        Header header = Header.find(file, text, columns);
        var reader = new CsvReader(text.toCharArray(), header.separator(), header.line());
        return new TextTable(
                header,
                text.lines().limit(header.line() - 1L),
                Stream.iterate(reader.next(), Objects::nonNull, row -> reader.next()));
    }

    /** A table of cells that are already split. Short rows, also the header, are filled with empty cells. */
    static TextTable of(Path file, List<List<String>> grid, List<Header.Wanted> columns) {
        int width = grid.stream().mapToInt(List::size).max().orElse(0);
        List<Cells> records = new ArrayList<>();
        for (List<String> row : grid) {
            List<String> cells = new ArrayList<>(row);
            cells.addAll(Collections.nCopies(width - row.size(), ""));
            records.add(new Cells(records.size() + 1, cells, false).map(CsvReader::trim));
        }
        Header header = Header.find(
                file,
                line -> records.stream()
                        .skip(line - 1L)
                        .limit(1)
                        .filter(row -> !row.isBlank())
                        .map(row -> new Header(file, line, ',', row.values())),
                columns);
        return new TextTable(
                header,
                grid.stream().limit(header.line() - 1L).map(row -> String.join(" ", row)),
                records.stream().skip(header.line()));
    }

    /** Why it is not clear which cell belongs to which column; null if it is clear. */
    public @Nullable String misalignment(Cells row) {
        if (row.badQuote()) {
            return "a quote is misplaced or never closed; put the whole cell in quotes and double each quote inside it";
        }
        if (row.width() <= names.size()) return null;
        return "the row has " + row.width() + " cells and the header " + names.size() + "; put quotes around any cell"
                + " that holds " + (header.separator() == '\t' ? "a tab" : "'" + header.separator() + "'");
    }

    /** The row's cells outside the {@code used} columns, by name, in the file's order. */
    public Map<String, String> others(Cells row, Collection<Integer> used) {
        Map<String, String> others = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            boolean padding = header.cells().get(i).isEmpty() && row.get(i).isEmpty();
            if (!padding && !used.contains(i)) others.put(names.get(i), row.get(i));
        }
        return others;
    }

    /** The cell as a number. Otherwise throws {@link IllegalArgumentException}, calling the column {@code name}. */
    public BigDecimal decimal(Cells row, int column, String name) {
        String cell = row.get(column);
        if (cell.isEmpty()) throw new IllegalArgumentException(name + " is empty; it needs a number");
        return (DecimalMark.isAmbiguous(cell) ? markOf(column) : DecimalMark.UNKNOWN).parse(cell, name);
    }

    /** The decimal mark that the column's other numbers use, or else the one that the rest of the table uses. */
    private DecimalMark markOf(int column) {
        DecimalMark own =
                marks.computeIfAbsent(column, i -> DecimalMark.of(rows.stream().map(row -> row.get(i))));
        if (own != DecimalMark.UNKNOWN) return own;
        return marks.computeIfAbsent(
                WHOLE_TABLE, i -> DecimalMark.of(rows.stream().flatMap(row -> row.values().stream())));
    }
}
