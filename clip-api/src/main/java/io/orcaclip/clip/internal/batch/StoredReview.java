package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.Review;
import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.clip.internal.text.Labels;
import io.orcaclip.hls.Window;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A line of {@code reviews.jsonl}: all that has been decided about one pair.
 *
 * @param original the whole pair as its manifest gave it, so that it can be restored without the manifest
 * @param caption the text made again for a corrected label, if it was made from the label
 * @param trim the clip of the review's window, if it has one
 * @param keep whether the pair stays even while it is unreviewed, as a text typed in the page must
 */
public record StoredReview(
        StoredPair original,
        Review review,
        @Nullable String caption,
        @Nullable Trim trim,
        boolean keep) {
    public record Trim(String id, String fileName) {}

    public static StoredReview unreviewed(StoredPair pair, boolean keep) {
        return new StoredReview(pair, Review.of(pair.id(), pair.text(), Verdict.UNREVIEWED), null, null, keep);
    }

    /** The review that replaces this one, without the corrections that correct nothing. */
    public StoredReview replacedBy(Review next, @Nullable Trim clip) {
        String text = next.label().map(original::textWithLabel).orElse(original.text());
        var changes = new Review(
                original.id(),
                original.text(),
                next.verdict(),
                next.correctedText().filter(corrected -> !corrected.equals(text)),
                next.label(),
                next.window().filter(window -> clip != null));
        return new StoredReview(original, changes, text.equals(original.text()) ? null : text, clip, keep);
    }

    /** Whether there is a verdict or a correction. */
    boolean isDecision() {
        return review.verdict() != Verdict.UNREVIEWED || isCorrection();
    }

    public boolean isCorrection() {
        return review.correctedText().isPresent() || review.label().isPresent() || trim != null;
    }

    /** False once everything has been undone. The pair is then like any other. */
    boolean isInForce() {
        return isDecision() || keep;
    }

    /** What the pairs files should hold for this pair: nothing if it is rejected or unsure. */
    Optional<StoredPair> result() {
        return resultFor(original);
    }

    Optional<StoredPair> resultFor(StoredPair pair) {
        boolean leftOut = review.verdict() == Verdict.REJECTED || review.verdict() == Verdict.UNSURE;
        return leftOut ? Optional.empty() : Optional.of(correct(pair));
    }

    /** Applies the review to a copy of the original, such as one from a rerun. It keeps the label that was judged. */
    public StoredPair correct(StoredPair copy) {
        StoredPair pair = isDecision() ? copy.withLabelOf(original) : copy;
        if (!isCorrection()) return pair;
        Trim clip = trim != null ? trim : new Trim(pair.id(), pair.fileName());
        Window window = review.window().orElse(pair.window());
        return new StoredPair(
                review.correctedText().orElse(caption != null ? caption : pair.text()),
                pair.url().replace(pair.fileName(), clip.fileName),
                clip.id,
                pair.feedSlug(),
                window.start(),
                window.end(),
                clip.fileName,
                review.label().map(label -> Labels.set(pair.columns(), label)).orElse(pair.columns()));
    }

    /** Returns this review with the URL and columns that its result has now: a rerun may have changed them. */
    StoredReview refreshedFrom(StoredPair stored) {
        String url = stored.url().replace(stored.fileName(), original.fileName());
        StoredPair now = original.with(url, stored.columns()).over(original);
        return new StoredReview(isDecision() ? now.withLabelOf(original) : now, review, caption, trim, keep);
    }
}
