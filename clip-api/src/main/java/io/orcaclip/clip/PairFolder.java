package io.orcaclip.clip;

import io.orcaclip.clip.internal.batch.ReviewedFolder;
import io.orcaclip.clip.internal.batch.StoredPair;
import io.orcaclip.clip.internal.batch.StoredReview;
import io.orcaclip.clip.internal.text.RowText;
import io.orcaclip.hls.Window;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
    private final PairStorage storage;
    private final ReviewedFolder folder;

    private PairFolder(Path root) {
        this.storage = new PairStorage(ClipStore.directory(root));
        this.folder = new ReviewedFolder(storage);
    }

    /** Returns the pairs of the folder that holds {@code clips/}. Nothing is read until they are asked for. */
    public static PairFolder at(Path folder) {
        return new PairFolder(folder.toAbsolutePath().normalize());
    }

    /** Returns every pair, also the rejected and unsure ones, by feed and then by time. Writes nothing. */
    public List<Pair> pairs() {
        return wrap(storage.call("Cannot read", folder::all));
    }

    /** Returns the pairs that have a review, also one that undid another, without reading the pairs files. */
    public List<Pair> reviewed() {
        return wrap(storage.call("Cannot read", folder::reviews).latest().stream()
                .filter(review -> review.isDecision() || !review.keep())
                .toList());
    }

    /** Returns the pair that has this id and text before any correction, if there is one. */
    public Optional<Pair> find(String id, String text) {
        return stored(id, text).map(review -> new Pair(storage, review));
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
        StoredReview before = stored(review.id(), review.text())
                .orElseThrow(() -> new NoSuchElementException("The folder has no pair with the id " + review.id()
                        + " and the text '" + review.text() + "'. Name the pair as its manifest gave it."));
        StoredPair original = before.original();
        Window window = review.window().orElse(original.window());
        var after = new StoredReview(
                original,
                StoredReview.Verdict.valueOf(review.verdict().name()),
                review.correctedText()
                        .filter(text -> !text.equals(original.text()))
                        .orElse(null),
                review.label().orElse(null),
                trim(before, window, cutter),
                before.keep());
        storage.run("The review could not be added to", () -> folder.append(after));
        storage.run("The review is saved, but could not be applied to", folder::updatePairsFiles);
        return new Pair(storage, after);
    }

    /** Protects a stored pair that no manifest has: it outlasts a sync, and comes back if the pairs files are deleted. */
    public void keep(Clip clip, String text) {
        storage.run(
                "The text could not be added to",
                () -> folder.keep(clip.key(), name(clip.metadata().id(), text)));
    }

    /** Makes the pairs files follow the reviews, after a crash or after the files were deleted. A batch does so too. */
    public void applyReviews() {
        storage.run("The reviews could not be applied to", folder::updatePairsFiles);
    }

    private Optional<StoredReview> stored(String id, String text) {
        return storage.call("Cannot read", () -> folder.find(name(id, text)));
    }

    private StoredReview.@Nullable Trim trim(StoredReview before, Window window, Clipper.Builder cutter) {
        if (window.equals(before.original().window())) return null;
        StoredReview.Trim earlier = before.trim();
        if (earlier != null && earlier.window().equals(window) && Files.exists(new Pair(storage, before).path())) {
            return earlier;
        }
        Clip clip = TrimmedClips.cut(before.original(), window, storage, cutter);
        return new StoredReview.Trim(clip.metadata().id(), StoredPair.fileName(clip.key()), window);
    }

    private List<Pair> wrap(List<StoredReview> reviews) {
        return reviews.stream().map(review -> new Pair(storage, review)).toList();
    }

    private static StoredPair.Name name(String id, String text) {
        return new StoredPair.Name(id, RowText.tidy(text));
    }
}
