package io.orcaclip.hls.internal.cache;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/**
 * What the cache knows of one node's folders. Pages of the listing are merged into one entry, because another run, or
 * a batch whose rows come in another order, would ask for other pages. Thread-safe.
 */
public final class KeptFolderNames {
    /** The epoch of every folder from one second to another, both included. */
    public record Listed(long from, long to, NavigableSet<Long> epochs) {}

    private final ArchiveCache cache;
    private final String key;

    public KeptFolderNames(ArchiveCache cache, String prefix) {
        this.cache = cache;
        this.key = "folders " + prefix;
    }

    /** Returns a part of the listing that covers a period, if one was kept. */
    public Optional<Listed> covering(long from, long to) {
        for (Listed part : decode(cache.get(key))) {
            if (part.from <= from && part.to >= to) {
                return Optional.of(part);
            }
        }
        return Optional.empty();
    }

    /** Keeps as much of a new listing as is settled. */
    public void add(Listed listed) {
        long to = Math.min(listed.to, cache.settledUntil().getEpochSecond());
        if (cache.isOn() && listed.from <= to) {
            var settled = new Listed(listed.from, to, listed.epochs.subSet(listed.from, true, to, true));
            cache.update(key, old -> encode(merged(decode(old), settled)));
        }
    }

    /** Joins the parts that the new one overlaps to it. Within its own period, the new one is right. */
    private static List<Listed> merged(List<Listed> parts, Listed added) {
        List<Listed> all = new ArrayList<>();
        long from = added.from;
        long to = added.to;
        NavigableSet<Long> epochs = new TreeSet<>(added.epochs);
        for (Listed part : parts) {
            if (part.to < added.from || part.from > added.to) {
                all.add(part);
            } else {
                from = Math.min(from, part.from);
                to = Math.max(to, part.to);
                epochs.addAll(part.epochs.headSet(added.from, false));
                epochs.addAll(part.epochs.tailSet(added.to, false));
            }
        }
        all.add(new Listed(from, to, epochs));
        return all;
    }

    /** Each part is its two ends, the number of its epochs, and those epochs. */
    private static byte[] encode(List<Listed> parts) {
        var entry = ByteBuffer.allocate(Long.BYTES
                * parts.stream().mapToInt(part -> 3 + part.epochs.size()).sum());
        for (Listed part : parts) {
            entry.putLong(part.from).putLong(part.to).putLong(part.epochs.size());
            part.epochs.forEach(entry::putLong);
        }
        return entry.array();
    }

    private static List<Listed> decode(Optional<byte[]> entry) {
        List<Listed> parts = new ArrayList<>();
        for (var numbers = ByteBuffer.wrap(entry.orElse(new byte[0])); numbers.hasRemaining(); ) {
            var part = new Listed(numbers.getLong(), numbers.getLong(), new TreeSet<>());
            for (long left = numbers.getLong(); left > 0; left--) {
                part.epochs.add(numbers.getLong());
            }
            parts.add(part);
        }
        return parts;
    }
}
