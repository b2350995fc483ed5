package io.orcaclip.noise.internal.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.UnreadableFileException;
import io.orcaclip.noise.internal.archive.DayFolders;
import io.orcaclip.noise.internal.archive.DuckDb;
import io.orcaclip.noise.internal.archive.FetchedFiles;
import io.orcaclip.noise.internal.archive.ScratchFolder;
import io.orcaclip.noise.internal.archive.TableFormat;
import io.orcaclip.noise.store.NoiseStore;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** The file {@code orcaclip-noise.json}, which records the settings of a root so that no run with other settings writes there. */
public record RootMarker(NoiseStore store, DuckDb duck, PsdSettings settings) {
    private static final String KEY = "orcaclip-noise.json";

    /** Fails if the root holds anything else. Returns whether it is already marked as holding these settings. */
    public boolean check() throws IOException {
        boolean marked = store.size(KEY).isPresent();
        Optional<TableFormat> held = marked ? Optional.of(TableFormat.of(marker())) : anyFile();
        Optional<String> conflict = held.flatMap(format -> format.conflictWith(TableFormat.of(settings)));
        if (conflict.isPresent()) {
            throw new IllegalArgumentException(store.locate(marked ? KEY : "") + " shows that this root was made with "
                    + conflict.get() + ". One root never mixes settings: use the same, or another --out");
        }
        return marked;
    }

    /** As {@link #check()}, and marks the root if it is not. */
    @SuppressWarnings("try")
    public void claim() throws IOException {
        try (Closeable lock = store.lock(KEY);
                var scratch = new ScratchFolder()) {
            if (!check()) {
                store.put(KEY, Files.writeString(scratch.newFile(), settings.toJson() + "\n"));
            }
        }
    }

    private PsdSettings marker() throws IOException {
        try (var scratch = new ScratchFolder()) {
            Path file = store.fetch(KEY, scratch.newFile());
            return PsdSettings.fromJson(new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", ""));
        } catch (IllegalArgumentException e) {
            throw new UnreadableFileException(store.locate(KEY), e.getMessage(), e);
        }
    }

    /** A root without the mark may still hold data: Orcasound's own, or folders copied from another root. */
    private Optional<TableFormat> anyFile() throws IOException {
        for (String table : List.of(DayFolders.PSD, DayFolders.BROADBAND)) {
            for (String hydrophone : DayFolders.hydrophones(store, table)) {
                var partitions = new DayFolders(store, table, hydrophone);
                for (LocalDate day : partitions.days()) {
                    List<String> keys = partitions.files(day);
                    if (!keys.isEmpty()) {
                        try (var fetched = new FetchedFiles(store, keys.subList(0, 1))) {
                            return Optional.of(TableFormat.of(fetched.files().get(0), duck, settings.clock()));
                        }
                    }
                }
            }
        }
        return Optional.empty();
    }
}
