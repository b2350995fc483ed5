package io.orcaclip.worker.serve;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * The clips in a store's folder. Other processes write there too, so each scan looks at every file's size and date;
 * it reads only those that have changed.
 */
final class Catalogue {
    private static final String SIDECAR = ".meta.json";
    private static final String PAIRS = "pairs.json";

    /**
     * What a scan found.
     *
     * @param version differs whenever the rest does
     * @param clips in the order of their paths: by feed, then by time
     * @param skipped why each file could not be used
     */
    record Contents(UUID version, List<Entry> clips, SortedMap<String, String> skipped) {}

    private record Read<T>(Stamp stamp, T value) {}

    @FunctionalInterface
    private interface Reader<T> {
        T read(String name) throws IOException;
    }

    private final Path folder;
    private final Map<String, Read<Entry.Sidecar>> sidecars = new ConcurrentHashMap<>();
    private final Map<String, Read<Entry.Pairs>> pairs = new ConcurrentHashMap<>();
    private Inventory inventory = new Inventory(Map.of(), Map.of());
    private Contents contents = new Contents(UUID.randomUUID(), List.of(), new TreeMap<>());

    /** {@code folder} is the store's {@code clips/}. It need not exist yet. */
    Catalogue(Path folder) {
        this.folder = folder;
    }

    synchronized Contents scan() throws IOException {
        Inventory now = Inventory.of(folder);
        // A file that could not be read is tried again: a change of permissions does not show in its stamp.
        if (now.equals(inventory) && contents.skipped().isEmpty()) {
            return contents;
        }
        inventory = now;
        var skipped = new ConcurrentSkipListMap<String, String>();
        now.unreadable().forEach((name, why) -> skipped.put("clips/" + name, why));
        update(sidecars, SIDECAR, this::readSidecar, skipped);
        update(pairs, "/" + PAIRS, name -> Entry.Pairs.read(folder.resolve(name)), skipped);
        List<Entry> clips = join(skipped);
        if (!clips.equals(contents.clips()) || !skipped.equals(contents.skipped())) {
            contents = new Contents(UUID.randomUUID(), clips, skipped);
        }
        return contents;
    }

    /** Reads one clip, by its key in the store, without a scan. */
    Entry entry(String key) throws IOException {
        String name = key.substring("clips/".length(), key.length() - ".wav".length()) + SIDECAR;
        Path ofItsDay = folder.resolve(pairsBeside(name));
        return Entry.of(readSidecar(name), Files.exists(ofItsDay) ? Entry.Pairs.read(ofItsDay) : Entry.Pairs.NONE);
    }

    private <T> void update(Map<String, Read<T>> known, String ending, Reader<T> reader, Map<String, String> skipped) {
        known.entrySet()
                .removeIf(it -> !it.getValue().stamp().equals(inventory.files().get(it.getKey())));
        List<Map.Entry<String, Stamp>> changed = inventory.files().entrySet().stream()
                .filter(file -> file.getKey().endsWith(ending) && !known.containsKey(file.getKey()))
                .toList();
        changed.parallelStream().forEach(file -> {
            try {
                known.put(file.getKey(), new Read<>(file.getValue(), reader.read(file.getKey())));
            } catch (IOException | IllegalArgumentException e) {
                skipped.put("clips/" + file.getKey(), describe(e));
            }
        });
    }

    private List<Entry> join(Map<String, String> skipped) {
        var clips = new ArrayList<Entry>();
        var ids = new HashMap<String, String>();
        new TreeMap<>(sidecars).forEach((name, sidecar) -> {
            if (!inventory.files().containsKey(wavOf(name))) {
                skipped.put("clips/" + name, "its WAV is missing; cut the clip again, or delete this file");
                return;
            }
            String first = ids.putIfAbsent(sidecar.value().id(), name);
            if (first != null) {
                skipped.put("clips/" + name, "it describes the same clip as clips/" + first + "; delete the copy");
                return;
            }
            Read<Entry.Pairs> ofItsDay = pairs.get(pairsBeside(name));
            clips.add(Entry.of(sidecar.value(), ofItsDay == null ? Entry.Pairs.NONE : ofItsDay.value()));
        });
        return clips;
    }

    private Entry.Sidecar readSidecar(String name) throws IOException {
        try {
            String url = new URI(null, null, "/clips/" + wavOf(name), null).toASCIIString();
            return Entry.Sidecar.read(folder.resolve(name), url);
        } catch (URISyntaxException e) {
            throw new IOException("its name cannot be part of a URL", e);
        }
    }

    private static String describe(Exception e) {
        if (e instanceof JsonProcessingException
                || e.getCause() instanceof JsonProcessingException
                || e instanceof CharacterCodingException) {
            return "it is not valid JSON; restore it, or delete it and cut its clips again";
        }
        return e instanceof FileSystemException
                ? "it cannot be read; check its permissions"
                : String.valueOf(e.getMessage());
    }

    private static String wavOf(String sidecar) {
        return sidecar.substring(0, sidecar.length() - SIDECAR.length()) + ".wav";
    }

    private static String pairsBeside(String name) {
        return name.substring(0, name.lastIndexOf('/') + 1) + PAIRS;
    }
}
