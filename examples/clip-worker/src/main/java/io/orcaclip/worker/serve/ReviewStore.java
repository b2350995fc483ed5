package io.orcaclip.worker.serve;

import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapException;
import io.orcaclip.clip.Pair;
import io.orcaclip.clip.PairFolder;
import io.orcaclip.clip.Review;
import io.orcaclip.clip.StoreException;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.slf4j.LoggerFactory;

/** Saves reviews for the routes, and lets the pairs files catch up with several at once. */
final class ReviewStore implements AutoCloseable {
    private final PairFolder folder;
    private final Clipper.Builder cutter;
    private final Slots cuts;
    private final AtomicBoolean filesLag = new AtomicBoolean();

    /** A review with a new window cuts a clip, and so takes one of the {@code cuts}. */
    ReviewStore(PairFolder folder, Clipper.Builder cutter, Slots cuts) {
        this.folder = folder;
        this.cutter = cutter;
        this.cuts = cuts;
    }

    PairFolder folder() {
        return folder;
    }

    Pair find(String id, String text) {
        return folder.find(id, text)
                .orElseThrow(() -> new Refusal(
                        404,
                        "not_found",
                        "no pair has this id and text; give both as its manifest gave them, before any correction"));
    }

    /** Returns once the reviews are on the disk. The pairs files follow a second later. */
    List<Pair> save(List<Review> reviews, Predicate<Pair> isAsSeen) {
        boolean cutsAClip = reviews.stream()
                .anyMatch(review -> !review.window()
                                .equals(find(review.id(), review.text())
                                        .review()
                                        .window())
                        && review.window().isPresent());
        try {
            List<Pair> saved = cutsAClip
                    ? cuts.run(() -> folder.saveIf(reviews, isAsSeen, cutter))
                    : folder.saveIf(reviews, isAsSeen, cutter);
            if (!filesLag.getAndSet(true))
                CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(this::catchUp);
            return saved;
        } catch (ConcurrentModificationException e) {
            throw new Refusal(412, "changed", "this pair has been reviewed elsewhere meanwhile; look at it again");
        } catch (GapException e) {
            throw new Refusal(422, "gap", "no audio from " + e.gap().window() + "; choose a window without it");
        }
    }

    /** Makes the pairs files follow what has been saved. If that fails, the reviews are safe all the same. */
    synchronized void catchUp() {
        try {
            if (filesLag.getAndSet(false)) folder.applyReviews();
        } catch (StoreException e) {
            LoggerFactory.getLogger(ReviewStore.class).warn(e.getMessage());
        }
    }

    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        catchUp();
        if (interrupted) Thread.currentThread().interrupt();
    }
}
