package io.orcaclip.clip;

import io.orcaclip.clip.table.DecimalMark;
import io.orcaclip.clip.table.Decoding;
import io.orcaclip.clip.table.Header;
import io.orcaclip.clip.table.MalformedTable;
import io.orcaclip.clip.table.Records;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
    private static final int WHOLE_TABLE = -1;

    private final Path file;
    private final Header header;
    private final List<String> names;
    private final Map<Column, Integer> indexes = new HashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private final Map<Integer, DecimalMark> marks = new ConcurrentHashMap<>();

    private Table(Path file, String text, List<Column> columns) throws MalformedTable {
        this.file = file;
        this.header = Header.find(text, columns.stream().map(c -> c.wanted).toList());
        this.names = header.names();
        columns.forEach(column -> indexes.put(column, header.indexOf(column.wanted)));
        Records records = header.records(text);
        for (Records.Cells cells = records.next(); cells != null; cells = records.next()) {
            boolean remark = cells.width() == 1
                    && names.size() > 1
                    && (cells.values().get(0).startsWith("#")
                            || cells.values().get(0).equals("```"));
            // Files that were joined end to end repeat their header.
            if (!cells.isBlank() && !remark && !cells.values().equals(header.cells())) rows.add(new Row(cells));
        }
    }

    /**
     * Reads a whole file. Its header is the first row that names every required column.
     *
     * @throws TableException if the file cannot be read, is not text, or lacks a required column
     */
    public static Table read(Path file, Column... columns) {
        if (columns.length == 0) throw new IllegalArgumentException("Name a column by which to find the header");
        try {
            return new Table(file, Decoding.read(file), List.of(columns));
        } catch (MalformedTable e) {
            throw new TableException(file, e.line(), e.reason(), null);
        } catch (NoSuchFileException e) {
            throw new TableException(file, 0, "no such file", e);
        } catch (AccessDeniedException e) {
            throw new TableException(file, 0, "no permission to read this file", e);
        } catch (IOException e) {
            String reason = Files.isDirectory(file) ? "this is a folder, not a file" : "cannot read: " + e.getMessage();
            throw new TableException(file, 0, reason, e);
        }
    }

    /** The columns' names as the file spells them. A blank name reads {@code column_3}, a repeated one {@code x_2}. */
    public List<String> header() {
        return names;
    }

    /** Whether the file has this column, which must be one of those given to {@link #read}. */
    public boolean has(Column column) {
        return indexOf(column) >= 0;
    }

    /** The rows below the header, less empty ones, {@code # remarks} and repeats of the header. */
    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** The column's name as the file spells it, or its preferred name if the file lacks it. */
    String name(Column column) {
        return has(column) ? names.get(indexOf(column)) : column.name();
    }

    TableException headerError(String message) {
        return new TableException(file, header.line(), message, null);
    }

    private int indexOf(Column column) {
        Integer index = indexes.get(column);
        if (index == null) throw new IllegalStateException("Column " + column + " was not given to Table.read");
        return index;
    }

    /** A column's own numbers decide. Failing that, a comma is decimal if it is so elsewhere in the table. */
    private DecimalMark markFor(int index, String cell) {
        if (!DecimalMark.isAmbiguous(cell)) return DecimalMark.UNKNOWN;
        DecimalMark own =
                marks.computeIfAbsent(index, i -> DecimalMark.of(rows.stream().map(row -> row.cell(i))));
        if (own != DecimalMark.UNKNOWN) return own;
        return marks.computeIfAbsent(
                WHOLE_TABLE, i -> DecimalMark.of(rows.stream().flatMap(row -> row.cells.values().stream())));
    }

    /** A column to look for. Case, spacing and punctuation in names do not count; an earlier spelling wins. */
    public static final class Column {
        private final Header.Wanted wanted;

        private Column(boolean required, String name, String... aliases) {
            this.wanted = new Header.Wanted(
                    Stream.concat(Stream.of(name), Stream.of(aliases)).toList(), required);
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
            return wanted.names().get(0);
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
        private final Records.Cells cells;

        private Row(Records.Cells cells) {
            this.cells = cells;
        }

        /** The line of the file on which the row begins, counted from 1. */
        public int line() {
            return cells.line();
        }

        /** The cell without surrounding space; empty if the row or the file lacks it. */
        public String text(Column column) {
            requireSound();
            return cell(indexOf(column));
        }

        /**
         * The cell as a finite number, written with a decimal point or a decimal comma.
         *
         * @throws TableException if it is empty, no number, or ambiguous, like "1,234" with no other number to go by
         */
        public double number(Column column) {
            double value = decimal(column).doubleValue();
            if (Double.isInfinite(value)) throw error(name(column) + " '" + text(column) + "' is too large");
            return value;
        }

        /** The cells of the columns that were not asked for, by name, in the file's order. */
        public Map<String, String> others() {
            requireSound();
            Map<String, String> others = new LinkedHashMap<>();
            for (int i = 0; i < names.size(); i++) {
                boolean padding = header.cells().get(i).isEmpty() && cell(i).isEmpty();
                if (!padding && !indexes.containsValue(i)) others.put(names.get(i), cell(i));
            }
            return Collections.unmodifiableMap(others);
        }

        /** An exception, for the caller to throw, that puts the file and this line before {@code message}. */
        public TableException error(String message) {
            return new TableException(file, line(), message, null);
        }

        BigDecimal decimal(Column column) {
            String text = text(column);
            if (text.isEmpty()) throw error(name(column) + " is empty; it needs a number");
            try {
                return markFor(indexOf(column), text).parse(text);
            } catch (IllegalArgumentException e) {
                throw error(name(column) + " " + e.getMessage());
            }
        }

        /** All the cells as one text, even if the row is not sound. */
        String joined() {
            return String.join(String.valueOf(header.separator()), cells.values());
        }

        private String cell(int index) {
            return index >= 0 && index < cells.values().size() ? cells.values().get(index) : "";
        }

        private void requireSound() {
            if (cells.badQuote()) {
                throw error("a quote is misplaced or never closed; put the whole cell in quotes and double each quote"
                        + " inside it");
            }
            if (cells.width() > names.size()) {
                String separator = header.separator() == '\t' ? "a tab" : "'" + header.separator() + "'";
                throw error("the row has " + cells.width() + " cells and the header " + names.size()
                        + "; put quotes around any cell that holds " + separator);
            }
        }
    }
}
