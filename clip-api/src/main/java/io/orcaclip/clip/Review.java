package io.orcaclip.clip;

import io.orcaclip.clip.internal.text.ManifestRow;
import io.orcaclip.hls.Window;
import java.util.Objects;
import java.util.Optional;

/**
 * All that a person has decided about one pair. It replaces the pair's earlier review, so an unreviewed one without
 * corrections undoes everything. {@link PairFolder#save} stores it.
 *
 * @param id the clip's id, before any correction
 * @param text the pair's text as its manifest gave it
 * @param verdict whether the pair is fit to train on
 * @param correctedText the text that replaces the pair's own
 * @param label the value for the column {@code label}; an empty string removes the label. A text that was made
 *     from the label follows it, unless there is a corrected text.
 * @param window the window that replaces the pair's own
 */
public record Review(
        String id,
        String text,
        Verdict verdict,
        Optional<String> correctedText,
        Optional<String> label,
        Optional<Window> window) {

    /** Whether a pair is fit to train on. */
    public enum Verdict {
        /** It is, with any corrections. */
        ACCEPTED,
        /** It is not, and the pairs files leave it out. */
        REJECTED,
        /** Nobody has decided. Corrections apply all the same. */
        UNREVIEWED,
        /** A person looked, and could not tell. The pairs files leave it out, and it is no example of anything. */
        UNSURE
    }

    /** Tidies the texts as a manifest's are, and throws {@link IllegalArgumentException} for a blank correction. */
    public Review {
        Objects.requireNonNull(id, "id");
        Objects.requireNonNull(verdict, "verdict");
        text = ManifestRow.tidy(text);
        correctedText = correctedText.map(ManifestRow::tidy);
        label = label.map(ManifestRow::tidy);
        if (correctedText.filter(String::isEmpty).isPresent()) {
            throw new IllegalArgumentException("The corrected text is blank. Write a text, or reject the pair.");
        }
    }

    /** Returns a verdict without corrections. */
    public static Review of(String id, String text, Verdict verdict) {
        return new Review(id, text, verdict, Optional.empty(), Optional.empty(), Optional.empty());
    }

    /** Returns this review with a corrected text. */
    public Review withText(String corrected) {
        return new Review(id, text, verdict, Optional.of(corrected), label, window);
    }

    /** Returns this review with a label. */
    public Review withLabel(String newLabel) {
        return new Review(id, text, verdict, correctedText, Optional.of(newLabel), window);
    }

    /** Returns this review with a new window, which must overlap the pair's own. */
    public Review withWindow(Window newWindow) {
        return new Review(id, text, verdict, correctedText, label, Optional.of(newWindow));
    }
}
