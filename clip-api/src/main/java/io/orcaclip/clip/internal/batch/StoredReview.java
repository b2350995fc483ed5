package io.orcaclip.clip.internal.batch;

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
 * @param label empty to remove the pair's label, and null to leave it
 * @param keep whether the pair stays even while it is unreviewed, as a text typed in the page must
 */
public record StoredReview(
        StoredPair original,
        Verdict verdict,
        @Nullable String correctedText,
        @Nullable String label,
        @Nullable Trim trim,
        boolean keep) {
    private static final String LABEL = "label";

    public enum Verdict {
        ACCEPTED,
        REJECTED,
        UNREVIEWED,
        UNSURE
    }

    /** The clip that replaces the pair's own. */
    public record Trim(String id, String fileName, Window window) {}

    public static StoredReview unreviewed(StoredPair pair, boolean keep) {
        return new StoredReview(pair, Verdict.UNREVIEWED, null, null, null, keep);
    }

    /** Whether there is a verdict or a correction. */
    public boolean isDecision() {
        return verdict != Verdict.UNREVIEWED || isCorrection();
    }

    public boolean isCorrection() {
        return correctedText != null || label != null || trim != null;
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
        return verdict == Verdict.REJECTED || verdict == Verdict.UNSURE ? Optional.empty() : Optional.of(correct(pair));
    }

    /** Applies the corrections to a copy of the original, such as one with newer columns from a rerun. */
    public StoredPair correct(StoredPair pair) {
        if (!isCorrection()) return pair;
        Map<String, String> columns = new HashMap<>(pair.columns());
        if (label != null) {
            // Without its label, the pair would take the one in a column such as Species.
            columns.keySet().removeIf(label.isEmpty() ? Labels::isColumn : LABEL::equalsIgnoreCase);
            if (!label.isEmpty()) columns.put(LABEL, label);
        }
        Trim clip = trim != null ? trim : new Trim(pair.id(), pair.fileName(), pair.window());
        return new StoredPair(
                correctedText != null ? correctedText : pair.text(),
                pair.url().replace(pair.fileName(), clip.fileName),
                clip.id,
                pair.feedSlug(),
                clip.window.start(),
                clip.window.end(),
                clip.fileName,
                columns);
    }

    /** Returns this review with the URL and columns that its result has now: a rerun may have changed them. */
    StoredReview refreshedFrom(StoredPair stored) {
        Map<String, String> columns = new HashMap<>(stored.columns());
        if (label != null) columns.keySet().removeIf(LABEL::equalsIgnoreCase);
        String url = stored.url().replace(stored.fileName(), original.fileName());
        return new StoredReview(original.with(url, columns).over(original), verdict, correctedText, label, trim, keep);
    }
}
