package io.orcaclip.scan.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.orcaclip.clip.Channel;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The settings as {@code scan.json} has them. */
public final class SettingsFile {
    public static final String NAME = "scan.json";
    private static final int VERSION = 1;
    /** A file may move, and the answers to the test sound may differ a little. */
    private static final Set<String> NOT_COMPARED = Set.of("onnx_file", "test_scores", "test_embedding");

    private SettingsFile() {}

    public static byte[] write(ScanSettings settings) {
        return (toJson(settings).toPrettyString() + "\n").getBytes(UTF_8);
    }

    private static ObjectNode toJson(ScanSettings settings) {
        AudioSource source = settings.source();
        Windowing windowing = settings.windowing();
        ModelIdentity model = settings.model();
        var onnx = model.onnx();
        Instant playlistStart = source.playlistStart();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("schema_version", VERSION)
                .put("archive", source.address())
                .put("is_playlist", source.isPlaylist())
                .put("playlist_start", playlistStart == null ? null : playlistStart.toString())
                .put("channel", source.channel().name().toLowerCase(Locale.ROOT))
                .put("clock_offset_s", source.clockOffset() / 1e6)
                .put("sample_rate", windowing.sampleRate())
                .put("window_s", windowing.length() / 1e6)
                .put("hop_s", windowing.hop() / 1e6)
                .put("peak", windowing.peak())
                .put("include_dead", windowing.includesDead())
                .put("model", model.name())
                .put("onnx_file", onnx == null ? null : onnx.path())
                .put("onnx_scores", onnx == null ? null : onnx.scores())
                .put("onnx_embedding", onnx == null ? null : onnx.embedding())
                .put("dimensions", settings.dimensions());
        settings.classes().forEach(json.putArray("classes")::add);
        model.testScores().forEach(json.putArray("test_scores")::add);
        model.testVector().forEach(json.putArray("test_embedding")::add);
        return json;
    }

    /** Reads the file's bytes. {@code location} is for messages. */
    static ScanSettings read(byte[] bytes, String location) throws IOException {
        try {
            JsonNode json = new ObjectMapper().readTree(bytes);
            int version = json.required("schema_version").asInt();
            if (version > VERSION) {
                throw new IOException(location + " has the format version " + version + ", and this orcaclip reads up"
                        + " to " + VERSION + ". Use a later release.");
            }
            return fromJson(json);
        } catch (JacksonException | IllegalArgumentException | DateTimeException e) {
            throw new IOException(location + " is damaged. Restore it, or scan again into a new folder.", e);
        }
    }

    private static ScanSettings fromJson(JsonNode json) {
        var source = new AudioSource(
                json.required("archive").asText(),
                json.required("is_playlist").asBoolean(),
                json.hasNonNull("playlist_start") ? Instant.parse(text(json, "playlist_start")) : null,
                Channel.valueOf(text(json, "channel").toUpperCase(Locale.ROOT)),
                micros(json, "clock_offset_s"));
        var windowing = new Windowing(
                json.required("sample_rate").asInt(),
                micros(json, "window_s"),
                micros(json, "hop_s"),
                json.required("peak").asDouble(),
                json.required("include_dead").asBoolean());
        var onnx = json.hasNonNull("onnx_file")
                ? new ModelIdentity.OnnxFile(
                        text(json, "onnx_file"), text(json, "onnx_scores"), text(json, "onnx_embedding"))
                : null;
        var model = new ModelIdentity(
                text(json, "model"), onnx, numbers(json, "test_scores"), numbers(json, "test_embedding"));
        List<String> classes =
                json.required("classes").valueStream().map(JsonNode::asText).toList();
        return new ScanSettings(
                source, windowing, model, classes, json.required("dimensions").asInt());
    }

    /** Returns a clause for each setting that differs, such as "hop_s is 2.0 there and 1.0 here". */
    public static List<String> differences(ScanSettings stored, ScanSettings asked) {
        ObjectNode here = toJson(asked);
        List<String> clauses = new ArrayList<>();
        for (var there : toJson(stored).properties()) {
            JsonNode value = here.required(there.getKey());
            if (!NOT_COMPARED.contains(there.getKey()) && !value.equals(there.getValue())) {
                clauses.add(there.getKey() + " is " + brief(there.getValue()) + " there and " + brief(value) + " here");
            }
        }
        return clauses;
    }

    private static String brief(JsonNode value) {
        return value.size() > 10 ? "a list of " + value.size() : value.toString();
    }

    private static String text(JsonNode json, String key) {
        return json.required(key).asText();
    }

    private static long micros(JsonNode json, String key) {
        return Math.round(json.required(key).asDouble() * 1e6);
    }

    private static List<Float> numbers(JsonNode json, String key) {
        return json.required(key).valueStream().map(JsonNode::floatValue).toList();
    }
}
