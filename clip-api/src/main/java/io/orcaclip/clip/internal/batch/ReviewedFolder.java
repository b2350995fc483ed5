package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.internal.batch.StoredPair.Name;
import io.orcaclip.hls.internal.TimeSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the pairs of a store in a folder together with their reviews, and saves reviews. Thread-safe. */
public final class ReviewedFolder {
    /** {@code clips/<feed>/<year>/<month>/<day>/pairs.json} is this far below {@code clips}. */
    private static final int DAY_FILE_DEPTH = 5;

    private record Day(ByteBuffer file, Map<Name, StoredPair> pairs) {}

    private final ClipStore store;
    private final ReviewLog log;
    private final Map<String, String> dayByClipId = new ConcurrentHashMap<>();
    private volatile Day lastDay = new Day(ByteBuffer.allocate(0), Map.of());

    public ReviewedFolder(ClipStore store) {
        this.store = store;
        this.log = new ReviewLog(store);
    }

    /** The pairs that have a review, but for those that were only kept. */
    public List<StoredReview> reviewed() {
        return log.read().latest().stream()
                .filter(review -> review.isDecision() || !review.keep())
                .toList();
    }

    /** Every pair with its review, also the rejected ones. A pair that nobody has reviewed gets an empty review. */
    public List<StoredReview> all() {
        var merge = new PairMerge(store, log);
        Map<Name, StoredPair> pairs = byName(merge.merge(readPairsFiles(), List.of(), day -> true));
        Reviews reviews = log.read();
        List<StoredReview> all = new ArrayList<>();
        reviews.inForce().forEach(review -> all.add(refreshed(review, result -> pairs.get(result.name()), reviews)));
        pairs.forEach((name, pair) -> {
            if (reviews.producing(pair) == 0 && !reviews.isReviewed(name))
                all.add(StoredReview.unreviewed(pair, false));
        });
        all.sort(Comparator.comparing(StoredReview::original, StoredPair.ORDER));
        return all;
    }

    /** The present review of the pair that its manifest named so, which is empty if nobody has reviewed it. */
    public Optional<StoredReview> find(Name name) {
        Reviews reviews = log.read();
        Optional<StoredReview> review = reviews.of(name);
        if (review.isPresent())
            return review.map(it -> refreshed(it, pair -> stored(pair.dayKey(), pair.name()), reviews));
        if (!dayByClipId.containsKey(name.id())) readPairsFiles();
        return Optional.ofNullable(dayByClipId.get(name.id()))
                .map(day -> stored(day, name))
                .filter(pair -> reviews.producing(pair) == 0)
                .map(pair -> StoredReview.unreviewed(pair, false));
    }

    /**
     * Logs the reviews that {@code decide} returns. No other thread or process changes a review or a pairs file
     * meanwhile, so what it finds still holds. {@link #updatePairsFiles} applies them.
     */
    public List<StoredReview> append(Supplier<List<StoredReview>> decide) {
        List<StoredReview> decided = new ArrayList<>();
        // An update holds the folder's lock, also if it changes nothing.
        StoreFiles.update(store, PairMerge.APPLIED, unchanged -> {
            decided.addAll(decide.get());
            var lines = Stream.concat(decided.stream().flatMap(review -> twinToKeep(review).stream()), decided.stream())
                    .toList();
            if (!lines.isEmpty()) log.append(lines, TimeSource.SYSTEM.now());
            return unchanged;
        });
        return decided;
    }

    /** Logs a pair that no manifest has, so that it outlasts the pairs files. */
    public void keep(String wavKey, Name name) {
        dayByClipId.put(name.id(), StoredPair.dayKey(wavKey));
        append(() -> find(name).stream()
                .filter(now -> !now.keep())
                .map(now -> new StoredReview(now.original(), now.review(), now.caption(), now.trim(), true))
                .toList());
    }

    public synchronized boolean remove(Name name) {
        append(() -> find(name)
                .filter(now -> now.keep() && !now.isDecision())
                .map(now -> StoredReview.unreviewed(now.original(), false))
                .stream()
                .toList());
        Optional<StoredReview> pair = find(name).filter(now -> !now.isInForce());
        pair.ifPresent(now -> new PairFiles(store, log, 1).rewriteWithout(List.of(now.original())));
        return pair.isPresent();
    }

    public synchronized void updatePairsFiles() {
        new PairFiles(store, log, 1).rewriteWithout(List.of());
    }

    /** A correction can equal another pair, and the two then share an entry. Undoing it must leave the other. */
    private Optional<StoredReview> twinToKeep(StoredReview review) {
        Reviews reviews = log.read();
        return review.result()
                .filter(result -> !result.name().equals(review.original().name()))
                .filter(result -> reviews.producing(result) == 0 && !reviews.isReviewed(result.name()))
                .map(result -> stored(result.dayKey(), result.name()))
                .map(twin -> StoredReview.unreviewed(twin, true));
    }

    /** An entry that two reviews share has the columns of only one, so it refreshes neither. */
    private static StoredReview refreshed(
            StoredReview review, Function<StoredPair, @Nullable StoredPair> stored, Reviews reviews) {
        return review.result()
                .filter(result -> reviews.producing(result) == (review.isInForce() ? 1 : 0))
                .map(stored)
                .map(review::refreshedFrom)
                .orElse(review);
    }

    /** A pair in a day's file, unless a review that is yet to be applied has made that entry stale. */
    private @Nullable StoredPair stored(String day, Name name) {
        if (new PairMerge(store, log).removes(name)) return null;
        return StoreFiles.read(store, day, file -> {
                    // Neighbours are judged in a row, so a day is parsed again only if it has changed.
                    Day read = lastDay;
                    if (!read.file.equals(ByteBuffer.wrap(file)))
                        read = new Day(ByteBuffer.wrap(file), byName(PairJson.readDay(file)));
                    lastDay = read;
                    return read.pairs;
                })
                .get(name);
    }

    private static Map<Name, StoredPair> byName(List<StoredPair> pairs) {
        return pairs.stream().collect(Collectors.toMap(StoredPair::name, pair -> pair, (first, second) -> first));
    }

    /** The days' files are written first, so they are never behind the index. It serves where they were deleted. */
    private List<StoredPair> readPairsFiles() {
        List<StoredPair> pairs = new ArrayList<>();
        for (String day : StoreFiles.at(store, "clips", this::dayFiles)) pairs.addAll(PairJson.readDay(store, day));
        if (pairs.isEmpty()) pairs.addAll(IndexFile.read(store));
        pairs.forEach(pair -> dayByClipId.put(pair.id(), pair.dayKey().intern()));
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
