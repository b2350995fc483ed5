package io.orcaclip.cli;

import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.TableException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Reads a manifest from a sheet of an .xlsx workbook. */
final class Workbook {
    private static final byte[] ZIP = {'P', 'K', 3, 4};

    private Workbook() {}

    /** Goes by the content, not by the name. A pipe is left unread. */
    static boolean isOne(Path file) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) return false;
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(ZIP.length), ZIP);
        }
    }

    /** Reads the sheet with this name, or else the first visible one that has a manifest's columns. */
    static Manifest read(Path file, @Nullable String name, Manifest.Reader reader) {
        Map<String, List<List<String>>> sheets = sheets(file, name);
        String names = String.join(", ", sheets.keySet());
        TableException first = null;
        for (var sheet : sheets.entrySet()) {
            try {
                Manifest manifest = reader.read(file, sheet.getValue());
                if (sheets.size() > 1) {
                    LoggerFactory.getLogger(Workbook.class)
                            .warn("Of the sheets {}, only {} is read. --sheet names another.", names, sheet.getKey());
                }
                return manifest;
            } catch (TableException e) {
                // A sheet that has a header, but lacks something, must not be passed over for a later one.
                if (first == null || e.line() > 0) first = e;
                if (e.line() > 0) break;
            }
        }
        if (first == null) throw new IllegalArgumentException(file + ": there are no cells to read");
        if (sheets.size() == 1) throw first;
        throw new IllegalArgumentException(first.getMessage() + ". --sheet chooses among the sheets " + names, first);
    }

    /** The cells of the sheets that may be meant and are not empty. */
    private static Map<String, List<List<String>>> sheets(Path file, @Nullable String name) {
        try (var parts = new WorkbookParts(file);
                var book = new ReadableWorkbook(parts.copy.toFile(), new ReadingOptions(true, true))) {
            List<Sheet> meant = book.getSheets()
                    .filter(sheet -> name == null
                            ? sheet.getVisibility() == SheetVisibility.VISIBLE
                            : sheet.getName().strip().equalsIgnoreCase(name.strip()))
                    .toList();
            if (meant.isEmpty() && name != null) {
                throw new IllegalArgumentException(file + " has no sheet '" + name + "'; it has "
                        + String.join(", ", book.getSheets().map(Sheet::getName).toList()));
            }
            Map<String, List<List<String>>> sheets = new LinkedHashMap<>();
            for (Sheet sheet : meant) {
                List<List<String>> cells = cells(sheet, book.isDate1904());
                parts.merged(sheet.getId()).forEach(range -> fillDown(cells, range));
                if (!cells.isEmpty()) sheets.put(sheet.getName(), cells);
            }
            return sheets;
        } catch (IOException
                | UncheckedIOException
                | ExcelReaderException
                | IllegalStateException
                | NullPointerException e) {
            // The reader throws the last two for a zip file of something else.
            throw new IllegalArgumentException(
                    file
                            + ": this is a zip file, but no .xlsx workbook that can be read; save it as .xlsx or CSV UTF-8",
                    e);
        }
    }

    /** A cell that is merged down applies to each of its rows. One that is merged across, like a title, has one column. */
    private static void fillDown(List<List<String>> rows, CellRangeAddress range) {
        int column = range.getFirstColumn();
        if (range.getFirstRow() >= rows.size()
                || column >= rows.get(range.getFirstRow()).size()) return;
        for (int i = range.getFirstRow() + 1; i <= Math.min(range.getLastRow(), rows.size() - 1); i++) {
            if (rows.get(i).isEmpty()) continue;
            List<String> cells = new ArrayList<>(rows.get(i));
            while (cells.size() <= column) cells.add("");
            cells.set(column, rows.get(range.getFirstRow()).get(column));
            rows.set(i, cells);
        }
    }

    /** Empty rows keep their place, so that a line in a message is the sheet's row number. */
    private static List<List<String>> cells(Sheet sheet, boolean from1904) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        List<Cell> formulas = new ArrayList<>();
        try (Stream<Row> stream = sheet.openStream()) {
            stream.forEach(row -> {
                row.stream()
                        .filter(cell -> cell != null && cell.getFormula() != null)
                        .forEach(formulas::add);
                List<String> cells = row.stream()
                        .map(cell -> cell == null ? "" : CellText.of(cell, from1904))
                        .toList();
                int width = cells.size();
                while (width > 0 && cells.get(width - 1).isEmpty()) width--;
                if (width == 0) return;
                while (rows.size() < row.getRowNum() - 1) rows.add(List.of());
                rows.add(cells.subList(0, width));
            });
        }
        // A program that writes formulas may leave their results out. One alone looks the same as a result of "".
        if (!formulas.isEmpty() && formulas.stream().allMatch(cell -> cell.getValue() == null)) {
            LoggerFactory.getLogger(Workbook.class)
                    .warn(
                            "The formulas of the sheet {}, such as in {}, have no results and read as empty. If they should have, open the workbook in a spreadsheet and save it again.",
                            sheet.getName(),
                            formulas.get(0).getAddress());
        }
        return rows;
    }
}
