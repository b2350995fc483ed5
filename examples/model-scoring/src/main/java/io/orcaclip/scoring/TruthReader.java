package io.orcaclip.scoring;

import io.orcaclip.cli.ManifestOptions;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads {@code --labels}: a manifest, or one split of a set that {@code orcaclip export} wrote. */
record TruthReader(Path file, @Nullable String split, List<Manifest.Row> rows) {
    static Path fileOf(Path labels) {
        return Files.isDirectory(labels) ? labels.resolve("index.csv") : labels;
    }

    static TruthReader read(Path labels, @Nullable String split, ManifestOptions options) throws IOException {
        Path file = fileOf(labels);
        if (!file.equals(labels) && Files.notExists(file)) {
            throw new IllegalArgumentException(labels
                    + " has no index.csv; --labels takes a manifest, or the folder that 'orcaclip export' wrote");
        }
        List<Manifest.Row> all = options.read(file).rows();
        if (all.isEmpty()) {
            throw new IllegalArgumentException(file + " has a header but no rows, so there is nothing to score");
        }
        if (split == null && file.equals(labels)) {
            return new TruthReader(file, null, all);
        }
        List<Manifest.Row> rows =
                all.stream().filter(row -> splitOf(row).equalsIgnoreCase(split)).toList();
        if (rows.isEmpty()) {
            var splits = new TreeSet<>(all.stream().map(TruthReader::splitOf).toList());
            throw new IllegalArgumentException(
                    splits.remove("") && splits.isEmpty()
                            ? file + " has no column split, so it is no set; leave out --split"
                            : "give --split one of the splits of " + labels + ": " + String.join(", ", splits));
        }
        return new TruthReader(file, split, rows);
    }

    private static String splitOf(Manifest.Row row) {
        return row.columns().getOrDefault("split", "");
    }

    /** Returns the time from the first row to the end of the last. */
    Window span() {
        List<ClipRequest> sounds =
                rows.stream().map(row -> FeedTables.request(file, row)).toList();
        return new Window(
                sounds.stream()
                        .map(ClipRequest::start)
                        .min(Comparator.<Instant>naturalOrder())
                        .orElseThrow(),
                sounds.stream()
                        .map(ClipRequest::end)
                        .max(Comparator.<Instant>naturalOrder())
                        .orElseThrow());
    }
}
