package io.orcaclip.training.internal.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The audio that earlier runs left intact, waiting or in a split. An earlier set stays as it is while new samples are
 * cut. Only then is it taken apart, and its audio packed again with theirs.
 */
public final class EarlierAudio {
    private static final Logger LOG = LoggerFactory.getLogger(EarlierAudio.class);

    private final ExportFolder folder;
    /** For each key, the audio file or the shard that has it. */
    private final Map<String, Path> inSplits = new ConcurrentHashMap<>();

    public EarlierAudio(ExportFolder folder) throws IOException {
        this.folder = folder;
        for (Path file : folder.earlierFiles()) {
            if (isShard(file)) {
                findIn(file);
            } else if (isIntact(key(file.getFileName().toString()), file)) {
                inSplits.put(key(file.getFileName().toString()), file);
            }
        }
    }

    /** Disowns the earlier audio of a sample that is cut again. Thread-safe. */
    public void forget(String key) {
        inSplits.remove(key);
    }

    /** Whether the audio that the journal describes is there. Thread-safe. */
    public boolean has(String key) throws IOException {
        Path waiting = folder.waitingAudio(key);
        if (Files.exists(waiting) && !isIntact(key, waiting)) Files.delete(waiting);
        return inSplits.containsKey(key) || Files.exists(waiting);
    }

    /** Whether the folder has a set, or a part of one. */
    public boolean isSet() throws IOException {
        return !folder.earlierFiles().isEmpty();
    }

    /** Empties the splits. Afterwards the audio of all these keys is waiting. */
    public void takeApart(Set<String> keys) throws IOException {
        folder.removeLists();
        Set<Path> useful = Set.copyOf(inSplits.values());
        for (Path file : folder.earlierFiles()) {
            if (isShard(file) && useful.contains(file)) {
                unpack(file, keys);
            } else if (isNeeded(key(file.getFileName().toString()), file, keys)) {
                Files.move(
                        file, folder.waitingAudio(key(file.getFileName().toString())), StandardCopyOption.ATOMIC_MOVE);
            }
            Files.deleteIfExists(file);
        }
    }

    private void findIn(Path shard) {
        Map<String, Path> found = new HashMap<>();
        try (var tar = new TarFile(shard)) {
            for (TarArchiveEntry entry : audioEntries(tar)) {
                Optional<Journal.Entry> known = folder.journal().find(key(entry.getName()));
                try (InputStream in = tar.getInputStream(entry)) {
                    if (known.isPresent()
                            && known.get().bytes() == entry.getSize()
                            && known.get().checksum() == Checksum.of(in)) {
                        found.put(key(entry.getName()), shard);
                    }
                }
            }
            inSplits.putAll(found);
        } catch (IOException e) {
            LOG.warn("{} is damaged, so its samples are cut again: {}", shard, e.getMessage());
        }
    }

    private void unpack(Path shard, Set<String> keys) throws IOException {
        try (var tar = new TarFile(shard)) {
            for (TarArchiveEntry entry : audioEntries(tar)) {
                String key = key(entry.getName());
                if (!isNeeded(key, shard, keys)) continue;
                try (InputStream in = tar.getInputStream(entry)) {
                    Files.copy(in, folder.waitingAudio(key));
                }
            }
        }
    }

    private boolean isNeeded(String key, Path file, Set<String> keys) {
        return keys.contains(key) && file.equals(inSplits.get(key)) && !Files.exists(folder.waitingAudio(key));
    }

    private boolean isIntact(String key, Path file) throws IOException {
        Optional<Journal.Entry> known = folder.journal().find(key);
        return known.isPresent()
                && known.get().bytes() == Files.size(file)
                && known.get().checksum() == Checksum.of(file);
    }

    private static List<TarArchiveEntry> audioEntries(TarFile tar) {
        return tar.getEntries().stream()
                .filter(entry -> !entry.getName().endsWith(".json"))
                .toList();
    }

    private static boolean isShard(Path file) {
        return file.toString().endsWith(".tar");
    }

    private static String key(String fileName) {
        return fileName.split("\\.", 2)[0];
    }
}
