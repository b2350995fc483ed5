package io.orcaclip.noise.psd;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.UnreadableFileException;
import io.orcaclip.noise.store.Duck;
import io.orcaclip.noise.store.Fetched;
import io.orcaclip.noise.store.Format;
import io.orcaclip.noise.store.NoiseStore;
import io.orcaclip.noise.store.Partitions;
import io.orcaclip.noise.store.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Holds a root to one convention and one set of parameters, through a small file that its first write leaves there. */
record RootSettings(NoiseStore store, Duck duck, PsdSettings settings) {
    private static final String KEY = "orcaclip-noise.json";

    /** Fails if the root holds anything else. Returns whether it is already marked as holding these settings. */
    boolean check() throws IOException {
        boolean marked = store.size(KEY).isPresent();
        Optional<Format> held = marked ? Optional.of(Format.of(marker())) : anyFile();
        Optional<String> conflict = held.flatMap(format -> format.conflictWith(Format.of(settings)));
        if (conflict.isPresent()) {
            throw new IllegalArgumentException(store.locate(marked ? KEY : "") + " shows that this root was made with "
                    + conflict.get() + ". One root never mixes settings: use the same, or another --out");
        }
        return marked;
    }

    /** As {@link #check()}, and marks the root if it is not. */
    @SuppressWarnings("try")
    void claim() throws IOException {
        try (Closeable lock = store.lock(KEY);
                var scratch = new Scratch()) {
            if (!check()) {
                store.put(KEY, Files.writeString(scratch.newFile(), settings.toJson() + "\n"));
            }
        }
    }

    private PsdSettings marker() throws IOException {
        try (var scratch = new Scratch()) {
            Path file = store.fetch(KEY, scratch.newFile());
            return PsdSettings.fromJson(new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", ""));
        } catch (IllegalArgumentException e) {
            throw new UnreadableFileException(store.locate(KEY), e.getMessage(), e);
        }
    }

    /** A root without the mark may still hold data: Orcasound's own, or folders copied from another root. */
    private Optional<Format> anyFile() throws IOException {
        for (String table : List.of(Partitions.PSD, Partitions.BROADBAND)) {
            for (String hydrophone : Partitions.hydrophones(store, table)) {
                var partitions = new Partitions(store, table, hydrophone);
                for (LocalDate day : partitions.days()) {
                    List<String> keys = partitions.files(day);
                    if (!keys.isEmpty()) {
                        try (var fetched = Fetched.from(store, keys.subList(0, 1))) {
                            return Optional.of(Format.of(fetched.files().get(0), duck, settings.clock()));
                        }
                    }
                }
            }
        }
        return Optional.empty();
    }
}
