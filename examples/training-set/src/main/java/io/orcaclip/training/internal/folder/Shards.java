package io.orcaclip.training.internal.folder;

import io.orcaclip.training.AudioType;
import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.Seeded;
import io.orcaclip.training.internal.plan.Split;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** The WebDataset layout, as LAION-CLAP reads it: {@code 0.tar}, {@code 1.tar} and so on, listed in {@code sizes.json}. */
public record Shards(NextSet next, StoredAudio audio, Columns columns, AudioType type, int shardSize, long seed) {
    static final String SIZES = "sizes.json";

    /** Hugging Face cannot tell the type of an empty list, and would fail at the first sample that has a tag. */
    private static final List<String> NO_LABEL = List.of("underwater sound");

    /** Samples are shuffled, because a trainer's own shuffle sees only a few shards at a time. */
    public void write(List<KeptSample> all, Runnable samplePacked) throws IOException {
        for (Split split : Split.values()) {
            List<KeptSample> samples = Seeded.shuffled(KeptSample.in(split, all), seed, KeptSample::key);
            if (samples.isEmpty()) continue;
            Map<String, Integer> sizes = new LinkedHashMap<>();
            for (int first = 0; first < samples.size(); ) {
                List<KeptSample> shard = samples.subList(first, first + Math.min(shardSize, samples.size() - first));
                String name = sizes.size() + ".tar";
                next.write(split + "/" + name, out -> pack(shard, out));
                for (int i = 0; i < shard.size(); i++) samplePacked.run();
                sizes.put(name, shard.size());
                first += shard.size();
            }
            next.write(split + "/" + SIZES, out -> out.write(Json.line(sizes)));
        }
    }

    private void pack(List<KeptSample> shard, OutputStream out) throws IOException {
        var tar = new TarArchiveOutputStream(out);
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
        for (KeptSample kept : shard) {
            tar.putArchiveEntry(entry(kept.key() + type.extension(), kept.bytes()));
            audio.of(kept.key()).copyTo(tar);
            tar.closeArchiveEntry();
            byte[] json = Json.line(fields(kept));
            tar.putArchiveEntry(entry(kept.key() + ".json", json.length));
            tar.write(json);
            tar.closeArchiveEntry();
        }
        tar.finish();
    }

    private Map<String, Object> fields(KeptSample kept) {
        List<String> labels = kept.description().labels();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("text", kept.description().captions());
        fields.put("tag", labels.isEmpty() ? NO_LABEL : labels);
        fields.put("original_data", columns.fields(kept));
        return fields;
    }

    /** With no date and no owner, so that every run gives the same bytes. */
    private static TarArchiveEntry entry(String name, long size) {
        var entry = new TarArchiveEntry(name);
        entry.setSize(size);
        entry.setModTime(0);
        entry.setNames("", "");
        return entry;
    }
}
