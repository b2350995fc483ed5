package io.orcaclip.training.internal.source;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.clip.ClipMetadata;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Pair;
import io.orcaclip.clip.PairFolder;
import io.orcaclip.clip.TableException;
import io.orcaclip.hls.Window;
import io.orcaclip.training.internal.Heap;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a folder that a batch wrote: its pairs with their verdicts, and all else in it that marks a time. */
public final class BatchFolder {
    private static final Logger LOG = LoggerFactory.getLogger(BatchFolder.class);
    private static final String SIDECAR = ".meta.json";

    private BatchFolder() {}

    /** Takes the folder that holds {@code clips/}, or that one itself. */
    public static Source read(Path given) throws IOException {
        Path whole = given.toAbsolutePath().normalize();
        Path folder =
                whole.endsWith("clips") && !Files.exists(whole.resolve("clips")) ? whole.resolveSibling("") : whole;
        Heap.requireRoomToRead(folder.resolve("clips/metadata.jsonl"));
        List<Pair> pairs = Files.isDirectory(folder.resolve("clips"))
                ? PairFolder.at(folder).pairs()
                : List.of();
        if (pairs.isEmpty()) {
            throw new IllegalArgumentException(
                    given + " holds no pairs. Give a manifest, or the folder to which a batch wrote clips with texts.");
        }
        List<Source.Entry> entries = pairs.stream()
                .map(pair -> new Source.Entry(
                        pair.row(),
                        pair.verdict(),
                        pair.isCorrected() ? pair.original().row() : null))
                .toList();

        var cutWith = new CutSettings(given.toString());
        List<Window> otherTimes = new ArrayList<>(failedRows(folder));
        Set<Path> paired = pairs.stream().map(Pair::path).collect(Collectors.toSet());
        var json = new ObjectMapper();
        for (Path sidecar : sidecars(folder)) {
            try {
                if (paired.contains(Path.of(sidecar.toString().replaceFirst("\\.meta\\.json$", ".wav")))) {
                    cutWith.add(json.readTree(sidecar.toFile()));
                } else {
                    otherTimes.add(ClipMetadata.parse(Files.readString(sidecar)).window());
                }
            } catch (IOException | IllegalArgumentException e) {
                LOG.warn("{} cannot be read, and is passed over: {}", sidecar, e.getMessage());
            }
        }
        pairs.forEach(pair -> cutWith.channels.add(pair.channel()));
        return new Source(String.valueOf(folder.getFileName()), entries, otherTimes, cutWith);
    }

    private static List<Path> sidecars(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("clips"), FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> file.toString().endsWith(SIDECAR)).toList();
        }
    }

    /** The rows that a batch could not cut were marked by someone all the same. */
    private static List<Window> failedRows(Path folder) throws IOException {
        List<Window> times = new ArrayList<>();
        try (DirectoryStream<Path> lists = Files.newDirectoryStream(folder, "*.failed.csv")) {
            for (Path list : lists) {
                try {
                    Manifest.read(list).rows().forEach(row -> Source.timeOf(row).ifPresent(times::add));
                } catch (TableException e) {
                    LOG.debug("No times from {}", e.getMessage());
                }
            }
        }
        return times;
    }
}
