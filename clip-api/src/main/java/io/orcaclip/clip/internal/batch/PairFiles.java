package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.StoreException;
import io.orcaclip.hls.internal.Tasks;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Collects pairs, and merges them into the store's files when asked. Each file changes in one atomic update of the
 * store, so a kill or another process loses nothing.
 *
 * <p>Any thread may add; one at a time may flush.
 */
final class PairFiles {
    private final ClipStore store;
    private final ReviewLog log;
    private final int concurrency;
    private final Map<String, List<StoredPair>> pendingByDay = new HashMap<>();
    private final Map<String, StoreException> failuresByDay = new ConcurrentHashMap<>();

    PairFiles(ClipStore store, ReviewLog log, int concurrency) {
        this.store = store;
        this.log = log;
        this.concurrency = concurrency;
    }

    /** Adds a pair to the next flush. If it is added twice with different values in a column, the first value wins. */
    synchronized void add(StoredPair pair) {
        pendingByDay.computeIfAbsent(pair.dayKey(), key -> new ArrayList<>()).add(pair);
    }

    /** Why the last flush could not store the pairs of this clip. They stay pending. */
    Optional<StoreException> failure(String wavKey) {
        return Optional.ofNullable(failuresByDay.get(StoredPair.dayKey(wavKey)));
    }

    /** Writes the pending pairs, and whatever the files lack of the reviews. See {@link #failure}. */
    void flush() {
        Map<String, List<StoredPair>> pending = new HashMap<>();
        synchronized (this) {
            pendingByDay.forEach((day, pairs) -> pending.put(day, List.copyOf(pairs)));
        }
        Map<String, StoreException> failures = write(pending, List.of());
        failures.forEach((day, e) -> failuresByDay.put(
                day, StoreFiles.explained("The clip is stored, but its text could not be added.", e)));
        pending.keySet().removeAll(failures.keySet());
        forget(pending);
    }

    /** Takes these pairs out of the files, and brings the files up to date with the reviews. */
    void rewriteWithout(Collection<StoredPair> removed) {
        for (StoreException failure : write(Map.of(), removed).values()) throw failure;
    }

    /** Writes each day's file that changes, then the index, once. Returns the failures by day. */
    private Map<String, StoreException> write(Map<String, List<StoredPair>> added, Collection<StoredPair> removed) {
        Map<String, StoreException> failures = new ConcurrentHashMap<>();
        Map<String, List<StoredPair>> days = new TreeMap<>();
        added.forEach((day, pairs) -> days.put(day, new ArrayList<>(pairs)));
        Set<StoredPair.Name> gone = new HashSet<>();
        try {
            var merge = new PairMerge(store, log);
            merge.outdatedDays().forEach(day -> days.putIfAbsent(day, new ArrayList<>()));
            for (StoredPair pair : removed) {
                gone.add(pair.name());
                days.putIfAbsent(pair.dayKey(), new ArrayList<>());
            }
            // A trim can move a pair over midnight, into the next day's file.
            added.values().stream()
                    .flatMap(List::stream)
                    .forEach(pair -> merge.reviews()
                            .resultFor(pair)
                            .filter(result -> !result.dayKey().equals(pair.dayKey()))
                            .ifPresent(result -> days.computeIfAbsent(result.dayKey(), day -> new ArrayList<>())
                                    .add(pair)));

            Map<String, List<StoredPair>> written = new ConcurrentHashMap<>();
            Tasks.forEach(
                    List.copyOf(days.entrySet()),
                    "pairs",
                    concurrency,
                    day -> {
                        try {
                            written.put(day.getKey(), writeDay(merge, day.getKey(), day.getValue(), gone));
                        } catch (StoreException e) {
                            failures.put(day.getKey(), e);
                        }
                    },
                    () -> {});
            days.keySet().retainAll(written.keySet());
            if (!days.isEmpty())
                writeIndex(
                        merge,
                        written,
                        days.values().stream().flatMap(List::stream).toList(),
                        gone);
            if (failures.isEmpty()) merge.markApplied();
        } catch (StoreException e) {
            days.keySet().forEach(day -> failures.put(day, e));
            failures.put(IndexFile.KEY, e);
        }
        return failures;
    }

    private List<StoredPair> writeDay(PairMerge merge, String day, List<StoredPair> added, Set<StoredPair.Name> gone) {
        List<StoredPair> merged = new ArrayList<>();
        StoreFiles.update(store, day, current -> {
            merged.clear();
            merged.addAll(merge.merge(without(gone, PairJson.readDay(current).stream()), added, day::equals));
            return merged.isEmpty() && current.length == 0 ? current : PairJson.writeDay(merged);
        });
        return merged;
    }

    /** The days' other pairs go in too: a run that was killed between the two files left them out. */
    private void writeIndex(
            PairMerge merge, Map<String, List<StoredPair>> days, List<StoredPair> added, Set<StoredPair.Name> gone) {
        IndexFile.Merge change = (stored, scope) -> merge.merge(
                without(
                        gone,
                        Stream.concat(stored.stream(), days.values().stream().flatMap(List::stream))),
                added,
                scope);
        StoreFiles.update(
                store,
                IndexFile.KEY,
                current -> added.isEmpty()
                        ? IndexFile.rewrite(current, change, days.keySet())
                        : IndexFile.rewrite(current, change));
    }

    private static List<StoredPair> without(Set<StoredPair.Name> gone, Stream<StoredPair> pairs) {
        return pairs.filter(pair -> !gone.contains(pair.name())).toList();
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
}
