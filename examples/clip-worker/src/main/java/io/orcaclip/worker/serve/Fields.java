package io.orcaclip.worker.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Review;
import io.orcaclip.clip.Times;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The named strings of a query or a JSON body. A name that is unknown or repeated is refused, never ignored. */
final class Fields {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    /** The plus of an offset, typed into a URL as it is, arrives as a space. */
    private static final Pattern LOST_PLUS = Pattern.compile("^(\\S+T[\\d:.]+) (\\d\\d:?\\d\\d)$");

    private final List<String> known;
    private final Map<String, String> values = new HashMap<>();

    private Fields(List<String> known) {
        this.known = known;
    }

    static Fields ofQuery(String query, List<String> known) {
        var fields = new Fields(known);
        for (String pair : query.split("&", -1)) {
            if (!pair.isEmpty()) {
                String[] parts = pair.split("=", 2);
                String value = parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8);
                fields.put(
                        URLDecoder.decode(parts[0], UTF_8),
                        LOST_PLUS.matcher(value).replaceFirst("$1+$2"));
            }
        }
        return fields;
    }

    static Fields ofJson(byte[] body, List<String> known, String example) {
        return of(parse(body, example), known, example);
    }

    static JsonNode parse(byte[] body, String example) {
        try {
            return MAPPER.readTree(body);
        } catch (IOException e) {
            String cause = e instanceof JsonProcessingException syntax
                    ? syntax.getOriginalMessage().replaceFirst("(?s) \\(start marker.*", "")
                    : e.getMessage();
            throw Refusal.badRequest(
                    "the body is not JSON in UTF-8 (" + cause + "); send an object such as " + example);
        }
    }

    static Fields of(JsonNode json, List<String> known, String example) {
        if (!json.isObject()) {
            throw Refusal.badRequest("the body must be a JSON object such as " + example);
        }
        var fields = new Fields(known);
        for (Map.Entry<String, JsonNode> field : json.properties()) {
            JsonNode value = field.getValue();
            fields.put(field.getKey(), value.textValue());
            if (!value.isTextual() && !value.isNull()) {
                throw Refusal.badRequest(field.getKey() + " must be a string, in quotes");
            }
        }
        return fields;
    }

    /** Empty if absent. */
    String text(String name) {
        return values.getOrDefault(name, "");
    }

    /** Tells an empty string from a field that is absent or null. */
    Optional<String> optional(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** One of two values, or empty if absent. */
    String either(String name, String one, String other) {
        String value = text(name);
        if (!value.isEmpty() && !value.equals(one) && !value.equals(other)) {
            throw Refusal.badRequest(name + " must be \"" + one + "\" or \"" + other + "\", not \"" + value + "\"");
        }
        return value;
    }

    /** What feedSlug, start and end ask for. */
    ClipRequest request() {
        return ClipRequest.feed(required("feedSlug")).from(time("start")).to(time("end"));
    }

    Review.Verdict verdict() {
        String verdict = required("verdict");
        if (!List.of("accepted", "rejected", "unsure", "unreviewed").contains(verdict)) {
            throw Refusal.badRequest("verdict must be \"accepted\", \"rejected\", \"unsure\" or \"unreviewed\", not \""
                    + verdict + "\"");
        }
        return Review.Verdict.valueOf(verdict.toUpperCase(Locale.ROOT));
    }

    Window window() {
        return new Window(time("start"), time("end"));
    }

    private Instant time(String name) {
        String text = required(name);
        try {
            return Times.parse(text, null);
        } catch (IllegalArgumentException e) {
            // The library's own message would send the reader to --tz, which a request does not have.
            throw Refusal.badRequest(
                    name + " must be a time with its zone, such as 2025-09-12T10:00:00Z, not \"" + text + "\"");
        }
    }

    String required(String name) {
        if (text(name).isBlank()) {
            throw Refusal.badRequest(name + " is missing; this request takes " + String.join(", ", known));
        }
        return text(name);
    }

    private void put(String name, @Nullable String value) {
        if (!known.contains(name)) {
            throw Refusal.badRequest("\"" + name + "\" is unknown here; use only " + String.join(", ", known));
        }
        if (value != null && values.put(name, value) != null) {
            throw Refusal.badRequest(name + " is given twice; give it once");
        }
    }
}
