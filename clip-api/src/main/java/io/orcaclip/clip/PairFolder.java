package io.orcaclip.clip;

import io.orcaclip.clip.internal.batch.ReviewedFolder;
import io.orcaclip.clip.internal.batch.StoreFiles;
import io.orcaclip.clip.internal.batch.StoredPair;
import io.orcaclip.clip.internal.batch.StoredReview;
import io.orcaclip.clip.internal.batch.TrimmedClips;
import io.orcaclip.clip.internal.text.ManifestRow;
import io.orcaclip.hls.Window;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The pairs in a folder that {@link Clipper#clipAll} wrote, and people's reviews of them.
 *
 * <pre>{@code
 * for (Pair pair : PairFolder.at(Path.of("out")).pairs()) {
 *     if (pair.verdict() == Review.Verdict.ACCEPTED) System.out.println(pair.path() + " " + pair.row().text());
 * }
 * }</pre>
 *
 * <p>Reviews are appended to {@code reviews.jsonl}, and the pairs files follow them, also in later batches. This class
 * is thread-safe, and other processes may use the folder meanwhile. Its methods throw {@link StoreException} for a
 * file that is unreadable, damaged or from a later release.
 */
public final class PairFolder {
    private final ClipStore store;
    private final ReviewedFolder folder;

    private PairFolder(Path root) {
        this.store = ClipStore.directory(root);
        this.folder = new ReviewedFolder(store);
    }

    /** Returns the pairs of the folder that holds {@code clips/}. Nothing is read until they are asked for. */
    public static PairFolder at(Path folder) {
        return new PairFolder(folder.toAbsolutePath().normalize());
    }

    /** Returns every pair, also the rejected and unsure ones, by feed and then by time. Writes nothing. */
    public List<Pair> pairs() {
        return wrap(folder.all());
    }

    /** Returns the pairs that have a review, also one that undid another, without reading the pairs files. */
    public List<Pair> reviewed() {
        return wrap(folder.reviewed());
    }

    /** Returns the pair that has this id and text before any correction, if there is one. */
    public Optional<Pair> find(String id, String text) {
        return stored(id, text).map(review -> new Pair(store, review));
    }

    /**
     * Stores a review, and returns the pair once the review is on the disk and the pairs files follow it.
     *
     * @param cutter gives the archive and the limits for cutting a new window; the rate, channel, format and clock
     *     offset are those of the pair's own clip
     * @throws NoSuchElementException if the folder has no pair with the review's id and text
     * @throws IllegalArgumentException if the window misses the pair's own, or the archive is not the clip's
     * @throws ClipException if the window cannot be cut; nothing is then stored
     */
    public Pair save(Review review, Clipper.Builder cutter) {
        Pair saved = saveIf(List.of(review), pair -> true, cutter).get(0);
        try {
            applyReviews();
        } catch (StoreException e) {
            throw StoreFiles.explained("The review is saved, but the pairs files lag.", e);
        }
        return saved;
    }

    /**
     * Stores all of these reviews, or none if one of their pairs is no longer as the reviewer saw it. Checking and
     * storing are one step, also among processes. It returns the pairs once the reviews are on the disk; the pairs
     * files follow with the next {@link #applyReviews}, {@link #save} or batch.
     *
     * @param isAsSeen is given each pair as it is now, perhaps more than once, and must be quick
     * @throws ConcurrentModificationException if it returns false; the other exceptions are those of {@link #save}
     */
    public List<Pair> saveIf(List<Review> reviews, Predicate<Pair> isAsSeen, Clipper.Builder cutter) {
        // A cut can take long, so it comes before the lock.
        Map<Review, StoredReview.Trim> trims = new HashMap<>();
        for (Review review : reviews) {
            review.window()
                    .flatMap(window -> trim(present(review, isAsSeen), window, cutter))
                    .ifPresent(trim -> trims.put(review, trim));
        }
        return wrap(folder.append(() -> reviews.stream()
                .map(review -> present(review, isAsSeen).replacedBy(review, trims.get(review)))
                .toList()));
    }

    /** Protects a stored pair that no manifest has: it outlasts a sync, and comes back if the pairs files are deleted. */
    public void keep(Clip clip, String text) {
        folder.keep(clip.key(), name(clip.metadata().id(), text));
    }

    /**
     * Takes a pair out of the pairs files without a verdict on it. Its clip stays, and a manifest that has the pair
     * makes it again. Returns false, and changes nothing, if the pair has a verdict or a correction.
     */
    public boolean remove(String id, String text) {
        return folder.remove(name(id, text));
    }

    /** Makes the pairs files follow the reviews, after a crash or after the files were deleted. A batch does so too. */
    public void applyReviews() {
        folder.updatePairsFiles();
    }

    private Optional<StoredReview> stored(String id, String text) {
        return folder.find(name(id, text));
    }

    private StoredReview present(Review review, Predicate<Pair> isAsSeen) {
        StoredReview now = stored(review.id(), review.text())
                .orElseThrow(() -> new NoSuchElementException("The folder has no pair with the id " + review.id()
                        + " and the text '" + review.text() + "'. Name the pair as its manifest gave it."));
        if (isAsSeen.test(new Pair(store, now))) return now;
        throw new ConcurrentModificationException(
                "The pair '" + review.text() + "' has changed meanwhile. Look at it again.");
    }

    private Optional<StoredReview.Trim> trim(StoredReview before, Window window, Clipper.Builder cutter) {
        if (window.equals(before.original().window())) return Optional.empty();
        boolean same = before.review().window().equals(Optional.of(window));
        if (same && Files.exists(new Pair(store, before).path())) return Optional.ofNullable(before.trim());
        StoredPair pair = before.original();
        Clipper.Builder alike =
                pair.fromSidecar(store, cutter.copy()::settingsOf).store(store).force(false);
        ClipMetadata own = pair.fromSidecar(store, sidecar -> sidecar);
        if (!own.gaps().isEmpty()) alike.onGap(GapPolicy.SILENCE);
        try (Clipper clipper = alike.build()) {
            return Optional.of(TrimmedClips.cut(pair, own, window, clipper.clips()));
        }
    }

    private List<Pair> wrap(List<StoredReview> reviews) {
        return reviews.stream().map(review -> new Pair(store, review)).toList();
    }

    private static StoredPair.Name name(String id, String text) {
        return new StoredPair.Name(id, ManifestRow.tidy(text));
    }
}
