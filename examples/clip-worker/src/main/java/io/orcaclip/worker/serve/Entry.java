package io.orcaclip.worker.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.orcaclip.clip.ClipMetadata;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A clip as the endpoints give it: its sidecar's fields, {@code url} and {@code pairs}. */
record Entry(Sidecar sidecar, byte[] pairs) {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private static final byte[] BEFORE_PAIRS = ",\"pairs\":".getBytes(UTF_8);
    private static final byte[] NO_PAIRS = "[]".getBytes(UTF_8);
    private static final byte[] END = "}".getBytes(UTF_8);

    /** Most of a sidecar's bytes, and of no use in a list. */
    private static final List<String> DETAILS = List.of("segments", "m3u8_url", "decoder", "ffmpeg_args");

    /** A sidecar with its {@code url}, in full and without its details, each as JSON that lacks the closing brace. */
    record Sidecar(String id, byte[] full, byte[] brief) {
        static Sidecar read(Path file, String url) throws IOException {
            String text = Files.readString(file);
            // The library decides what is a sidecar, and refuses one from a later release.
            String id = ClipMetadata.parse(text).id();
            ObjectNode json = ((ObjectNode) MAPPER.readTree(text)).put("url", url);
            byte[] full = unclosed(json);
            return new Sidecar(id, full, unclosed(json.remove(DETAILS)));
        }

        private static byte[] unclosed(ObjectNode json) throws IOException {
            byte[] bytes = MAPPER.writeValueAsBytes(json);
            return Arrays.copyOf(bytes, bytes.length - 1);
        }
    }

    /** A day's pairs.json: a JSON array for each clip's id. */
    record Pairs(Map<String, byte[]> byId) {
        static final Pairs NONE = new Pairs(Map.of());

        static Pairs read(Path file) throws IOException {
            JsonNode json = MAPPER.readTree(Files.readAllBytes(file));
            if (json.path("schema_version").asInt() > 1) {
                throw new IOException("a later release of orcaclip wrote it; upgrade to read it");
            }
            if (!json.path("pairs").isArray()) {
                throw new IOException("it has no list of pairs");
            }
            var lists = new HashMap<String, ArrayNode>();
            for (JsonNode pair : json.path("pairs")) {
                if (!pair.path("id").isTextual() || !pair.path("text").isTextual()) {
                    throw new IOException("a pair lacks its id or its text");
                }
                lists.computeIfAbsent(pair.path("id").asText(), id -> MAPPER.createArrayNode())
                        .add(pair);
            }
            var byId = new HashMap<String, byte[]>();
            for (Map.Entry<String, ArrayNode> list : lists.entrySet()) {
                byId.put(list.getKey(), MAPPER.writeValueAsBytes(list.getValue()));
            }
            return new Pairs(byId);
        }
    }

    static Entry of(Sidecar sidecar, Pairs ofItsDay) {
        return new Entry(sidecar, ofItsDay.byId().getOrDefault(sidecar.id(), NO_PAIRS));
    }

    /** The parts of one JSON object, in order. */
    List<byte[]> json(boolean brief) {
        return List.of(brief ? sidecar.brief() : sidecar.full(), BEFORE_PAIRS, pairs, END);
    }
}
