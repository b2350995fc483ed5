package io.orcaclip.training.internal.folder;

import io.orcaclip.training.AudioType;
import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.Split;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Hugging Face's audiofolder layout: each split has its audio files and a {@code metadata.jsonl}. */
public record AudioFolder(NextSet next, StoredAudio audio, Columns columns, AudioType type) {
    static final String METADATA = "metadata.jsonl";

    /** The loader has Arrow guess each column's type from a file's first lines. These strings pass for timestamps. */
    private static final Pattern TIMESTAMP =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d([ T]\\d\\d(:\\d\\d){0,2}(Z|[+-]\\d\\d(:?\\d\\d)?)?)?");

    private static final int LINES_SURELY_SEEN = 1000;

    public void write(List<KeptSample> all, Runnable samplePlaced) throws IOException {
        List<String> mixed = columns.carried().stream()
                .filter(name -> !allTimestamps(name, all))
                .toList();
        for (Split split : Split.values()) {
            List<KeptSample> samples = KeptSample.in(split, all);
            if (samples.isEmpty()) continue;
            for (KeptSample kept : samples) {
                next.place(split + "/" + fileName(kept), audio.of(kept.key()));
                samplePlaced.run();
            }
            List<KeptSample> firstLines = samples.subList(0, Math.min(samples.size(), LINES_SURELY_SEEN));
            List<String> misleading = mixed.stream()
                    .filter(name -> allTimestamps(name, firstLines))
                    .toList();
            next.write(split + "/" + METADATA, out -> writeLines(samples, misleading, out));
        }
    }

    /**
     * A column that starts with timestamps and has other values later, or in another split, would stop the loader. A
     * space after its first value makes it a column of text.
     */
    private void writeLines(List<KeptSample> samples, List<String> misleading, OutputStream out) throws IOException {
        for (int i = 0; i < samples.size(); i++) {
            KeptSample kept = samples.get(i);
            Map<String, Object> fields = new LinkedHashMap<>();
            fields.put("file_name", fileName(kept));
            fields.putAll(columns.fields(kept));
            fields.put("captions", kept.description().captions());
            if (i == 0) misleading.forEach(name -> fields.put(name, fields.get(name) + " "));
            out.write(Json.line(fields));
        }
    }

    private static boolean allTimestamps(String column, List<KeptSample> samples) {
        return samples.stream()
                .allMatch(kept -> TIMESTAMP
                        .matcher(kept.description().columns().getOrDefault(column, ""))
                        .matches());
    }

    private String fileName(KeptSample kept) {
        return kept.key() + type.extension();
    }
}
