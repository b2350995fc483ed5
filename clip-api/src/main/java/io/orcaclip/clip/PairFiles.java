package io.orcaclip.clip;

import io.orcaclip.clip.pairs.DayFile;
import io.orcaclip.clip.pairs.IndexFile;
import io.orcaclip.clip.pairs.Pair;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Collects pairs, and merges them into the store's files when asked. A merge only adds, under the store's atomic
 * update, so a kill or another process loses nothing and repeating it changes nothing.
 *
 * <p>Any thread may add; one at a time may flush.
 */
final class PairFiles {
    private static final String CLIPS = "clips/";

    private final ClipStore store;
    private final int concurrency;
    private final Map<String, List<Pair>> pendingByDay = new TreeMap<>();
    private final Map<String, StoreException> failuresByDay = new ConcurrentHashMap<>();

    PairFiles(ClipStore store, int concurrency) {
        this.store = store;
        this.concurrency = concurrency;
    }

    /** Pairs a clip with the text of each row that has one. Where rows of one text disagree, the first has its way. */
    synchronized void add(Clip clip, URI url, List<Manifest.Row> rows) {
        ClipMetadata metadata = clip.metadata();
        for (Manifest.Row row : rows) {
            if (row.text().isEmpty()) continue;
            pendingByDay
                    .computeIfAbsent(dayKey(clip), key -> new ArrayList<>())
                    .add(new Pair(
                            row.text(),
                            url.toString(),
                            metadata.id(),
                            metadata.feed().slug(),
                            metadata.window().start(),
                            metadata.window().end(),
                            clip.key().substring(CLIPS.length()),
                            row.columns()));
        }
    }

    /** Why the last flush could not store this clip's pairs. They stay pending. */
    Optional<StoreException> failure(Clip clip) {
        return Optional.ofNullable(failuresByDay.get(dayKey(clip)));
    }

    /** Writes each day's file that has pending pairs, then the index, once. */
    void flush() {
        Map<String, List<Pair>> days = snapshot();
        Map<String, Collection<Pair>> stored = new ConcurrentHashMap<>();
        BatchThreads.forEach(
                List.copyOf(days.entrySet()),
                concurrency,
                day -> {
                    try {
                        store.update(day.getKey(), current -> {
                            Collection<Pair> merged = merge(DayFile.read(current), day.getValue());
                            stored.put(day.getKey(), merged);
                            return DayFile.write(merged);
                        });
                    } catch (IOException e) {
                        stored.remove(day.getKey());
                        failuresByDay.put(day.getKey(), failed(day.getKey(), e));
                    }
                },
                () -> {});
        days.keySet().retainAll(stored.keySet());
        if (days.isEmpty()) return;
        try {
            store.update(IndexFile.KEY, current -> {
                // The days' other pairs go in too: a run that was killed between the two files left them out.
                List<Pair> earlier = new ArrayList<>(IndexFile.read(current));
                stored.values().forEach(earlier::addAll);
                return IndexFile.write(merge(
                        earlier, days.values().stream().flatMap(List::stream).toList()));
            });
            forget(days);
        } catch (IOException e) {
            StoreException failure = failed(IndexFile.KEY, e);
            days.keySet().forEach(day -> failuresByDay.put(day, failure));
        }
    }

    private static Collection<Pair> merge(List<Pair> earlier, List<Pair> added) {
        Map<Pair, Pair> pairs = new TreeMap<>(Pair.ORDER);
        earlier.forEach(pair -> pairs.putIfAbsent(pair, pair));
        for (int i = added.size() - 1; i >= 0; i--) {
            pairs.merge(added.get(i), added.get(i), (old, fresh) -> fresh.over(old));
        }
        return pairs.values();
    }

    private synchronized Map<String, List<Pair>> snapshot() {
        Map<String, List<Pair>> copy = new TreeMap<>();
        pendingByDay.forEach((day, pairs) -> copy.put(day, List.copyOf(pairs)));
        return copy;
    }

    private synchronized void forget(Map<String, List<Pair>> written) {
        written.forEach((day, pairs) -> {
            failuresByDay.remove(day);
            pendingByDay.computeIfPresent(day, (key, pending) -> {
                pending.subList(0, pairs.size()).clear();
                return pending.isEmpty() ? null : pending;
            });
        });
    }

    private StoreException failed(String key, IOException e) {
        if (Thread.currentThread().isInterrupted()) throw new CancellationException("Interrupted while writing " + key);
        return new StoreException(
                "The clip is stored, but its text could not be added to " + store.uri(key) + ": " + Failures.reason(e),
                null,
                store.uri(key),
                e);
    }

    private static String dayKey(Clip clip) {
        return clip.key().substring(0, clip.key().lastIndexOf('/')) + "/pairs.json";
    }

    /** Where others find the file with this key. Keys hold no character that a URL would need to escape. */
    static URI url(String key, ClipStore store, @Nullable URI baseUrl) {
        if (baseUrl == null) return store.uri(key);
        String base = baseUrl.toString();
        return URI.create(base.endsWith("/") ? base + key : base + "/" + key);
    }
}
