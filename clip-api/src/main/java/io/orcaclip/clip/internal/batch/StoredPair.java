package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.ClipMetadata;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.internal.store.ClipParams;
import io.orcaclip.clip.internal.text.Labels;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A text and its clip.
 *
 * @param fileName the WAV's path below {@code clips/}
 * @param columns whatever else the manifest said, and the {@link #TEMPLATE}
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

    /** The column that says how the text was made from the label. */
    public static final String TEMPLATE = "caption_template";

    private static final String CLIPS = "clips/";

    public StoredPair {
        columns = Map.copyOf(columns);
    }

    /** What tells one pair from another. */
    public record Name(String id, String text) {}

    public Name name() {
        return new Name(id, text);
    }

    public ClipRequest request() {
        return ClipRequest.feed(feedSlug).from(start).to(end);
    }

    public Window window() {
        return new Window(start, end);
    }

    /** The WAV's key in the store. */
    public String wavKey() {
        return CLIPS + fileName;
    }

    /** Reads something from the clip's sidecar. */
    public <T> T fromSidecar(ClipStore store, Function<ClipMetadata, T> read) {
        return StoreFiles.read(store, ClipParams.sidecarKey(wavKey()), bytes -> {
            try {
                return read.apply(ClipMetadata.parse(new String(bytes, StandardCharsets.UTF_8)));
            } catch (IllegalArgumentException e) {
                throw new IOException("it is missing or damaged. Run the pair's manifest again.", e);
            }
        });
    }

    /** A name that ends with the clip's length means the default settings, so most pairs need no sidecar for this. */
    public Channel channel(ClipStore store) {
        return fileName.endsWith("s.wav")
                ? Channel.MIX
                : fromSidecar(store, ClipParams::of).channel();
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

    StoredPair withText(String newText) {
        return new StoredPair(newText, url, id, feedSlug, start, end, fileName, columns);
    }

    StoredPair with(String newUrl, Map<String, String> newColumns) {
        return new StoredPair(text, newUrl, id, feedSlug, start, end, fileName, newColumns);
    }

    /** Returns this pair, plus the columns that only an earlier copy of it has. */
    StoredPair over(StoredPair earlier) {
        Map<String, String> merged = new TreeMap<>(earlier.columns);
        merged.putAll(columns);
        return label().isEmpty() ? with(url, merged) : with(url, merged).withLabelOf(this);
    }

    String describe() {
        return "'" + text + "' (" + request() + (label().isEmpty() ? "" : ", label " + label()) + ")";
    }

    String label() {
        return Labels.in(columns);
    }

    /** Returns this pair with the other's label, in the columns in which the other has it. */
    StoredPair withLabelOf(StoredPair other) {
        if (columns.equals(other.columns) || label().equals(other.label())) return this;
        Map<String, String> changed = Labels.set(columns, "");
        other.columns.keySet().stream()
                .filter(Labels::isColumn)
                .forEach(name -> changed.put(name, other.columns.get(name)));
        return with(url, changed);
    }

    /** The text that goes with another label: made again if it was made from the label, and else the same. */
    String textWithLabel(String newLabel) {
        if (Labels.split(newLabel).isEmpty()) return text;
        if (text.equals(Labels.caption(label()))) return Labels.caption(newLabel);
        String template = columns.getOrDefault(TEMPLATE, Labels.PLACEHOLDER);
        boolean fits = !label().isEmpty()
                && template.replace(Labels.PLACEHOLDER, label()).equals(text);
        return fits ? template.replace(Labels.PLACEHOLDER, newLabel) : text;
    }
}
