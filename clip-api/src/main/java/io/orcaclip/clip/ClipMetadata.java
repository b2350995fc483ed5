package io.orcaclip.clip;

import io.orcaclip.clip.internal.FrameMath;
import io.orcaclip.clip.internal.store.Json;
import io.orcaclip.clip.internal.store.SidecarWriter;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Timing;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a clip's sidecar says. Immutable. */
public final class ClipMetadata {
    /**
     * A segment that gave audio to a clip.
     *
     * @param uri the segment
     * @param playlist the playlist that lists it or, for an unlisted one, that should
     * @param start when its first sample sounded
     * @param duration its whole length, by the playlist unless timestamps overruled that
     * @param frameOffset the frame of the clip on which {@code start} falls; negative if it began before the clip
     * @param timing how the start is known
     */
    public record Source(URI uri, URI playlist, Instant start, Duration duration, long frameOffset, Timing timing) {}

    private final String json;
    private final String id;
    private final Feed feed;
    private final Window window;
    private final int sampleRate;
    private final int channels;
    private final String sha256;
    private final List<Source> segments;
    private final List<Gap> gaps;
    private final long paddedFrames;

    private final boolean confirmed;

    private ClipMetadata(String json, Map<?, ?> sidecar) {
        int version = member(sidecar, "schema_version", BigDecimal.class).intValueExact();
        if (version > SidecarWriter.SCHEMA_VERSION) {
            throw new SidecarWriter.TooNew(version);
        }
        this.json = json;
        this.id = text(sidecar, "id");
        this.feed = Feed.named(text(sidecar, "feedSlug"));
        this.window = window(sidecar);
        this.sampleRate = member(sidecar, "samplerate_hz", BigDecimal.class).intValueExact();
        this.channels = member(sidecar, "channels", BigDecimal.class).intValueExact();
        this.sha256 = text(sidecar, "sha256");
        this.confirmed = Boolean.TRUE.equals(sidecar.get("timestamps_confirmed"));
        this.paddedFrames = sidecar.get("padded_frames") instanceof BigDecimal frames ? frames.longValueExact() : 0;
        this.segments = objects(sidecar, "segments").map(ClipMetadata::source).toList();
        this.gaps = objects(sidecar, "gaps")
                .map(gap -> new Gap(window(gap), Gap.Reason.valueOf(constant(gap, "reason"))))
                .toList();
    }

    /**
     * Reads the text of a {@code .meta.json} file. Unknown keys are allowed, and {@link #toJson} keeps them.
     *
     * @throws IllegalArgumentException if it is not a sidecar, or is of a later schema
     */
    public static ClipMetadata parse(String json) {
        try {
            return new ClipMetadata(json, Json.parseObject(json));
        } catch (IOException | DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException("This is not a clip's sidecar: " + e.getMessage(), e);
        }
    }

    /** Returns the SHA-256, in hex, of the feed, the window and the audio's parameters. */
    public String id() {
        return id;
    }

    /** Returns the feed. */
    public Feed feed() {
        return feed;
    }

    /** Returns the window that was asked for. */
    public Window window() {
        return window;
    }

    /** Returns the frames in a second. */
    public int sampleRate() {
        return sampleRate;
    }

    /** Returns the samples in a frame. */
    public int channels() {
        return channels;
    }

    /** Returns the length in frames: {@code round(duration x rate)}. */
    public long frames() {
        return FrameMath.frameAt(window.duration(), sampleRate);
    }

    /** Returns the SHA-256 of the WAV file, in hex. */
    public String sha256() {
        return sha256;
    }

    /** Returns the segments that gave audio, in order. */
    public List<Source> segments() {
        return segments;
    }

    /** Returns the parts that were filled with zeros, in order. */
    public List<Gap> gaps() {
        return gaps;
    }

    /** Returns how many zeros end the clip because its recording ended under 100 ms early. They are in no gap. */
    public long paddedFrames() {
        return paddedFrames;
    }

    /**
     * Returns whether the timestamps inside the segments confirmed or set the time of all the audio. It is false where
     * a stream has none or they restart, and for a clip that was stored before orcaclip checked them.
     */
    public boolean confirmed() {
        return confirmed;
    }

    /** Returns the sidecar's text. */
    public String toJson() {
        return json;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ClipMetadata metadata && json.equals(metadata.json);
    }

    @Override
    public int hashCode() {
        return json.hashCode();
    }

    @Override
    public String toString() {
        return feed + ", " + window + ", " + frames() + " frames at " + sampleRate + " Hz, " + gaps.size() + " gaps";
    }

    private static Source source(Map<?, ?> segment) {
        return new Source(
                URI.create(text(segment, "url")),
                URI.create(text(segment, "m3u8_url")),
                Instant.parse(text(segment, "start")),
                Duration.ofNanos(member(segment, "duration_s", BigDecimal.class)
                        .scaleByPowerOfTen(9)
                        .longValueExact()),
                member(segment, "frame_offset", BigDecimal.class).longValueExact(),
                Timing.valueOf(constant(segment, "timing")));
    }

    private static Window window(Map<?, ?> object) {
        return new Window(Instant.parse(text(object, "start")), Instant.parse(text(object, "end")));
    }

    private static Stream<Map<?, ?>> objects(Map<?, ?> object, String name) {
        List<?> array = member(object, name, List.class);
        return array.stream().map(element -> element instanceof Map<?, ?> map ? map : Map.of());
    }

    private static String constant(Map<?, ?> object, String name) {
        return text(object, name).toUpperCase(Locale.ROOT);
    }

    private static String text(Map<?, ?> object, String name) {
        return member(object, name, String.class);
    }

    private static <T> T member(Map<?, ?> object, String name, Class<T> type) {
        Object value = object.get(name);
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException(
                    "This is not a clip's sidecar: '" + name + "' is absent or of the wrong type.");
        }
        return type.cast(value);
    }
}
