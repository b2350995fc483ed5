package io.orcaclip.clip.internal.batch;

import static java.util.stream.Collectors.toSet;

import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.clip.StoreException;
import io.orcaclip.clip.internal.batch.StoredPair.Name;
import io.orcaclip.clip.internal.store.ClipParams;
import io.orcaclip.clip.internal.text.Labels;
import io.orcaclip.hls.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Holds a list's rows against the verdicts in a store. A verdict is about a sound and a claim. The claim is the label
 * or, without one, the text. So a row that only rewords a caption, or moves a window a little, makes no new pair.
 */
final class Judged {
    /** A pair as it was proposed, or as it was corrected: the person judged both. */
    private record Claim(StoredPair pair, StoredReview by) {
        Verdict verdict() {
            return by.review().verdict();
        }
    }

    private final ClipStore store;
    private final ClipParams params;
    private final Reviews reviews;
    private final Set<Name> listed;
    private final Map<String, NavigableMap<Instant, List<Claim>>> byFeedAndStart = new HashMap<>();
    private final Queue<String> disagreements = new ConcurrentLinkedQueue<>();
    private Duration longest = Duration.ZERO;

    /** {@code params} are those with which the list's clips are cut. */
    Judged(ClipStore store, ReviewLog log, ClipParams params, Supplier<Stream<StoredPair>> list) {
        this.store = store;
        this.params = params;
        this.reviews = log.readIfWhole();
        for (StoredReview review : reviews.inForce()) {
            if (review.review().verdict() == Verdict.UNREVIEWED) continue;
            add(new Claim(review.original(), review));
            if (review.isCorrection()) add(new Claim(review.correct(review.original()), review));
        }
        this.listed = byFeedAndStart.isEmpty()
                ? Set.of()
                : list.get().map(StoredPair::name).collect(toSet());
    }

    /** The pair to store for a row, if any. */
    Optional<StoredPair> admit(StoredPair row) {
        StoredReview own =
                reviews.of(row.name()).filter(StoredReview::isDecision).orElse(null);
        if (own != null) return admitAgain(row, new Claim(own.original(), own));
        List<Claim> sameSound = byFeedAndStart
                .getOrDefault(row.feedSlug(), new TreeMap<>())
                .subMap(row.start().minus(longest), row.end())
                .values()
                .stream()
                .flatMap(List::stream)
                .filter(claim -> isSameSound(row, claim))
                .toList();
        Optional<Claim> same =
                sameSound.stream().filter(claim -> isSameClaim(row, claim)).findFirst();
        same.or(() -> sameSound.stream()
                        .filter(claim -> claim.verdict() == Verdict.ACCEPTED
                                && !row.label().isEmpty())
                        .findFirst())
                .filter(claim -> !row.name().equals(claim.pair.name()) || same.isEmpty())
                .ifPresent(claim -> disagree(row, claim));
        return same.isPresent() ? Optional.empty() : Optional.of(row);
    }

    /** Logs one warning for the rows so far that disagree with a review. */
    void warn() {
        if (disagreements.isEmpty()) return;
        LoggerFactory.getLogger(Judged.class)
                .warn(
                        "Rows that differ from a review of the same sound: {}. The reviews stand, until a person changes them. For one, {}.",
                        disagreements.size(),
                        disagreements.element());
    }

    /** The row has the clip and text of a reviewed pair, so only its label can differ. */
    private Optional<StoredPair> admitAgain(StoredPair row, Claim own) {
        Set<String> labels = labels(row);
        if (labels.isEmpty() || labels.equals(labels(own.pair)) || labels.equals(labels(own.by.correct(own.pair))))
            return Optional.of(row);
        // Another label for rejected audio is a new claim. Its pair needs a text of its own, to be told apart.
        if (own.by.result().isEmpty() && !isSameClaim(row, own))
            return admit(row.withText(row.text() + " (" + row.label() + ")"));
        disagree(row, own);
        return Optional.of(row);
    }

    private void disagree(StoredPair row, Claim claim) {
        String verdict = claim.verdict() == Verdict.UNREVIEWED
                ? "corrected"
                : claim.verdict().name().toLowerCase(Locale.ROOT);
        disagreements.add("the list has " + row.describe() + ", and "
                + claim.by.correct(claim.by.original()).describe() + " is " + verdict);
    }

    /** A rejection covers any window that lies half within it. Other verdicts cover one that is much the same. */
    private boolean isSameSound(StoredPair row, Claim claim) {
        Duration shared =
                row.window().overlap(claim.pair.window()).map(Window::duration).orElse(Duration.ZERO);
        if (shared.multipliedBy(2).compareTo(row.window().duration()) < 0) return false;
        if (claim.verdict() != Verdict.REJECTED
                && shared.multipliedBy(2).compareTo(claim.pair.window().duration()) < 0) return false;
        boolean sameSettings =
                params.id(claim.pair.request().feed(), claim.pair.window()).equals(claim.pair.id());
        // Whoever lists an accepted pair again at another rate, or beside a second one, wants that clip too.
        if (claim.verdict() == Verdict.ACCEPTED)
            return sameSettings && !listed.contains(claim.by.original().name());
        try {
            return sameSettings || claim.pair.channel(store) == params.channel();
        } catch (StoreException noSidecar) {
            return true;
        }
    }

    /** What is not "call" is not "call;ship" either, and what is "call;ship" is also "call". */
    private static boolean isSameClaim(StoredPair row, Claim claim) {
        Set<String> claimed = labels(row);
        Set<String> judged = labels(claim.pair);
        if (claimed.isEmpty() || judged.isEmpty()) return row.text().equals(claim.pair.text());
        return claim.verdict() == Verdict.ACCEPTED ? judged.containsAll(claimed) : claimed.containsAll(judged);
    }

    private static Set<String> labels(StoredPair pair) {
        return Set.copyOf(Labels.split(pair.label().toLowerCase(Locale.ROOT)));
    }

    private void add(Claim claim) {
        byFeedAndStart
                .computeIfAbsent(claim.pair.feedSlug(), feed -> new TreeMap<>())
                .computeIfAbsent(claim.pair.start(), start -> new ArrayList<>(1))
                .add(claim);
        if (claim.pair.window().duration().compareTo(longest) > 0)
            longest = claim.pair.window().duration();
    }
}
