package io.orcaclip.worker.batch;

import io.orcaclip.cli.Flags;
import io.orcaclip.cli.Locations;
import io.orcaclip.clip.BatchReport;
import io.orcaclip.clip.ClipStore;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where the manifest of failed rows goes. By default that is the store, which outlives a container. */
record RetryFile(ClipStore store, String key) {
    private static final Pattern RETRY = Pattern.compile("(.*\\.failed)(?:-(\\d{1,6}))?");

    /** {@code clips.csv} gives {@code clips.failed.csv}, and that in turn {@code clips.failed-2.csv}. */
    static RetryFile in(ClipStore store, Origin origin) {
        String stem = origin.file()
                .map(file -> String.valueOf(file.getFileName()))
                .orElse("detections")
                .replaceFirst("(?<=.)\\.[^.]*$", "");
        Matcher retry = RETRY.matcher(stem);
        if (!retry.matches()) return new RetryFile(store, stem + ".failed.csv");
        int round = retry.group(2) == null ? 1 : Integer.parseInt(retry.group(2));
        return new RetryFile(store, retry.group(1) + "-" + (round + 1) + ".csv");
    }

    static RetryFile at(Path file, Origin origin) throws IOException {
        Path target = file.toAbsolutePath().normalize();
        Path folder = target.getParent();
        if (folder == null || (Files.exists(target) && !Files.isRegularFile(target))) {
            throw new IllegalArgumentException("--failed " + file + " is not a file; give a name such as failed.csv");
        }
        if (Files.exists(target)
                && origin.file().isPresent()
                && Files.isSameFile(target, origin.file().get())) {
            throw new IllegalArgumentException("--failed " + file + " would overwrite the input; give another name");
        }
        return new RetryFile(ClipStore.directory(folder), String.valueOf(target.getFileName()));
    }

    /** Writes the failed rows. With none, it clears what an earlier run left, so that nobody goes by a stale list. */
    void save(BatchReport report, PrintWriter err) {
        URI uri = store.uri(key);
        ClipStore.Content failedRows = out -> report.writeFailedRows(out, Flags::forSettings);
        try {
            if (!report.rows(BatchReport.Status.FAILED).isEmpty()) {
                store.write(key, failedRows);
                err.println(
                        "The failed rows are in " + Locations.show(uri) + ", to correct and give to 'orcaclip batch'.");
            } else if (holdsFailedRows()) {
                if (Locations.isFile(uri)) Files.deleteIfExists(Path.of(uri));
                else store.write(key, failedRows);
            }
        } catch (IOException e) {
            err.println("warning: cannot write " + Locations.show(uri) + " (" + e + "); --failed names another place.");
        }
    }

    private boolean holdsFailedRows() throws IOException {
        Optional<InputStream> stored = store.open(key);
        if (stored.isEmpty()) return false;
        try (InputStream in = stored.get()) {
            return new String(in.readNBytes(1 << 16), StandardCharsets.UTF_8).contains("\"orcaclip_error\"\r\n");
        }
    }
}
