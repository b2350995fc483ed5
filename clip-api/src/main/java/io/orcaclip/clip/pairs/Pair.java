package io.orcaclip.clip.pairs;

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
public record Pair(
        String text,
        String url,
        String id,
        String feedSlug,
        Instant start,
        Instant end,
        String fileName,
        Map<String, String> columns) {

    /** The order in the files. Two pairs that tie are the same pair. */
    public static final Comparator<Pair> ORDER = Comparator.comparing(Pair::feedSlug)
            .thenComparing(Pair::start)
            .thenComparing(Pair::end)
            .thenComparing(Pair::id)
            .thenComparing(Pair::text);

    private static final Set<String> OWN =
            Set.of("text", "url", "id", "feedSlug", "start", "end", "file_name", "schema_version");

    public Pair {
        columns = Map.copyOf(columns);
    }

    /** Whether a pair uses this key itself, or Hugging Face's loader would take it for audio. */
    public static boolean isReserved(String name) {
        return OWN.contains(name) || name.equals("audio") || name.endsWith("_file_name");
    }

    /** This pair, keeping those columns of an earlier copy about which it says nothing. */
    public Pair over(Pair earlier) {
        Map<String, String> merged = new TreeMap<>(earlier.columns);
        merged.putAll(columns);
        return new Pair(text, url, id, feedSlug, start, end, fileName, merged);
    }
}
