package io.orcaclip.clip.internal.batch;

import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A text and its clip.
 *
 * @param fileName the WAV's path below {@code clips/}
 * @param columns whatever else the manifest said, with no empty value and no {@linkplain #isReserved reserved} name
 */
public record StoredPair(
        String text,
        String url,
        String id,
        String feedSlug,
        Instant start,
        Instant end,
        String fileName,
        Map<String, String> columns) {

    /** The order in the files. Two pairs that tie are the same pair. */
    public static final Comparator<StoredPair> ORDER = Comparator.comparing(StoredPair::feedSlug)
            .thenComparing(StoredPair::start)
            .thenComparing(StoredPair::end)
            .thenComparing(StoredPair::id)
            .thenComparing(StoredPair::text);

    private static final Set<String> OWN =
            Set.of("text", "url", "id", "feedSlug", "start", "end", "file_name", "schema_version");

    public StoredPair {
        columns = Map.copyOf(columns);
    }

    /** Whether a pair uses this key itself, or Hugging Face's loader would take it for audio. */
    public static boolean isReserved(String name) {
        return OWN.contains(name) || name.equals("audio") || name.endsWith("_file_name");
    }

    /** The key of the {@code pairs.json} beside the WAV. */
    String dayKey() {
        return "clips/" + fileName.substring(0, fileName.lastIndexOf('/')) + "/pairs.json";
    }

    /** Returns this pair, plus the columns that only an earlier copy of it has. */
    StoredPair over(StoredPair earlier) {
        Map<String, String> merged = new TreeMap<>(earlier.columns);
        merged.putAll(columns);
        return new StoredPair(text, url, id, feedSlug, start, end, fileName, merged);
    }
}
