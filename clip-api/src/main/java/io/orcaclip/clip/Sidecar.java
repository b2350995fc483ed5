package io.orcaclip.clip;

import io.orcaclip.clip.decode.Ffmpeg;
import io.orcaclip.clip.stream.Chunk;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Segment;
import io.orcaclip.hls.Window;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects what a clip is made of, and writes it down. It holds no time of writing, so a rerun gives the same text. */
final class Sidecar {
    private final ClipRequest request;
    private final ClipParams params;
    private final List<Map<String, Object>> segments = new ArrayList<>();
    private final List<Gap> gaps = new ArrayList<>();
    private @Nullable Segment lastSegment;

    Sidecar(ClipRequest request, ClipParams params) {
        this.request = request;
        this.params = params;
    }

    void add(PcmBlock block) {
        block.gap()
                .filter(gap -> gaps.isEmpty() || !gap.equals(gaps.get(gaps.size() - 1)))
                .ifPresent(gaps::add);
        if (block.chunk() instanceof Chunk.Audio audio
                && audio.segment() != null
                && !audio.segment().equals(lastSegment)) {
            lastSegment = audio.segment();
            Map<String, Object> json = new LinkedHashMap<>();
            json.put("url", lastSegment.media().uri());
            json.put("m3u8_url", lastSegment.playlist());
            json.put("start", lastSegment.start());
            json.put("duration_s", Json.seconds(lastSegment.duration()));
            json.put("frame_offset", audio.segmentOffset());
            json.put("timing", lastSegment.timing().name().toLowerCase(Locale.ROOT));
            segments.add(json);
        }
    }

    String toJson(Ffmpeg ffmpeg, List<String> arguments, String sha256) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("schema_version", ClipMetadata.SCHEMA_VERSION);
        json.put("id", params.id(request));
        json.put("feedId", request.feed().id().orElse(null));
        json.put("feedSlug", request.feed().slug());
        json.putAll(window(request.window()));
        json.put("duration_s", Json.seconds(request.window().duration()));
        json.put("samplerate_hz", params.sampleRate());
        json.put("channels", params.channel().count());
        json.put("params", params.toJson());
        json.put("m3u8_url", segments.get(0).get("m3u8_url"));
        json.put("segments", segments);
        json.put("gaps", gaps.stream().map(Sidecar::gap).toList());
        json.put("decoder", new TreeMap<>(Map.of("kind", ffmpeg.kind(), "ffmpeg_version", ffmpeg.version())));
        json.put("ffmpeg_args", arguments);
        json.put("sha256", sha256);
        return Json.pretty(json);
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
