package io.orcaclip.clip;

import io.orcaclip.clip.internal.batch.StoredPair;
import io.orcaclip.clip.internal.text.CsvReader.Cells;
import io.orcaclip.clip.internal.text.Header;
import io.orcaclip.clip.internal.text.Labels;
import io.orcaclip.clip.internal.text.ManifestParser;
import io.orcaclip.clip.internal.text.RowText;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Wraps what the parser reads in the API's types. */
final class ManifestRows {
    private static final Set<String> OWN_COLUMNS =
            Set.of("feedslug", "start", "end", "duration", "text", "orcacliperror");

    private ManifestRows() {}

    static List<Manifest.Row> of(Path file, ManifestParser parser) {
        List<Manifest.Row> rows =
                parser.rows().stream().map(row -> row(file, parser, row)).toList();
        parser.warn(file);
        return rows;
    }

    /** The columns that are not empty, under names that neither a pair nor a manifest needs for itself. */
    static Map<String, String> carried(Map<String, String> given) {
        Map<String, String> carried = new LinkedHashMap<>();
        // Without its empty cell, a row that has no label would take one from the next column that could hold it.
        boolean unlabelled = RowText.tidy(Labels.in(given)).isEmpty();
        given.forEach((name, value) -> {
            String free = RowText.tidy(name);
            if (StoredPair.isReserved(free)
                    || OWN_COLUMNS.contains(Header.key(free))
                    || (unlabelled && Labels.isColumn(free))) {
                do free += "_original";
                while (given.containsKey(free));
            }
            if (!RowText.tidy(value).isEmpty()) carried.put(free, RowText.tidy(value));
        });
        return carried.isEmpty() ? Map.of() : Collections.unmodifiableMap(carried);
    }

    private static Manifest.Row row(Path file, ManifestParser parser, Cells row) {
        Map<String, String> columns = parser.carried(row);
        String text = parser.text(row, columns);
        try {
            var span = parser.span(row);
            var request = ClipRequest.feed(span.feed()).from(span.start()).to(span.end());
            return new Manifest.Row(row.line(), request, null, text, columns);
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
            var cause = new TableException(file, row.line(), String.valueOf(e.getMessage()), null);
            var fault =
                    new Manifest.Unreadable(cause, parser.asWritten(row), parser.startSaysUtc(), parser.endSaysUtc());
            return new Manifest.Row(row.line(), null, fault, text, columns);
        }
    }
}
