package io.orcaclip.clip;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The manifest of a batch's failed rows. A cell that a spreadsheet would run as a formula gets an apostrophe before it.
 * The column of causes marks such a file, and only there is the apostrophe taken off again.
 */
final class RetryManifest {
    static final String ERROR_COLUMN = "orcaclip_error";

    private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\uff1d\uff0b\uff0d\uff20]");

    private RetryManifest() {}

    static void write(List<BatchReport.Row> rows, OutputStream out) throws IOException {
        Set<String> carried = new LinkedHashSet<>();
        rows.forEach(row -> carried.addAll(row.input().columns().keySet()));
        var writer = new OutputStreamWriter(out, UTF_8);
        // Without the mark, Excel reads UTF-8 as a code page.
        writer.write('\ufeff');
        try (CsvGenerator csv = new CsvFactory().createGenerator(writer)) {
            // With every cell quoted, a spreadsheet that splits at semicolons finds no formula inside one.
            csv.enable(CsvGenerator.Feature.ALWAYS_QUOTE_STRINGS).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            csv.setSchema(CsvSchema.emptySchema().withLineSeparator("\r\n"));
            List<String> header = new ArrayList<>(List.of(
                    "feedSlug",
                    "start" + zone(rows, Manifest.Unreadable::utcStart),
                    "end" + zone(rows, Manifest.Unreadable::utcEnd),
                    "duration",
                    "text"));
            header.addAll(carried);
            write(csv, header, ERROR_COLUMN);
            for (BatchReport.Row row : rows) {
                List<String> cells = new ArrayList<>(row.input().where());
                cells.add(row.input().text());
                carried.forEach(name -> cells.add(row.input().columns().getOrDefault(name, "")));
                write(csv, cells, row.toString());
            }
        }
        writer.flush();
    }

    /** A time that is copied as it was written keeps the zone that its column gave it. All others end in Z. */
    private static String zone(List<BatchReport.Row> rows, Predicate<Manifest.Unreadable> saidUtc) {
        return rows.stream().flatMap(row -> row.input().fault().stream()).anyMatch(saidUtc) ? " (UTC)" : "";
    }

    private static void write(CsvGenerator csv, List<String> cells, String error) throws IOException {
        csv.writeStartArray();
        for (String cell : cells) csv.writeString(FORMULA.matcher(cell).lookingAt() ? "'" + cell : cell);
        csv.writeString(error);
        csv.writeEndArray();
    }

    static String unescape(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }
}
