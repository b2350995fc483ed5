package io.orcaclip.clip.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.orcaclip.clip.ClipRequest;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The manifest of a batch's failed rows. A cell that a spreadsheet would run as a formula gets an apostrophe before it.
 * The column of causes marks such a file, and only there is the apostrophe taken off again.
 */
public final class RetryManifest {
    /** The column of causes. */
    static final String ERROR_COLUMN = "orcaclip_error";

    private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\uff1d\uff0b\uff0d\uff20]");

    private RetryManifest() {}

    public static void write(List<ManifestRow> rows, List<String> causes, OutputStream out) throws IOException {
        Set<String> carried = new LinkedHashSet<>();
        rows.forEach(row -> carried.addAll(row.columns().keySet()));
        var writer = new OutputStreamWriter(out, UTF_8);
        // Without a byte order mark, Excel reads UTF-8 as a code page.
        writer.write('\ufeff');
        try (CsvGenerator csv = new CsvFactory().createGenerator(writer)) {
            // With every cell quoted, a spreadsheet that splits at semicolons finds no formula inside one.
            csv.enable(CsvGenerator.Feature.ALWAYS_QUOTE_STRINGS).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            csv.setSchema(CsvSchema.emptySchema().withLineSeparator("\r\n"));
            List<String> header = new ArrayList<>(List.of("feedSlug", "start", "end", "duration", "text"));
            header.addAll(carried);
            write(csv, header, ERROR_COLUMN);
            for (int i = 0; i < rows.size(); i++) {
                ManifestRow row = rows.get(i);
                List<String> cells = new ArrayList<>(where(row));
                cells.add(row.text());
                carried.forEach(name -> cells.add(row.columns().getOrDefault(name, "")));
                write(csv, cells, causes.get(i));
            }
        }
        writer.flush();
    }

    static String unescape(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }

    /** The feed, start, end and duration as cells. */
    private static List<String> where(ManifestRow row) {
        if (row.unreadable() != null) return row.unreadable().cells();
        ClipRequest request = row.requestOrThrow();
        return List.of(
                request.feed().slug(), request.start().toString(), request.end().toString(), "");
    }

    private static void write(CsvGenerator csv, List<String> cells, String error) throws IOException {
        csv.writeStartArray();
        for (String cell : cells) csv.writeString(FORMULA.matcher(cell).lookingAt() ? "'" + cell : cell);
        csv.writeString(error);
        csv.writeEndArray();
    }
}
