package io.orcaclip.clip.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.internal.store.Json;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A pair as JSON, and {@code pairs.json}, which holds those of one feed and day. The pairs files are rewritten whole,
 * so content that a rewrite would lose is an error.
 */
final class PairJson {
    static final int VERSION = 1;
    static final JsonFactory FACTORY = new JsonFactory();

    private PairJson() {}

    static List<StoredPair> readDay(ClipStore store, String key) {
        return StoreFiles.read(store, key, PairJson::readDay);
    }

    /** An empty file has no pairs. */
    static List<StoredPair> readDay(byte[] bytes) throws IOException {
        List<StoredPair> pairs = new ArrayList<>();
        try (JsonParser json = FACTORY.createParser(bytes)) {
            if (json.nextToken() == null) return pairs;
            expect(json, JsonToken.START_OBJECT, "an object");
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                switch (name) {
                    case "schema_version" -> checkVersion(json);
                    case "pairs" -> {
                        expect(json, JsonToken.START_ARRAY, "a list of pairs");
                        while (json.nextToken() != JsonToken.END_ARRAY) pairs.add(readPair(json));
                    }
                    default -> throw new JsonParseException(json, "unknown key \"" + name + "\"");
                }
            }
            if (json.nextToken() != null) throw new JsonParseException(json, "something follows the end");
        } catch (JsonProcessingException e) {
            throw damaged(e);
        }
        return pairs;
    }

    static byte[] writeDay(List<StoredPair> pairs) {
        Map<String, Object> file = versioned();
        file.put("pairs", pairs.stream().map(PairJson::toJson).toList());
        return Json.pretty(file).getBytes(UTF_8);
    }

    /** An object that begins with the format's version. */
    static Map<String, Object> versioned() {
        return new LinkedHashMap<>(Map.of("schema_version", VERSION));
    }

    static Map<String, Object> toJson(StoredPair pair) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("text", pair.text());
        json.put("url", pair.url());
        json.put("id", pair.id());
        json.put("feedSlug", pair.feedSlug());
        json.put("start", pair.start());
        json.put("end", pair.end());
        json.put("file_name", pair.fileName());
        json.putAll(new TreeMap<>(pair.columns()));
        return json;
    }

    /** Reads the object at whose start the parser stands. */
    static StoredPair readPair(JsonParser json) throws IOException {
        expect(json, JsonToken.START_OBJECT, "a pair");
        Map<String, String> fields = new HashMap<>();
        String odd = null;
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            JsonToken value = json.nextToken();
            if (name.equals("schema_version")) {
                checkVersion(json);
            } else if (value != JsonToken.VALUE_STRING && value != JsonToken.VALUE_NULL) {
                // Reported last: a newer version, which may be named further on, is the better explanation.
                odd = name;
                json.skipChildren();
            } else if (value == JsonToken.VALUE_STRING && json.getTextLength() > 0) {
                fields.put(name, json.getText());
            }
        }
        if (odd != null) throw new JsonParseException(json, "the value of \"" + odd + "\" is not a string");
        try {
            return new StoredPair(
                    take(json, fields, "text"),
                    take(json, fields, "url"),
                    take(json, fields, "id"),
                    take(json, fields, "feedSlug"),
                    Instant.parse(take(json, fields, "start")),
                    Instant.parse(take(json, fields, "end")),
                    take(json, fields, "file_name"),
                    fields);
        } catch (DateTimeParseException e) {
            throw new JsonParseException(json, "'" + e.getParsedString() + "' is not an ISO time", e);
        }
    }

    static void checkVersion(JsonParser json) throws IOException {
        expect(json, JsonToken.VALUE_NUMBER_INT, "a whole number for schema_version");
        if (json.getLongValue() > VERSION) {
            throw new IOException("it has schema_version " + json.getText() + " and this orcaclip knows only " + VERSION
                    + ". It was left as it is: use a newer orcaclip, or another folder.");
        }
    }

    static void expect(JsonParser json, JsonToken token, String what) throws IOException {
        if (json.currentToken() != token) throw new JsonParseException(json, "expected " + what);
    }

    static IOException damaged(JsonProcessingException e) {
        String where =
                e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
        return new IOException(
                "it is damaged" + where + " (" + e.getOriginalMessage().replaceFirst("(?s) \\(start marker.*", "")
                        + "). It was left as it is: repair it, or move it away and run your manifests again.",
                e);
    }

    private static String take(JsonParser json, Map<String, String> fields, String name) throws IOException {
        String value = fields.remove(name);
        if (value == null) throw new JsonParseException(json, "a pair lacks \"" + name + "\"");
        return value;
    }
}
