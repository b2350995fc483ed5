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
 * <p>A review is logged first and applied afterwards. The store counts the reviews that have been applied, so after a
 * crash in between, the next merge applies the rest.
 */
final class PairMerge {
    private static final String APPLIED = ".reviews-applied";

    private final ClipStore store;
    private final ReviewLog log;
    private final Reviews atStart;
    private final int applied;

    PairMerge(ClipStore store, ReviewLog log) {
        this.store = store;
        this.log = log;
        this.atStart = log.read();
        int stored = atStart.count() == 0 ? 0 : StoreFiles.read(store, APPLIED, PairMerge::number);
        // A count above the log's length belongs to another log. Applying reviews twice does no harm.
        this.applied = stored > atStart.count() ? 0 : stored;
    }

    /** The reviews when the merge began. */
    Reviews reviews() {
        return atStart;
    }

    /** The day files that lag behind the reviews: those with unapplied changes, and those that were deleted. */
    Set<String> outdatedDays() {
        Set<String> reviewed = new TreeSet<>();
        atStart.inForce().forEach(review -> review.result().ifPresent(pair -> reviewed.add(pair.dayKey())));
        Set<String> days = new TreeSet<>();
        for (String day : reviewed) {
            if (!StoreFiles.has(store, day)) days.add(day);
        }
        for (Reviews.Change change : atStart.changesAfter(applied)) {
            change.before().ifPresent(pair -> days.add(pair.dayKey()));
            atStart.of(change.original()).flatMap(StoredReview::result).ifPresent(pair -> days.add(pair.dayKey()));
        }
        return days;
    }

    /**
     * Returns a file's pairs in their order. Call it inside the store's update, where it sees the newest reviews.
     *
     * @param added pairs as their manifest gave them; of two with one name, the first wins
     * @param belongsHere whether a pair belongs in this file
     */
    List<StoredPair> merge(Collection<StoredPair> stored, List<StoredPair> added, Predicate<StoredPair> belongsHere) {
        // Reviews are only written to folders, so a bucket is spared the request.
        Reviews reviews = isFolder() ? log.read() : atStart;
        Map<Name, StoredPair> pairs = new HashMap<>();
        stored.forEach(pair -> pairs.putIfAbsent(pair.name(), pair));
        pairs.keySet().removeIf(name -> reviews.isReviewed(name) && reviews.producing(name) == 0);

        List<StoredReview> toRestore = new ArrayList<>(reviews.inForce());
        for (Reviews.Change change : reviews.changesAfter(applied)) {
            change.before().ifPresent(pair -> pairs.remove(pair.name()));
            reviews.of(change.original()).ifPresent(toRestore::add);
        }
        for (StoredReview review : toRestore) {
            StoredPair result = review.result().filter(belongsHere).orElse(null);
            if (result != null && !pairs.containsKey(result.name()) && StoreFiles.has(store, result.wavKey())) {
                pairs.put(result.name(), atPresentAddress(result));
            }
        }
        for (int i = added.size() - 1; i >= 0; i--) {
            StoredPair result =
                    reviews.resultFor(added.get(i)).filter(belongsHere).orElse(null);
            if (result != null && (result.id().equals(added.get(i).id()) || StoreFiles.has(store, result.wavKey()))) {
                pairs.merge(result.name(), result, (old, fresh) -> fresh.over(old));
            }
        }
        return pairs.values().stream().sorted(StoredPair.ORDER).toList();
    }

    /** Notes that every file now follows the reviews that there were at the start. */
    void markApplied() {
        if (atStart.changesAfter(applied).isEmpty()) return;
        StoreFiles.update(store, APPLIED, current -> (atStart.count() + "\n").getBytes(UTF_8));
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

    private static int number(byte[] file) {
        String text = new String(file, UTF_8).strip();
        return text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    }
}
