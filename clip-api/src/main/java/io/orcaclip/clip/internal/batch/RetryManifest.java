package io.orcaclip.clip.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.orcaclip.clip.internal.text.FormulaGuard;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The manifest of a batch's failed rows. A cell that a spreadsheet would run as a formula gets an apostrophe before it.
 * The column of causes marks such a file, and only there is the apostrophe taken off again.
 */
public final class RetryManifest {
    /** A failed row. {@code where} has its feed, start, end and duration as cells. */
    public record Row(List<String> where, String text, Map<String, String> columns, String error) {}

    private RetryManifest() {}

    public static void write(List<Row> rows, OutputStream out) throws IOException {
        Set<String> carried = new LinkedHashSet<>();
        rows.forEach(row -> carried.addAll(row.columns.keySet()));
        var writer = new OutputStreamWriter(out, UTF_8);
        // Without a byte order mark, Excel reads UTF-8 as a code page.
        writer.write('\ufeff');
        try (CsvGenerator csv = new CsvFactory().createGenerator(writer)) {
            // With every cell quoted, a spreadsheet that splits at semicolons finds no formula inside one.
            csv.enable(CsvGenerator.Feature.ALWAYS_QUOTE_STRINGS).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            csv.setSchema(CsvSchema.emptySchema().withLineSeparator("\r\n"));
            List<String> header = new ArrayList<>(List.of("feedSlug", "start", "end", "duration", "text"));
            header.addAll(carried);
            write(csv, header, FormulaGuard.ERROR_COLUMN);
            for (Row row : rows) {
                List<String> cells = new ArrayList<>(row.where);
                cells.add(row.text);
                carried.forEach(name -> cells.add(row.columns.getOrDefault(name, "")));
                write(csv, cells, row.error);
            }
        }
        writer.flush();
    }

    private static void write(CsvGenerator csv, List<String> cells, String error) throws IOException {
        csv.writeStartArray();
        for (String cell : cells) csv.writeString(FormulaGuard.escape(cell));
        csv.writeString(error);
        csv.writeEndArray();
    }
}
