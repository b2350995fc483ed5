package io.orcaclip.training.labels;

import io.orcaclip.clip.Table;
import io.orcaclip.clip.Table.Column;
import io.orcaclip.clip.TableException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a selection table of Raven's. */
final class RavenTable {
    private static final Column BEGIN = Column.required("Begin Time (s)");
    private static final Column END = Column.required("End Time (s)");
    private static final Column SELECTION = Column.optional("Selection");
    private static final Column PATH = Column.optional("Begin Path");
    private static final Column FILE = Column.optional("Begin File");
    private static final Column OFFSET = Column.optional("File Offset (s)");
    private static final Column LABEL = Column.optional(
            "Label", "Class", "Species", "Annotation", "Call Type", "Tags", "Common Name", "Species Code");
    private static final Column TEXT =
            Column.optional("Text", "Notes", "Note", "Comment", "Comments", "Description", "Annotation");
    // These two say nothing that the manifest needs, and are not carried.
    private static final Column VIEW = Column.optional("View");
    private static final Column LENGTH = Column.optional("Delta Time (s)");

    private RavenTable() {}

    /** A row that cannot be read fails in {@code list}. */
    static List<Selection> read(Path file, LabelList list) {
        Table table = Table.read(file, BEGIN, END, SELECTION, PATH, FILE, OFFSET, LABEL, TEXT, VIEW, LENGTH);
        // A selection has a row for each view, and each view may measure something else.
        Map<List<Object>, Selection> selections = new LinkedHashMap<>();
        for (Table.Row row : table.rows()) {
            try {
                Selection s = selection(table, row);
                // BirdNET writes this one row for a file in which it found nothing.
                if (row.text(LABEL).equals("nocall") && s.isADetection()) {
                    list.leaveOut("that say nocall");
                    continue;
                }
                var key = List.<Object>of(
                        row.text(SELECTION), s.audioFile(), s.start(), s.end(), s.text(), row.text(LABEL));
                Selection first = selections.computeIfAbsent(key, k -> s);
                s.columns().forEach((name, value) -> first.columns().merge(name, value, (a, b) -> a.isEmpty() ? b : a));
            } catch (TableException e) {
                list.fail(file + ", line " + row.line(), new IllegalArgumentException(e.reason(), e));
            }
        }
        if (!table.has(OFFSET)
                && selections.values().stream()
                                .map(Selection::audioFile)
                                .distinct()
                                .count()
                        > 1) {
            throw new IllegalArgumentException(
                    file + ": the table covers several files, and its times run on from one to"
                            + " the next; add the measurement File Offset (s) in Raven, and save it again");
        }
        return new ArrayList<>(selections.values());
    }

    private static Selection selection(Table table, Table.Row row) {
        BigDecimal begin = BigDecimal.valueOf(row.number(BEGIN));
        BigDecimal length = BigDecimal.valueOf(row.number(END)).subtract(begin);
        String audio = row.text(PATH).isEmpty() ? row.text(FILE) : row.text(PATH);
        BigDecimal start = table.has(OFFSET) ? BigDecimal.valueOf(row.number(OFFSET)) : begin;
        if (audio.isEmpty() && start.subtract(begin).abs().doubleValue() > 0.001) {
            throw row.error("the selection is in a later file of several; add the measurement Begin File in Raven");
        }
        Map<String, String> columns = new LinkedHashMap<>();
        columns.put(LabelList.LABEL, row.text(LABEL));
        columns.put("Selection", row.text(SELECTION));
        columns.putAll(row.others());
        String text = row.text(TEXT).isEmpty() ? row.text(LABEL) : row.text(TEXT);
        // Raven quotes nothing, so what stands between two stray quotes is whole rows and no cell.
        if (Stream.concat(Stream.of(text), columns.values().stream())
                .anyMatch(cell -> cell.chars().filter(c -> c == '\t').count() >= 2)) {
            throw row.error(
                    "a cell starts with a quote that a later row closes, which hides the rows between; remove it");
        }
        return new Selection(row.line(), audio, start, start.add(length), text, columns);
    }
}
