package io.orcaclip.clip.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * {@code metadata.jsonl}: every pair, a line each, for Hugging Face's audiofolder loader.
 *
 * <p>That loader has Arrow infer the columns and their types from the first 10 MB, and fails on a later line that
 * differs. So every line has every column, as a string. If only some values of a column look like timestamps, a line
 * with another value comes early, so that Arrow infers a string.
 */
final class IndexFile {
    static final String KEY = "clips/metadata.jsonl";

    /** What Arrow takes for a timestamp: whole seconds at the finest. */
    private static final Pattern TIMESTAMP =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d([ T]\\d\\d(:\\d\\d){0,2}(Z|[+-]\\d\\d(:?\\d\\d)?)?)?");

    private IndexFile() {}

    static List<StoredPair> read(PairStore store) throws FileFailure {
        return FileFailure.in(KEY, () -> read(store.read(KEY)));
    }

    static List<StoredPair> read(byte[] bytes) throws IOException {
        List<StoredPair> pairs = new ArrayList<>();
        try (JsonParser json = PairJson.FACTORY.createParser(bytes)) {
            while (json.nextToken() != null) pairs.add(PairJson.readPair(json));
        } catch (JsonProcessingException e) {
            throw PairJson.damaged(e);
        }
        return pairs;
    }

    /** Writes the pairs in the order given, but for the few that must come first to show a column's type. */
    static byte[] write(Collection<StoredPair> pairs) throws IOException {
        Set<String> columns = new TreeSet<>();
        pairs.forEach(pair -> columns.addAll(pair.columns().keySet()));
        Set<StoredPair> first = new TreeSet<>(StoredPair.ORDER);
        for (String column : columns) {
            pairs.stream()
                    .filter(pair -> !TIMESTAMP.matcher(value(pair, column)).matches())
                    .findFirst()
                    .ifPresent(first::add);
        }
        var bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = PairJson.FACTORY.createGenerator(new OutputStreamWriter(bytes, UTF_8))) {
            json.setRootValueSeparator(null);
            // The first pair in the given order always stays first.
            if (!pairs.isEmpty()) first.add(pairs.iterator().next());
            for (StoredPair pair : first) write(pair, columns, json);
            for (StoredPair pair : pairs) {
                if (!first.contains(pair)) write(pair, columns, json);
            }
        }
        return bytes.toByteArray();
    }

    private static void write(StoredPair pair, Set<String> columns, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("file_name", pair.fileName());
        json.writeStringField("text", pair.text());
        json.writeStringField("url", pair.url());
        json.writeStringField("id", pair.id());
        json.writeStringField("feedSlug", pair.feedSlug());
        json.writeStringField("start", withFraction(pair.start()));
        json.writeStringField("end", withFraction(pair.end()));
        for (String column : columns) json.writeStringField(column, value(pair, column));
        json.writeNumberField("schema_version", PairJson.VERSION);
        json.writeEndObject();
        json.writeRaw('\n');
    }

    private static String value(StoredPair pair, String column) {
        return pair.columns().getOrDefault(column, "");
    }

    private static String withFraction(Instant instant) {
        String text = instant.toString();
        return text.contains(".") ? text : text.replace("Z", ".000Z");
    }
}
