package io.orcaclip.clip;

import io.orcaclip.clip.internal.text.CsvReader;
import io.orcaclip.clip.internal.text.Header;
import io.orcaclip.clip.internal.text.TextFile;
import io.orcaclip.clip.internal.text.TextTable;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A CSV or TSV file as people really save it: UTF-8, UTF-16 or Windows-1252; commas, semicolons, tabs or bars; a title
 * above the header; empty rows; column names in any case and spacing. Immutable and thread-safe.
 *
 * <pre>{@code
 * var file = Table.Column.required("wav_filename", "file");
 * var start = Table.Column.required("start_time_s");
 * for (Table.Row row : Table.read(path, file, start).rows()) {
 *     System.out.println(row.text(file) + " " + row.number(start));
 * }
 * }</pre>
 */
public final class Table {

    private final TextTable table;
    private final Map<Column, Integer> indexes = new HashMap<>();
    private final List<Row> rows;

    private Table(Path file, List<Column> columns) {
        this.table = TextTable.read(file, columns.stream().map(c -> c.wanted).toList());
        this.rows = table.rows.stream().map(Row::new).toList();
        columns.forEach(column -> indexes.put(column, table.header.indexOf(column.wanted)));
    }

    /**
     * Reads a whole file. Its header is the first row that names every required column.
     *
     * @throws TableException if the file cannot be read, is not text, or lacks a required column
     */
    public static Table read(Path file, Column... columns) {
        if (columns.length == 0) throw new IllegalArgumentException("Name a column by which to find the header");
        return new Table(file, List.of(columns));
    }

    /**
     * Reads a file that is no table, or has no header, in the same encodings. Each line ends in {@code \n}.
     *
     * @throws TableException if the file cannot be read, or is not text
     */
    public static String readText(Path file) {
        return TextFile.read(file);
    }

    /** The columns' names as the file spells them. A blank name reads {@code column_3}, a repeated one {@code x_2}. */
    public List<String> header() {
        return table.names;
    }

    /** Whether the file has this column, which must be one of those given to {@link #read}. */
    public boolean has(Column column) {
        return indexOf(column) >= 0;
    }

    /** The rows below the header, less empty ones, {@code # remarks} and repeats of the header. */
    public List<Row> rows() {
        return rows;
    }

    private int indexOf(Column column) {
        Integer index = indexes.get(column);
        if (index == null) throw new IllegalStateException("Column " + column + " was not given to Table.read");
        return index;
    }

    /** A column to look for. Case, spacing and punctuation in names do not count; an earlier spelling wins. */
    public static final class Column {
        private final String name;
        private final Header.Wanted wanted;

        private Column(boolean required, String name, String... aliases) {
            this.name = name;
            this.wanted = new Header.Wanted(
                    aliases.length == 0 ? name : name + " (or " + String.join(", ", aliases) + ")",
                    Stream.concat(Stream.of(name), Stream.of(aliases))
                            .map(Header::key)
                            .toList(),
                    required,
                    "",
                    false);
        }

        /** A column without which the file is refused. */
        public static Column required(String name, String... aliases) {
            return new Column(true, name, aliases);
        }

        /** A column that reads as empty if the file lacks it. */
        public static Column optional(String name, String... aliases) {
            return new Column(false, name, aliases);
        }

        /** The preferred spelling. */
        public String name() {
            return name;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Column column && wanted.equals(column.wanted);
        }

        @Override
        public int hashCode() {
            return wanted.hashCode();
        }

        @Override
        public String toString() {
            return name();
        }
    }

    /**
     * One row. If it has a misplaced quote or more cells than the header, nobody can tell which cell is which: reading
     * any of them throws a {@link TableException}, and the other rows are not affected.
     */
    public final class Row {
        private final CsvReader.Cells cells;

        private Row(CsvReader.Cells cells) {
            this.cells = cells;
        }

        /** The line of the file on which the row begins, counted from 1. */
        public int line() {
            return cells.line();
        }

        /** The cell without surrounding space; empty if the row or the file lacks it. */
        public String text(Column column) {
            requireAligned();
            return cells.get(indexOf(column));
        }

        /**
         * The cell as a finite number, written with a decimal point or a decimal comma.
         *
         * @throws TableException if it is empty, no number, or ambiguous, like "1,234" with no other number to go by
         */
        public double number(Column column) {
            String text = text(column);
            String name = has(column) ? table.names.get(indexOf(column)) : column.name();
            try {
                double value = table.decimal(cells, indexOf(column), name).doubleValue();
                if (Double.isFinite(value)) return value;
            } catch (IllegalArgumentException e) {
                throw error(String.valueOf(e.getMessage()));
            }
            throw error(name + " '" + text + "' is too large");
        }

        /** The cells of the columns that were not asked for, by name, in the file's order. */
        public Map<String, String> others() {
            requireAligned();
            return Collections.unmodifiableMap(table.others(cells, indexes.values()));
        }

        /** An exception, for the caller to throw, that puts the file and this line before {@code message}. */
        public TableException error(String message) {
            return new TableException(table.header.file(), line(), message);
        }

        private void requireAligned() {
            String fault = table.misalignment(cells);
            if (fault != null) throw error(fault);
        }
    }
}
