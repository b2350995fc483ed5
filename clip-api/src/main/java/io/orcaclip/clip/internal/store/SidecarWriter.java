package io.orcaclip.clip.internal.store;

import io.orcaclip.clip.internal.cut.Chunk;
import io.orcaclip.clip.internal.decode.Ffmpeg;
import io.orcaclip.clip.internal.place.PlacedSegment;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.Secrets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects what a clip is made of, and writes it down. It holds no time of writing, so a rerun gives the same text. */
public final class SidecarWriter {
    public static final int SCHEMA_VERSION = 1;

    /** A sidecar that a later release wrote. */
    public static final class TooNew extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        public TooNew(int version) {
            super("The sidecar has schema_version " + version + ", and this orcaclip reads up to " + SCHEMA_VERSION
                    + ". Use a later release.");
        }
    }

    private final ClipParams params;
    private final Feed feed;
    private final Window window;
    private final List<Map<String, Object>> segments = new ArrayList<>();
    private final Set<Gap> gaps = new LinkedHashSet<>();
    private @Nullable PlacedSegment lastSegment;
    private boolean confirmed = true;
    private long paddedFrames;

    SidecarWriter(ClipParams params, Feed feed, Window window) {
        this.params = params;
        this.feed = feed;
        this.window = window;
    }

    @SuppressWarnings("ReferenceEquality") // The chunks of one segment share one object.
    void add(Chunk chunk) {
        if (chunk instanceof Chunk.Silence silence) {
            gaps.add(silence.gap());
        } else if (chunk instanceof Chunk.Padding) {
            paddedFrames += chunk.frames();
        } else if (chunk instanceof Chunk.Audio audio && audio.segment() != null && audio.segment() != lastSegment) {
            lastSegment = audio.segment();
            confirmed &= lastSegment.confirmed();
            segments.add(segment(lastSegment, audio.segmentOffset()));
        }
    }

    String toJson(Ffmpeg ffmpeg, List<String> arguments, String sha256) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("schema_version", SCHEMA_VERSION);
        json.put("id", params.id(feed, window));
        json.put("feedId", feed.id().orElse(null));
        json.put("feedSlug", feed.slug());
        json.putAll(window(window));
        json.put("duration_s", Json.seconds(window.duration()));
        json.put("samplerate_hz", params.sampleRate());
        json.put("channels", params.channel().count());
        json.put("params", params.toJson());
        json.put("m3u8_url", segments.get(0).get("m3u8_url"));
        json.put("timestamps_confirmed", confirmed);
        json.put("segments", segments);
        json.put("gaps", gaps.stream().map(SidecarWriter::gap).toList());
        json.put("padded_frames", paddedFrames);
        json.put(
                "decoder",
                new TreeMap<>(Map.of(
                        "kind", ffmpeg.kind().name().toLowerCase(Locale.ROOT), "ffmpeg_version", ffmpeg.version())));
        json.put("ffmpeg_args", arguments);
        json.put("sha256", sha256);
        return Secrets.hidden(Json.pretty(json));
    }

    private static Map<String, Object> segment(PlacedSegment segment, long frameOffset) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("url", segment.uri());
        json.put("m3u8_url", segment.line().playlist());
        json.put("start", segment.start());
        json.put("duration_s", Json.seconds(Duration.ofNanos(segment.nanos())));
        json.put("frame_offset", frameOffset);
        json.put("timing", segment.timing().name().toLowerCase(Locale.ROOT));
        return json;
    }

    private static Map<String, Object> gap(Gap gap) {
        Map<String, Object> json = window(gap.window());
        json.put("reason", gap.reason().code());
        return json;
    }

    private static Map<String, Object> window(Window window) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("start", window.start());
        json.put("end", window.end());
        return json;
    }
}
