package io.orcaclip.clip;

import io.orcaclip.clip.internal.batch.ClipSettings;
import io.orcaclip.clip.internal.batch.StoredPair;
import io.orcaclip.clip.internal.batch.StoredReview;
import java.nio.file.Path;
import java.util.Optional;
import java.util.TreeMap;

/** A text and its clip in a {@link PairFolder}, after any corrections, with its verdict. Immutable. */
public final class Pair {
    private final PairStorage storage;
    private final StoredReview review;
    private final StoredPair corrected;

    Pair(PairStorage storage, StoredReview review) {
        this.storage = storage;
        this.review = review;
        this.corrected = review.correct(review.original());
    }

    /** Returns the feed, window, text, label and columns. */
    public Manifest.Row row() {
        return Manifest.Row.of(request(corrected), corrected.text(), new TreeMap<>(corrected.columns()));
    }

    /** Returns the clip's id, as in its sidecar. */
    public String id() {
        return corrected.id();
    }

    /** Returns the WAV file. Its sidecar has {@code .meta.json} in place of {@code .wav}. */
    public Path path() {
        return Path.of(storage.uri(corrected.wavKey()));
    }

    /** Returns the WAV's address as the pairs files give it. */
    public String url() {
        return corrected.url();
    }

    /** Returns the channel that the clip holds, or throws {@link StoreException} if it lacks the sidecar to tell. */
    public Channel channel() {
        return storage.call("Cannot read the sidecar", () -> ClipSettings.channel(corrected, storage));
    }

    /** Returns the verdict. */
    public Review.Verdict verdict() {
        return Review.Verdict.valueOf(review.verdict().name());
    }

    /** Returns whether a review has changed the text, the label or the window. */
    public boolean isCorrected() {
        return review.isCorrection();
    }

    /** Returns this pair as its manifest gave it, unreviewed. */
    public Pair original() {
        return new Pair(storage, StoredReview.unreviewed(review.original(), false));
    }

    /** Returns the review, which is unreviewed and has no corrections if nobody has made one. */
    public Review review() {
        return new Review(
                review.original().id(),
                review.original().text(),
                verdict(),
                Optional.ofNullable(review.correctedText()),
                Optional.ofNullable(review.label()),
                Optional.ofNullable(review.trim()).map(StoredReview.Trim::window));
    }

    @Override
    public String toString() {
        return request(corrected) + ", '" + corrected.text() + "', " + verdict();
    }

    static ClipRequest request(StoredPair pair) {
        return ClipRequest.feed(pair.feedSlug()).from(pair.start()).to(pair.end());
    }
}
