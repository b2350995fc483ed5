package io.orcaclip.clip.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;

/** {@code pairs.json}: the pairs of one feed and day. */
final class DayFile {
    private DayFile() {}

    static List<StoredPair> read(PairStore store, String key) throws FileFailure {
        return FileFailure.in(key, () -> read(store.read(key)));
    }

    /** An empty file has no pairs. */
    static List<StoredPair> read(byte[] bytes) throws IOException {
        List<StoredPair> pairs = new ArrayList<>();
        try (JsonParser json = PairJson.FACTORY.createParser(bytes)) {
            if (json.nextToken() == null) return pairs;
            PairJson.expect(json, JsonToken.START_OBJECT, "an object");
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                switch (name) {
                    case "schema_version" -> PairJson.checkVersion(json);
                    case "pairs" -> {
                        PairJson.expect(json, JsonToken.START_ARRAY, "a list of pairs");
                        while (json.nextToken() != JsonToken.END_ARRAY) pairs.add(PairJson.readPair(json));
                    }
                    default -> throw new JsonParseException(json, "unknown key \"" + name + "\"");
                }
            }
            if (json.nextToken() != null) throw new JsonParseException(json, "something follows the end");
        } catch (JsonProcessingException e) {
            throw PairJson.damaged(e);
        }
        return pairs;
    }

    static byte[] write(Collection<StoredPair> pairs) throws IOException {
        var bytes = new ByteArrayOutputStream();
        var indent = new DefaultIndenter("  ", "\n");
        var separators = Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
        try (JsonGenerator json = PairJson.FACTORY.createGenerator(new OutputStreamWriter(bytes, UTF_8))) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(separators)
                    .withObjectIndenter(indent)
                    .withArrayIndenter(indent));
            json.writeStartObject();
            json.writeNumberField("schema_version", PairJson.VERSION);
            json.writeArrayFieldStart("pairs");
            for (StoredPair pair : pairs) write(pair, json);
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
        return bytes.toByteArray();
    }

    static void write(StoredPair pair, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("text", pair.text());
        json.writeStringField("url", pair.url());
        json.writeStringField("id", pair.id());
        json.writeStringField("feedSlug", pair.feedSlug());
        json.writeStringField("start", pair.start().toString());
        json.writeStringField("end", pair.end().toString());
        json.writeStringField("file_name", pair.fileName());
        for (var column : new TreeMap<>(pair.columns()).entrySet()) {
            json.writeStringField(column.getKey(), column.getValue());
        }
        json.writeEndObject();
    }
}
