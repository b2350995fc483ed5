package io.orcaclip.training.internal.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.training.internal.plan.Split;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;

/** Reads the captions of samples as the trainer got them. The index joins them by a bar, which a text can hold too. */
final class StoredCaptions {
    private static final ObjectMapper JSON = new ObjectMapper();

    private StoredCaptions() {}

    /** Returns them by key, for the samples that have several. */
    static Map<String, List<String>> ofValidAndTest(Path set) throws IOException {
        Map<String, List<String>> captions = new HashMap<>();
        for (Split split : List.of(Split.VALID, Split.TEST)) {
            for (Path file : SetFiles.list(set.resolve(split.toString()))) {
                try {
                    if (SetFiles.isShard(file)) addFromShard(file, captions);
                    if (file.endsWith(AudioFolder.METADATA)) addFromLines(file, captions);
                } catch (IOException damaged) {
                    // The index then gives each sample one text.
                }
            }
        }
        return captions;
    }

    private static void addFromLines(Path file, Map<String, List<String>> captions) throws IOException {
        for (String line : Files.readAllLines(file)) {
            JsonNode sample = JSON.readTree(line);
            add(sample.path("key"), sample.path("captions"), captions);
        }
    }

    private static void addFromShard(Path file, Map<String, List<String>> captions) throws IOException {
        try (var tar = new TarFile(file)) {
            for (TarArchiveEntry entry : tar.getEntries()) {
                if (!entry.getName().endsWith(".json")) continue;
                JsonNode sample = JSON.readTree(tar.getInputStream(entry));
                add(sample.path("original_data").path("key"), sample.path("text"), captions);
            }
        }
    }

    private static void add(JsonNode key, JsonNode texts, Map<String, List<String>> captions) {
        if (texts.size() > 1)
            captions.put(key.asText(), texts.valueStream().map(JsonNode::asText).toList());
    }
}
