package io.orcaclip.training.internal.folder;

import io.orcaclip.training.quality.Flag;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The audio that is on the disk: cut by this run or by one that broke off, or a part of an earlier set. It counts only
 * if it still has the checksum that a journal gives it. No earlier set is ever changed. Thread-safe.
 */
public final class StoredAudio implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(StoredAudio.class);

    private final Path waiting;
    private final String audioSettings;
    private final Journal waitingJournal;
    /** The newest first. */
    private final List<Journal> journals = new ArrayList<>();

    private final Map<String, List<AudioPlace>> inSets = new HashMap<>();
    private final Map<String, AudioPlace> chosen = new ConcurrentHashMap<>();
    private final Map<String, Journal.Entry> entries = new ConcurrentHashMap<>();

    /**
     * @param waiting the folder in which new audio waits until all is cut
     * @param audioSettings stands for all that decides the audio of a window
     */
    StoredAudio(Path waiting, List<Path> sets, String audioSettings) throws IOException {
        this.waiting = Files.createDirectories(waiting);
        this.audioSettings = audioSettings;
        this.waitingJournal = new Journal(waiting.resolve(SetFiles.JOURNAL), audioSettings);
        journals.add(waitingJournal);
        for (Path set : sets) {
            journals.add(new Journal(SetFiles.path(set, SetFiles.JOURNAL), audioSettings));
            for (Path file : SetFiles.inSplits(set)) {
                if (SetFiles.isShard(file)) {
                    findIn(file);
                } else {
                    note(file.getFileName().toString(), AudioPlace.of(file));
                }
            }
        }
    }

    /**
     * Returns what is known of a window that need not be cut again.
     *
     * @param needsAudio false for flags with which the window is left out anyway
     */
    public Optional<Journal.Entry> reuse(String key, Predicate<List<Flag>> needsAudio) throws IOException {
        for (Journal journal : journals) {
            Journal.Entry entry =
                    journal.find(key).filter(Journal.Entry::isFinal).orElse(null);
            if (entry != null && (!needsAudio.test(entry.flags()) || choose(key, entry))) {
                entries.put(key, entry);
                return Optional.of(entry);
            }
        }
        return Optional.empty();
    }

    /** Returns the file to which a window is to be cut. An earlier one may be linked into a set, so it is not overwritten. */
    public Path newFile(String key) throws IOException {
        Files.deleteIfExists(waitingFile(key));
        return waitingFile(key);
    }

    /** Takes note of a {@link #newFile} that is complete. */
    public Journal.Entry add(String key, Set<Flag> flags, boolean padded) throws IOException {
        AudioPlace place = AudioPlace.of(waitingFile(key));
        var entry = new Journal.Entry(List.copyOf(flags), padded, place.bytes(), place.checksum());
        waitingJournal.add(key, entry);
        entries.put(key, entry);
        chosen.put(key, place);
        return entry;
    }

    public int checksum(String key) {
        return Objects.requireNonNull(entries.get(key)).checksum();
    }

    AudioPlace of(String key) {
        return Objects.requireNonNull(chosen.get(key));
    }

    /** Writes the journal of a finished set, with those of the keys that were cut or reused. */
    public void writeJournal(Set<String> keys, OutputStream out) throws IOException {
        Map<String, Journal.Entry> known = new TreeMap<>(entries);
        known.keySet().retainAll(keys);
        Journal.write(audioSettings, known, out);
    }

    @Override
    public void close() throws IOException {
        waitingJournal.close();
    }

    private boolean choose(String key, Journal.Entry entry) throws IOException {
        List<AudioPlace> places = new ArrayList<>(inSets.getOrDefault(key, List.of()));
        if (Files.exists(waitingFile(key))) places.add(AudioPlace.of(waitingFile(key)));
        for (AudioPlace place : places) {
            if (place.bytes() == entry.bytes() && place.checksum() == entry.checksum()) {
                chosen.put(key, place);
                return true;
            }
        }
        return false;
    }

    private void findIn(Path shard) {
        try (var tar = new TarFile(shard)) {
            for (TarArchiveEntry entry : tar.getEntries()) {
                note(entry.getName(), new AudioPlace(shard, entry.getDataOffset(), entry.getSize()));
            }
        } catch (IOException e) {
            LOG.warn("{} is damaged, so its samples are cut again: {}", shard, e.getMessage());
        }
    }

    private void note(String fileName, AudioPlace place) {
        if (fileName.contains(".json")) return;
        inSets.computeIfAbsent(fileName.split("\\.", 2)[0], key -> new ArrayList<>(1))
                .add(place);
    }

    private Path waitingFile(String key) {
        return waiting.resolve(key + ".part");
    }
}
