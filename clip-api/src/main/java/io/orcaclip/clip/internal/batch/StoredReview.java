package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.Review;
import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.clip.internal.text.Labels;
import io.orcaclip.hls.Window;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A line of {@code reviews.jsonl}: all that has been decided about one pair.
 *
 * @param original the whole pair as its manifest gave it, so that it can be restored without the manifest
 * @param trim the clip of the review's window, if it has one
 * @param keep whether the pair stays even while it is unreviewed, as a text typed in the page must
 */
public record StoredReview(
        StoredPair original, Review review, @Nullable Trim trim, boolean keep) {
    private static final String LABEL = "label";

    public record Trim(String id, String fileName) {}

    public static StoredReview unreviewed(StoredPair pair, boolean keep) {
        return new StoredReview(pair, Review.of(pair.id(), pair.text(), Verdict.UNREVIEWED), null, keep);
    }

    /** Whether there is a verdict or a correction. */
    public boolean isDecision() {
        return review.verdict() != Verdict.UNREVIEWED || isCorrection();
    }

    public boolean isCorrection() {
        return review.correctedText().isPresent() || review.label().isPresent() || trim != null;
    }

    /** False once everything has been undone. The pair is then like any other. */
    public boolean isInForce() {
        return isDecision() || keep;
    }

    /** What the pairs files should hold for this pair: nothing if it is rejected or unsure. */
    public Optional<StoredPair> result() {
        return resultFor(original);
    }

    Optional<StoredPair> resultFor(StoredPair pair) {
        boolean leftOut = review.verdict() == Verdict.REJECTED || review.verdict() == Verdict.UNSURE;
        return leftOut ? Optional.empty() : Optional.of(correct(pair));
    }

    /** Applies the corrections to a copy of the original, such as one with newer columns from a rerun. */
    public StoredPair correct(StoredPair pair) {
        if (!isCorrection()) return pair;
        Map<String, String> columns = new HashMap<>(pair.columns());
        review.label().ifPresent(label -> {
            // Without its label, the pair would take the one in a column such as Species.
            columns.keySet().removeIf(label.isEmpty() ? Labels::isColumn : LABEL::equalsIgnoreCase);
            if (!label.isEmpty()) columns.put(LABEL, label);
        });
        Trim clip = trim != null ? trim : new Trim(pair.id(), pair.fileName());
        Window window = review.window().orElse(pair.window());
        return new StoredPair(
                review.correctedText().orElse(pair.text()),
                pair.url().replace(pair.fileName(), clip.fileName),
                clip.id,
                pair.feedSlug(),
                window.start(),
                window.end(),
                clip.fileName,
                columns);
    }

    /** Returns this review with the URL and columns that its result has now: a rerun may have changed them. */
    StoredReview refreshedFrom(StoredPair stored) {
        Map<String, String> columns = new HashMap<>(stored.columns());
        if (review.label().isPresent()) columns.keySet().removeIf(LABEL::equalsIgnoreCase);
        String url = stored.url().replace(stored.fileName(), original.fileName());
        return new StoredReview(original.with(url, columns).over(original), review, trim, keep);
    }
}
