package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.internal.batch.StoredPair.Name;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Reads the pairs of a store in a folder together with their reviews, and saves reviews. Thread-safe. */
public final class ReviewedFolder {
    /** {@code clips/<feed>/<year>/<month>/<day>/pairs.json} is this far below {@code clips}. */
    private static final int DAY_FILE_DEPTH = 5;

    private final ClipStore store;
    private final InstantSource clock;
    private final ReviewLog log;
    private final PairFiles files;
    private final Map<String, String> dayByClipId = new ConcurrentHashMap<>();

    public ReviewedFolder(ClipStore store, InstantSource clock) {
        this.clock = clock;
        this.store = store;
        this.log = new ReviewLog(store);
        this.files = new PairFiles(store, log, 1);
    }

    public Reviews reviews() {
        return log.read();
    }

    /** Every pair with its review, also the rejected ones. A pair that nobody has reviewed gets an empty review. */
    public List<StoredReview> all() {
        var merge = new PairMerge(store, log);
        List<StoredPair> stored = readPairsFiles();
        Map<Name, StoredPair> pairs = new HashMap<>();
        merge.merge(stored, List.of(), pair -> true).forEach(pair -> pairs.put(pair.name(), pair));
        Reviews reviews = log.read();
        List<StoredReview> all = new ArrayList<>();
        for (StoredReview review : reviews.inForce()) {
            all.add(refreshed(review, review.result().map(result -> pairs.get(result.name())), reviews));
        }
        pairs.forEach((name, pair) -> {
            if (reviews.producing(name) == 0 && !reviews.isReviewed(name))
                all.add(StoredReview.unreviewed(pair, false));
        });
        all.sort(Comparator.comparing(StoredReview::original, StoredPair.ORDER));
        return all;
    }

    /** The present review of the pair that its manifest named so, which is empty if nobody has reviewed it. */
    public Optional<StoredReview> find(Name name) {
        Reviews reviews = log.read();
        StoredReview review = reviews.of(name).orElse(null);
        if (review != null) {
            StoredPair result = review.result().orElse(null);
            return Optional.of(
                    result == null ? review : refreshed(review, inDay(result.dayKey(), result.name()), reviews));
        }
        if (reviews.producing(name) > 0) return Optional.empty();
        if (!dayByClipId.containsKey(name.id())) readPairsFiles();
        String day = dayByClipId.get(name.id());
        return day == null ? Optional.empty() : inDay(day, name).map(pair -> StoredReview.unreviewed(pair, false));
    }

    /** Puts a review in the log. {@link #updatePairsFiles} applies it. */
    public synchronized void append(StoredReview review) {
        Reviews reviews = log.read();
        StoredPair result = review.result().orElse(review.original());
        if (!result.name().equals(review.original().name()) && reviews.producing(result.name()) == 0) {
            // A correction can equal another pair, and the two then share an entry. Undoing it must leave the other.
            Optional<StoredPair> other = inDay(result.dayKey(), result.name());
            if (other.isPresent() && !reviews.isReviewed(result.name()))
                log.append(StoredReview.unreviewed(other.get(), true), clock.instant());
        }
        log.append(review, clock.instant());
    }

    /** Logs a pair that no manifest has, so that it outlasts the pairs files. */
    public synchronized void keep(String wavKey, Name name) {
        dayByClipId.put(name.id(), StoredPair.dayKey(wavKey));
        StoredReview now = find(name).orElse(null);
        if (now != null && !now.keep()) {
            log.append(new StoredReview(now.original(), now.review(), now.trim(), true), clock.instant());
        }
    }

    public synchronized void updatePairsFiles() {
        files.rewriteWithout(List.of());
    }

    /** An entry that two reviews share has the columns of only one, so it refreshes neither. */
    private static StoredReview refreshed(StoredReview review, Optional<StoredPair> stored, Reviews reviews) {
        return stored.filter(pair -> reviews.producing(pair.name()) == (review.isInForce() ? 1 : 0))
                .map(review::refreshedFrom)
                .orElse(review);
    }

    private Optional<StoredPair> inDay(String day, Name name) {
        return PairJson.readDay(store, day).stream()
                .filter(pair -> pair.name().equals(name))
                .findFirst();
    }

    /** The days' files are written first, so they are never behind the index. It serves where they were deleted. */
    private List<StoredPair> readPairsFiles() {
        List<StoredPair> pairs = new ArrayList<>();
        for (String day : StoreFiles.at(store, "clips", this::dayFiles)) pairs.addAll(PairJson.readDay(store, day));
        if (pairs.isEmpty()) pairs.addAll(IndexFile.read(store));
        pairs.forEach(pair -> dayByClipId.put(pair.id(), pair.dayKey()));
        return pairs;
    }

    private List<String> dayFiles() throws IOException {
        Path clips = Path.of(store.uri("clips"));
        if (!Files.isDirectory(clips)) return List.of();
        Path root = clips.toRealPath();
        try (Stream<Path> paths = Files.walk(root, DAY_FILE_DEPTH - 1)) {
            return paths.map(folder -> folder.resolve("pairs.json"))
                    .filter(Files::isRegularFile)
                    .map(file -> "clips/" + root.relativize(file).toString().replace('\\', '/'))
                    .toList();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
