package io.orcaclip.clip.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.internal.store.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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

    static List<StoredPair> read(ClipStore store) {
        return StoreFiles.read(store, KEY, IndexFile::read);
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
    static byte[] write(Collection<StoredPair> pairs) {
        Set<String> columns = new TreeSet<>();
        pairs.forEach(pair -> columns.addAll(pair.columns().keySet()));
        Set<StoredPair> first = new TreeSet<>(StoredPair.ORDER);
        for (String column : columns) {
            pairs.stream()
                    .filter(pair -> !TIMESTAMP.matcher(value(pair, column)).matches())
                    .findFirst()
                    .ifPresent(first::add);
        }
        // The first pair in the given order always stays first.
        if (!pairs.isEmpty()) first.add(pairs.iterator().next());
        var bytes = new ByteArrayOutputStream();
        Stream.concat(first.stream(), pairs.stream().filter(pair -> !first.contains(pair)))
                .forEach(pair -> bytes.writeBytes(line(pair, columns)));
        return bytes.toByteArray();
    }

    private static byte[] line(StoredPair pair, Set<String> columns) {
        Map<String, Object> json = new LinkedHashMap<>(Map.of("file_name", pair.fileName()));
        json.putAll(PairJson.toJson(pair.with(pair.url(), Map.of())));
        json.put("start", withFraction(pair.start()));
        json.put("end", withFraction(pair.end()));
        columns.forEach(column -> json.put(column, value(pair, column)));
        json.putAll(PairJson.versioned());
        return (Json.compact(json) + "\n").getBytes(UTF_8);
    }

    private static String value(StoredPair pair, String column) {
        return pair.columns().getOrDefault(column, "");
    }

    private static String withFraction(Instant instant) {
        String text = instant.toString();
        return text.contains(".") ? text : text.replace("Z", ".000Z");
    }
}
