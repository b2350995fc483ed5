package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.internal.batch.StoredPair.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What {@code reviews.jsonl} says so far. A pair's last review replaces its earlier ones. Adding one costs the same
 * however many there are. Thread-safe; hold its monitor to get several answers about one moment.
 */
final class Reviews {
    /**
     * A review that changes the pairs files, and what they held for its pair until then.
     *
     * @param mark a checksum of the log up to this review
     */
    record Change(long mark, Name original, Optional<StoredPair> before) {}

    private final Map<Name, StoredReview> latest = new LinkedHashMap<>();
    private final List<Change> changes = new ArrayList<>();
    /** The reviews in force that put a pair in each day's file, by that pair. Two can be corrected to be the same. */
    private final Map<String, Map<Name, List<StoredReview>>> byResult = new HashMap<>();

    synchronized void add(StoredReview review, long mark) {
        Name name = review.original().name();
        StoredReview previous = latest.put(name, review);
        Optional<StoredPair> before = previous == null ? Optional.of(review.original()) : previous.result();
        if (!before.equals(review.result())) changes.add(new Change(mark, name, before));
        if (previous != null) before.ifPresent(pair -> producers(pair).remove(previous));
        if (review.isInForce())
            review.result().ifPresent(pair -> producers(pair).add(review));
    }

    synchronized boolean isEmpty() {
        return latest.isEmpty();
    }

    /** Each pair's last review, in the order of their first ones. */
    synchronized List<StoredReview> latest() {
        return List.copyOf(latest.values());
    }

    List<StoredReview> inForce() {
        return latest().stream().filter(StoredReview::isInForce).toList();
    }

    /** The last review of the pair that its manifest named so. */
    synchronized Optional<StoredReview> of(Name original) {
        return Optional.ofNullable(latest.get(original));
    }

    boolean isReviewed(Name original) {
        return of(original).filter(StoredReview::isInForce).isPresent();
    }

    /** How many reviews put this pair in the pairs files. */
    synchronized int producing(StoredPair pair) {
        return byResult.getOrDefault(pair.dayKey(), Map.of())
                .getOrDefault(pair.name(), List.of())
                .size();
    }

    /** The day files in which reviews have put a pair. */
    synchronized Set<String> days() {
        return Set.copyOf(byResult.keySet());
    }

    synchronized List<StoredReview> inDay(String day) {
        return byResult.getOrDefault(day, Map.of()).values().stream()
                .flatMap(List::stream)
                .toList();
    }

    /** What the pairs files should hold for a pair from a manifest. */
    Optional<StoredPair> resultFor(StoredPair pair) {
        return of(pair.name()).map(review -> review.resultFor(pair)).orElse(Optional.of(pair));
    }

    /** The changes after the one with this mark, or all of them if the log no longer has that one. */
    synchronized List<Change> changesAfter(long mark) {
        int first = changes.size();
        while (first > 0 && changes.get(first - 1).mark != mark) first--;
        return List.copyOf(changes.subList(first, changes.size()));
    }

    private List<StoredReview> producers(StoredPair pair) {
        return byResult.computeIfAbsent(pair.dayKey(), day -> new HashMap<>())
                .computeIfAbsent(pair.name(), name -> new ArrayList<>(1));
    }
}
