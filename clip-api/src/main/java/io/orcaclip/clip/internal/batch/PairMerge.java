package io.orcaclip.clip.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.internal.batch.StoredPair.Name;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Works out what a pairs file should hold, from what it holds, new pairs and the reviews. Repeating a merge changes
 * nothing.
 *
 * <p>A review is logged first and applied afterwards. The store notes the last one that has been applied, so after a
 * crash in between, the next merge applies the rest. Applying a review twice does no harm.
 */
final class PairMerge {
    static final String APPLIED = ".reviews-applied";

    private final ClipStore store;
    private final ReviewLog log;
    private final Reviews atStart;
    private final long applied;
    private final List<Reviews.Change> toApply;

    PairMerge(ClipStore store, ReviewLog log) {
        this.store = store;
        this.log = log;
        this.atStart = log.read();
        this.applied = atStart.isEmpty() ? 0 : StoreFiles.read(store, APPLIED, PairMerge::mark);
        this.toApply = atStart.changesAfter(applied);
    }

    Reviews reviews() {
        return atStart;
    }

    /** The day files that lag behind the reviews: those with unapplied changes, and those that were deleted. */
    Set<String> outdatedDays() {
        Set<String> days = new TreeSet<>(atStart.days());
        days.removeIf(day -> StoreFiles.has(store, day));
        for (Reviews.Change change : toApply) {
            change.before().ifPresent(pair -> days.add(pair.dayKey()));
            atStart.of(change.original()).flatMap(StoredReview::result).ifPresent(pair -> days.add(pair.dayKey()));
        }
        return days;
    }

    /**
     * Returns the pairs of some days in their order. Call it inside the store's update, where it sees the newest reviews.
     *
     * @param added pairs as their manifest gave them; of two with one name, the first wins
     */
    List<StoredPair> merge(Collection<StoredPair> stored, List<StoredPair> added, Predicate<String> days) {
        Predicate<StoredPair> belongsHere = pair -> days.test(pair.dayKey());
        // Reviews are only written to folders, so a bucket is spared the request.
        Reviews reviews = isFolder() ? log.read() : atStart;
        Map<Name, StoredPair> pairs = new HashMap<>();
        stored.forEach(pair -> pairs.putIfAbsent(pair.name(), pair));
        synchronized (reviews) {
            pairs.values().removeIf(pair -> reviews.isReviewed(pair.name()) && reviews.producing(pair) == 0);
            List<StoredReview> toRestore = new ArrayList<>();
            reviews.days().stream().filter(days).forEach(day -> toRestore.addAll(reviews.inDay(day)));
            for (Reviews.Change change : reviews.changesAfter(applied)) {
                change.before().ifPresent(pair -> pairs.remove(pair.name()));
                reviews.of(change.original()).ifPresent(toRestore::add);
            }
            for (StoredReview review : toRestore) {
                review.result()
                        .filter(result -> belongsHere.test(result) && !pairs.containsKey(result.name()))
                        .filter(result -> StoreFiles.has(store, result.wavKey()))
                        .ifPresent(result -> pairs.put(result.name(), atPresentAddress(result)));
            }
            for (int i = added.size() - 1; i >= 0; i--) {
                StoredPair result =
                        reviews.resultFor(added.get(i)).filter(belongsHere).orElse(null);
                if (result != null
                        && (result.id().equals(added.get(i).id()) || StoreFiles.has(store, result.wavKey()))) {
                    pairs.merge(result.name(), result, (old, fresh) -> fresh.over(old));
                }
            }
            // A row may equal a corrected pair. It gives that no other label, and nor does anything else.
            toRestore.stream()
                    .filter(StoredReview::isDecision)
                    .flatMap(review -> review.result().stream())
                    .forEach(result -> pairs.computeIfPresent(result.name(), (name, pair) -> pair.withLabelOf(result)));
        }
        return pairs.values().stream().sorted(StoredPair.ORDER).toList();
    }

    /** Whether a review that is yet to be applied takes this pair out of the files, or replaces it. */
    boolean removes(Name pair) {
        return toApply.stream()
                .flatMap(change -> change.before().stream())
                .anyMatch(it -> it.name().equals(pair));
    }

    /** Notes that every file now follows the reviews that there were at the start. */
    void markApplied() {
        if (toApply.isEmpty()) return;
        long mark = toApply.get(toApply.size() - 1).mark();
        StoreFiles.update(
                store, APPLIED, current -> String.format("%016x\n", mark).getBytes(UTF_8));
    }

    /** The folder may have been moved since the review was logged. */
    private StoredPair atPresentAddress(StoredPair pair) {
        return pair.url().startsWith("file:")
                ? pair.with(store.uri(pair.wavKey()).toString(), pair.columns())
                : pair;
    }

    private boolean isFolder() {
        return "file".equals(store.uri(ReviewLog.KEY).getScheme());
    }

    /** The count of lines that earlier releases wrote here is no mark: a line may have been deleted since. */
    private static long mark(byte[] file) {
        String text = new String(file, UTF_8).strip();
        return text.matches("\\p{XDigit}{16}") ? Long.parseUnsignedLong(text, 16) : 0;
    }
}
