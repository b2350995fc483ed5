package io.orcaclip.clip.internal.batch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Collects pairs, and merges them into the store's files when asked. A merge only adds, under the store's atomic
 * update, so a kill or another process loses nothing and repeating it changes nothing.
 *
 * <p>Any thread may add; one at a time may flush.
 */
public final class PairFiles {
    /** A store's atomic update of one file. */
    public interface Store {
        void update(String key, Change change) throws IOException;
    }

    /** Returns a file's new content, given its current content. */
    public interface Change {
        byte[] apply(byte[] current) throws IOException;
    }

    /** The file that could not be updated, and why. */
    public record Failure(String key, IOException cause) {}

    private final Store store;
    private final int concurrency;
    private final Map<String, List<StoredPair>> pendingByDay = new TreeMap<>();
    private final Map<String, Failure> failuresByDay = new ConcurrentHashMap<>();

    public PairFiles(Store store, int concurrency) {
        this.store = store;
        this.concurrency = concurrency;
    }

    /** Adds a pair to the next flush. If it is added twice with different values in a column, the first value wins. */
    public synchronized void add(StoredPair pair) {
        pendingByDay.computeIfAbsent(pair.dayKey(), key -> new ArrayList<>()).add(pair);
    }

    /** Why the last flush could not store this pair. It stays pending. */
    public Optional<Failure> failure(StoredPair pair) {
        return Optional.ofNullable(failuresByDay.get(pair.dayKey()));
    }

    /** Writes each day's file that has pending pairs, then the index, once. */
    void flush() {
        Map<String, List<StoredPair>> days = new TreeMap<>();
        synchronized (this) {
            pendingByDay.forEach((day, pairs) -> days.put(day, List.copyOf(pairs)));
        }
        Map<String, Collection<StoredPair>> stored = new ConcurrentHashMap<>();
        BatchThreads.forEach(
                List.copyOf(days.entrySet()),
                concurrency,
                day -> {
                    try {
                        store.update(day.getKey(), current -> {
                            Collection<StoredPair> merged = merge(DayFile.read(current), day.getValue());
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
                List<StoredPair> earlier = new ArrayList<>(IndexFile.read(current));
                stored.values().forEach(earlier::addAll);
                return IndexFile.write(merge(
                        earlier, days.values().stream().flatMap(List::stream).toList()));
            });
            forget(days);
        } catch (IOException e) {
            Failure failure = failed(IndexFile.KEY, e);
            days.keySet().forEach(day -> failuresByDay.put(day, failure));
        }
    }

    private static Collection<StoredPair> merge(List<StoredPair> earlier, List<StoredPair> added) {
        Map<StoredPair, StoredPair> pairs = new TreeMap<>(StoredPair.ORDER);
        earlier.forEach(pair -> pairs.putIfAbsent(pair, pair));
        for (int i = added.size() - 1; i >= 0; i--) {
            pairs.merge(added.get(i), added.get(i), (old, fresh) -> fresh.over(old));
        }
        return pairs.values();
    }

    private synchronized void forget(Map<String, List<StoredPair>> written) {
        written.forEach((day, pairs) -> {
            failuresByDay.remove(day);
            pendingByDay.computeIfPresent(day, (key, pending) -> {
                pending.subList(0, pairs.size()).clear();
                return pending.isEmpty() ? null : pending;
            });
        });
    }

    private static Failure failed(String key, IOException e) {
        if (Thread.currentThread().isInterrupted()) throw new CancellationException("Interrupted while writing " + key);
        return new Failure(key, e);
    }
}
