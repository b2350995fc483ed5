package io.orcaclip.clip;

import io.orcaclip.clip.internal.batch.StoredPair;
import io.orcaclip.clip.internal.batch.StoredReview;
import java.nio.file.Path;
import java.util.TreeMap;

/** A text and its clip in a {@link PairFolder}, after any corrections, with its verdict. Immutable. */
public final class Pair {
    private final ClipStore store;
    private final StoredReview review;
    private final StoredPair corrected;

    Pair(ClipStore store, StoredReview review) {
        this.store = store;
        this.review = review;
        this.corrected = review.correct(review.original());
    }

    /** Returns the feed, window, text, label and columns. */
    public Manifest.Row row() {
        return Manifest.Row.of(corrected.request(), corrected.text(), new TreeMap<>(corrected.columns()));
    }

    /** Returns the clip's id, as in its sidecar. */
    public String id() {
        return corrected.id();
    }

    /** Returns the WAV file. Its sidecar has {@code .meta.json} in place of {@code .wav}. */
    public Path path() {
        return Path.of(store.uri(corrected.wavKey()));
    }

    /** Returns the WAV's address as the pairs files give it. */
    public String url() {
        return corrected.url();
    }

    /** Returns the channel that the clip holds, or throws {@link StoreException} if it lacks the sidecar to tell. */
    public Channel channel() {
        return corrected.channel(store);
    }

    /** Returns the verdict. */
    public Review.Verdict verdict() {
        return review().verdict();
    }

    /** Returns whether a review has changed the text, the label or the window. */
    public boolean isCorrected() {
        return review.isCorrection();
    }

    /** Returns this pair as its manifest gave it, unreviewed. */
    public Pair original() {
        return new Pair(store, StoredReview.unreviewed(review.original(), false));
    }

    /** Returns the review, which is unreviewed and has no corrections if nobody has made one. */
    public Review review() {
        return review.review();
    }

    @Override
    public String toString() {
        return corrected.request() + ", '" + corrected.text() + "', " + verdict();
    }
}
