package io.orcaclip.clip.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.internal.store.Json;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * {@code .manifests.json}: the pairs that each manifest has asked for. A pair is noted as a hash of its id and text,
 * then a space and the key of its day's file. A manifest's name is hashed too: it may be a private path, and the store
 * may be public.
 */
final class ManifestRecord {
    private static final String KEY = ".manifests.json";

    private ManifestRecord() {}

    static String entry(StoredPair pair) {
        return hash(pair.id() + pair.text()) + " " + pair.dayKey();
    }

    static String hash(String text) {
        return Long.toHexString(UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).getMostSignificantBits());
    }

    static String dayKey(String entry) {
        return entry.substring(entry.indexOf(' ') + 1);
    }

    static Map<String, Set<String>> read(ClipStore store) {
        return StoreFiles.read(store, KEY, ManifestRecord::parse);
    }

    /** Changes one manifest's entries. */
    static void update(ClipStore store, String manifest, Consumer<Set<String>> change) {
        StoreFiles.update(store, KEY, current -> {
            Map<String, Set<String>> record = parse(current);
            change.accept(record.computeIfAbsent(manifest, name -> new TreeSet<>()));
            Map<String, Object> file = PairJson.versioned();
            file.put("manifests", record);
            return Json.compact(file).getBytes(UTF_8);
        });
    }

    private static Map<String, Set<String>> parse(byte[] bytes) throws IOException {
        Map<String, Set<String>> record = new TreeMap<>();
        try (JsonParser json = PairJson.FACTORY.createParser(bytes)) {
            if (json.nextToken() == null) return record;
            PairJson.expect(json, JsonToken.START_OBJECT, "an object");
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                json.nextToken();
                if (key.equals("schema_version")) {
                    PairJson.checkVersion(json);
                    continue;
                }
                PairJson.expect(json, JsonToken.START_OBJECT, "the manifests");
                for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                    json.nextToken();
                    Set<String> entries = record.computeIfAbsent(name, it -> new TreeSet<>());
                    for (String entry; (entry = json.nextTextValue()) != null; ) entries.add(entry);
                    PairJson.expect(json, JsonToken.END_ARRAY, "a list of strings");
                }
            }
        } catch (JsonProcessingException e) {
            throw PairJson.damaged(e);
        }
        return record;
    }
}
