package io.orcaclip.clip.internal.batch;

import io.orcaclip.hls.Window;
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

    private static final String CLIPS = "clips/";
    private static final Set<String> OWN =
            Set.of("text", "url", "id", "feedSlug", "start", "end", "file_name", "schema_version");

    public StoredPair {
        columns = Map.copyOf(columns);
    }

    /** Whether a pair uses this key itself, or Hugging Face's loader would take it for audio. */
    public static boolean isReserved(String name) {
        return OWN.contains(name) || name.equals("audio") || name.endsWith("_file_name");
    }

    /** What tells one pair from another. */
    public record Name(String id, String text) {}

    public Name name() {
        return new Name(id, text);
    }

    public Window window() {
        return new Window(start, end);
    }

    /** The WAV's key in the store. */
    public String wavKey() {
        return CLIPS + fileName;
    }

    public static String fileName(String wavKey) {
        return wavKey.substring(CLIPS.length());
    }

    /** The key of the {@code pairs.json} beside the WAV. */
    String dayKey() {
        return dayKey(wavKey());
    }

    static String dayKey(String wavKey) {
        return wavKey.substring(0, wavKey.lastIndexOf('/')) + "/pairs.json";
    }

    StoredPair with(String newUrl, Map<String, String> newColumns) {
        return new StoredPair(text, newUrl, id, feedSlug, start, end, fileName, newColumns);
    }

    /** Returns this pair, plus the columns that only an earlier copy of it has. */
    StoredPair over(StoredPair earlier) {
        Map<String, String> merged = new TreeMap<>(earlier.columns);
        merged.putAll(columns);
        return with(url, merged);
    }
}
