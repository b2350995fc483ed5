package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.internal.batch.StoredPair.Name;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The content of {@code reviews.jsonl} at one moment. A pair's last review replaces its earlier ones. Immutable. */
public final class Reviews {
    /** A review that changes the pairs files, and what they held for its pair until then. */
    record Change(int index, Name original, Optional<StoredPair> before) {}

    private final int count;
    private final Map<Name, StoredReview> latest = new LinkedHashMap<>();
    private final Map<Name, Integer> reviewsByResult = new HashMap<>();
    private final List<Change> changes = new ArrayList<>();

    Reviews(List<StoredReview> entries) {
        count = entries.size();
        for (int i = 0; i < count; i++) {
            StoredReview review = entries.get(i);
            Name name = review.original().name();
            StoredReview previous = latest.put(name, review);
            Optional<StoredPair> before = previous == null ? Optional.of(review.original()) : previous.result();
            if (!before.equals(review.result())) changes.add(new Change(i, name, before));
        }
        for (StoredReview review : inForce()) {
            review.result().ifPresent(result -> reviewsByResult.merge(result.name(), 1, Integer::sum));
        }
    }

    /** Each pair's last review, in the order of their first ones. */
    public Collection<StoredReview> latest() {
        return latest.values();
    }

    public List<StoredReview> inForce() {
        return latest.values().stream().filter(StoredReview::isInForce).toList();
    }

    /** The last review of the pair that its manifest named so. */
    Optional<StoredReview> of(Name original) {
        return Optional.ofNullable(latest.get(original));
    }

    boolean isReviewed(Name original) {
        return of(original).filter(StoredReview::isInForce).isPresent();
    }

    /** How many reviews put this pair in the pairs files. Two pairs of one clip can be corrected to the same text. */
    int producing(Name pair) {
        return reviewsByResult.getOrDefault(pair, 0);
    }

    /** What the pairs files should hold for a pair from a manifest. */
    Optional<StoredPair> resultFor(StoredPair pair) {
        StoredReview review = latest.get(pair.name());
        return review == null ? Optional.of(pair) : review.resultFor(pair);
    }

    int count() {
        return count;
    }

    /** The changes that came after the first {@code applied} reviews. */
    List<Change> changesAfter(int applied) {
        return changes.stream().filter(change -> change.index >= applied).toList();
    }
}
