package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.ClipRequest;
import java.text.Normalizer;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What one row of a manifest says. It has either a request, or the reason why not.
 *
 * @param template how the text was made from the label; empty if it was not
 */
public record ManifestRow(
        @Nullable ClipRequest request,
        @Nullable Unreadable unreadable,
        String text,
        String template,
        Map<String, String> columns) {
    /** Half of a cut-off emoji, which UTF-8 cannot hold. */
    private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

    private static final Set<String> PAIR_KEYS = Set.of("url", "id", "file_name", "schema_version");
    private static final Set<String> MANIFEST_COLUMNS =
            Set.of("feedslug", "start", "end", "duration", "text", "orcacliperror");

    /** Why a row names no clip, its feed, start, end and duration as written, and the times that could be read. */
    public record Unreadable(IllegalArgumentException cause, List<String> cells, List<Instant> times) {}

    public ManifestRow {
        text = tidy(text);
        template = tidy(template);
        columns = carried(columns);
    }

    /** Makes texts that look the same equal. */
    public static String tidy(String text) {
        String plain = Normalizer.normalize(CsvReader.trim(text), Normalizer.Form.NFC)
                .replace('\u00a0', ' ')
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        return LONE_SURROGATE.matcher(plain).replaceAll("\ufffd");
    }

    public ClipRequest requestOrThrow() {
        if (request == null) throw Objects.requireNonNull(unreadable).cause();
        return request;
    }

    /** The text of the row's pair; empty if it makes none. */
    public String caption() {
        return text.isEmpty() ? Labels.caption(Labels.in(columns)) : text;
    }

    /** The columns that are not empty, under names that neither a pair nor a manifest needs for itself. */
    private static Map<String, String> carried(Map<String, String> given) {
        Map<String, String> carried = new LinkedHashMap<>();
        // Without its empty cell, a row that has no label would take one from the next column that could hold it.
        boolean unlabelled = tidy(Labels.in(given)).isEmpty();
        given.forEach((name, value) -> {
            String free = tidy(name);
            if (isReserved(free) || (unlabelled && Labels.isColumn(free))) {
                do free += "_original";
                while (given.containsKey(free));
            }
            if (!tidy(value).isEmpty()) carried.put(free, tidy(value));
        });
        return carried.isEmpty() ? Map.of() : Collections.unmodifiableMap(carried);
    }

    /** Hugging Face's loader would take the last two for audio. */
    private static boolean isReserved(String name) {
        return PAIR_KEYS.contains(name)
                || MANIFEST_COLUMNS.contains(Header.key(name))
                || name.equals("audio")
                || name.endsWith("_file_name");
    }
}
