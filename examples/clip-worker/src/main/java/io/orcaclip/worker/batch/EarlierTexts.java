package io.orcaclip.worker.batch;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.orcaclip.clip.BatchReport;
import io.orcaclip.clip.ClipStore;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Pairs are only ever added, so a text that was corrected in a manifest stays beside its correction. This says so. */
final class EarlierTexts {
    private static final int QUOTED_CHARACTERS = 60;

    private EarlierTexts() {}

    /** A warning, if the index pairs a clip to which this run gave a text with one that it did not give. */
    static Optional<String> warning(BatchReport report, ClipStore store, String index) throws IOException {
        Map<String, Set<String>> given = new HashMap<>();
        for (BatchReport.Row row : report.rows()) {
            if (row.input().text().isEmpty()) continue;
            row.clip()
                    .ifPresent(clip -> given.computeIfAbsent(clip.metadata().id(), id -> new HashSet<>())
                            .add(row.input().text()));
        }
        Optional<InputStream> stored = given.isEmpty() ? Optional.empty() : store.open(index);
        if (stored.isEmpty()) return Optional.empty();

        int count = 0;
        String example = "";
        try (InputStream in = stored.get();
                JsonParser json = new JsonFactory().createParser(in)) {
            while (json.nextToken() == JsonToken.START_OBJECT) {
                Map<String, String> pair = new HashMap<>();
                for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                    pair.put(key, json.nextTextValue());
                }
                Set<String> texts = given.get(pair.get("id"));
                String text = pair.get("text");
                if (texts != null && text != null && !texts.contains(text) && count++ == 0) example = text;
            }
        }
        if (count == 0) return Optional.empty();
        return Optional.of("warning: these clips also keep " + count + (count == 1 ? " text" : " texts")
                + " from other runs, such as '" + shortened(example) + "'. If you meant to replace texts, delete the"
                + " pairs.json files and metadata.jsonl, and run all your manifests again; the clips are reused.");
    }

    private static String shortened(String text) {
        return text.codePointCount(0, text.length()) <= QUOTED_CHARACTERS
                ? text
                : text.substring(0, text.offsetByCodePoints(0, QUOTED_CHARACTERS)) + "...";
    }
}
