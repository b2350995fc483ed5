package io.orcaclip.clip.internal.batch;

import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.ManifestHistory.Difference;
import io.orcaclip.clip.ManifestHistory.Leftover;
import io.orcaclip.clip.ManifestHistory.Owner;
import io.orcaclip.clip.internal.batch.StoredPair.Name;
import io.orcaclip.clip.internal.store.ClipParams;
import io.orcaclip.hls.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares a manifest's pairs with those in a store, and removes those that it once had. */
public final class ManifestSync {
    /** A stored pair that the manifest does not have. {@code replacement} is the one that it has in its place. */
    private record Found(
            StoredPair pair,
            Difference difference,
            Owner owner,
            @Nullable StoredPair replacement) {
        Leftover leftover() {
            return new Leftover(pair.request(), pair.text(), difference, owner);
        }
    }

    private record Moment(String feed, Window window) {}

    private record Caption(String feed, String text) {}

    public final boolean everyRowIsKnown;
    private final ClipStore store;
    private final ReviewLog log;
    private final ClipParams params;
    private final String name;
    private final List<StoredPair> rows;
    private final Set<String> entries = new HashSet<>();
    private final Map<Moment, StoredPair> byMoment = new HashMap<>();
    private final Map<Caption, NavigableMap<Instant, StoredPair>> byCaption = new HashMap<>();

    ManifestSync(ClipStore store, ClipParams params, String name, List<StoredPair> rows, boolean everyRowIsKnown) {
        this.everyRowIsKnown = everyRowIsKnown;
        this.store = store;
        this.params = params;
        this.log = new ReviewLog(store);
        this.name = ManifestRecord.hash(name);
        this.rows = rows;
    }

    public void record() {
        compareWithVerdicts();
        if (!entries.isEmpty()) ManifestRecord.update(store, name, mine -> mine.addAll(entries));
    }

    /** A row that a verdict covers makes no pair, and so replaces none. */
    private void compareWithVerdicts() {
        if (!entries.isEmpty()) return;
        var judged = new Judged(store, log, params, rows::stream);
        for (StoredPair row : rows) {
            entries.add(ManifestRecord.entry(row));
            judged.admit(row).ifPresent(pair -> {
                entries.add(ManifestRecord.entry(pair));
                byMoment.put(new Moment(pair.feedSlug(), pair.window()), pair);
                byCaption
                        .computeIfAbsent(new Caption(pair.feedSlug(), pair.text()), it -> new TreeMap<>())
                        .put(pair.start(), pair);
            });
        }
    }

    public List<Leftover> leftovers() {
        compareWithVerdicts();
        Map<String, Set<String>> record = ManifestRecord.read(store);
        return leftovers(record, storedPairs(record)).stream()
                .map(Found::leftover)
                .toList();
    }

    /** Removes this manifest's leftovers, except those whose replacement has not been stored. Returns them. */
    public List<Leftover> removeLeftovers() {
        compareWithVerdicts();
        Map<String, Set<String>> record = ManifestRecord.read(store);
        Map<Name, StoredPair> stored = storedPairs(record);
        List<Found> removed = new ArrayList<>();
        Set<String> forgotten = dropped(record);
        for (Found leftover : leftovers(record, stored)) {
            boolean replaced = leftover.replacement == null || stored.containsKey(leftover.replacement.name());
            if (leftover.owner == Owner.THIS_MANIFEST && replaced) removed.add(leftover);
            // What stays for now remains this manifest's, so that a later sync can remove it.
            else if (leftover.owner != Owner.OTHER) forgotten.remove(ManifestRecord.entry(leftover.pair));
        }
        new PairFiles(store, log, 1)
                .rewriteWithout(removed.stream().map(Found::pair).toList());
        if (!forgotten.isEmpty()) ManifestRecord.update(store, name, mine -> mine.removeAll(forgotten));
        return removed.stream().map(Found::leftover).toList();
    }

    private List<Found> leftovers(Map<String, Set<String>> record, Map<Name, StoredPair> stored) {
        Reviews reviews = log.read();
        Set<String> dropped = dropped(record);
        List<Found> leftovers = new ArrayList<>();
        for (StoredPair pair : stored.values().stream().sorted(StoredPair.ORDER).toList()) {
            String entry = ManifestRecord.entry(pair);
            if (entries.contains(entry)) continue;
            boolean wasMine = dropped.contains(entry);
            boolean shared = record.entrySet().stream()
                    .anyMatch(other ->
                            !other.getKey().equals(name) && other.getValue().contains(entry));
            boolean reviewed = reviews.isReviewed(pair.name()) || reviews.producing(pair) > 0;
            Owner owner = reviewed ? Owner.REVIEW : wasMine && !shared ? Owner.THIS_MANIFEST : Owner.OTHER;

            StoredPair replacement = byMoment.get(new Moment(pair.feedSlug(), pair.window()));
            Difference difference;
            if (replacement != null) {
                difference = replacement.id().equals(pair.id()) ? Difference.TEXT : Difference.AUDIO;
            } else {
                replacement = wasMine || !shared ? movedRow(pair, wasMine).orElse(null) : null;
                difference = replacement == null ? Difference.NO_ROW : Difference.WINDOW;
            }
            // Corrections and typed texts differ from the manifest on purpose.
            boolean suspect = reviewed ? difference == Difference.AUDIO : difference != Difference.NO_ROW;
            if (wasMine || suspect) leftovers.add(new Found(pair, difference, owner, replacement));
        }
        return leftovers;
    }

    /** A row with the pair's feed and text that overlaps it, or is the only such row of the pair's own manifest. */
    private Optional<StoredPair> movedRow(StoredPair pair, boolean wasMine) {
        NavigableMap<Instant, StoredPair> alike = byCaption.get(new Caption(pair.feedSlug(), pair.text()));
        if (alike == null) return Optional.empty();
        return Stream.of(alike.floorEntry(pair.start()), alike.ceilingEntry(pair.start()))
                .flatMap(Stream::ofNullable)
                .map(Map.Entry::getValue)
                .filter(row -> (wasMine && alike.size() == 1)
                        || row.window().overlap(pair.window()).isPresent())
                .findFirst();
    }

    /** The entries that this manifest once had and no longer has. */
    private Set<String> dropped(Map<String, Set<String>> record) {
        Set<String> dropped = new HashSet<>(record.getOrDefault(name, Set.of()));
        dropped.removeAll(entries);
        return dropped;
    }

    /** The index, the days that may have pairs which it lacks, and the pairs that reviews have replaced. */
    private Map<Name, StoredPair> storedPairs(Map<String, Set<String>> record) {
        List<StoredPair> pairs = new ArrayList<>(IndexFile.read(store));
        for (String day :
                dropped(record).stream().map(ManifestRecord::dayKey).collect(Collectors.toCollection(TreeSet::new))) {
            pairs.addAll(PairJson.readDay(store, day));
        }
        log.read().inForce().forEach(review -> pairs.add(review.original()));
        return pairs.stream().collect(Collectors.toMap(StoredPair::name, pair -> pair, (first, second) -> first));
    }
}
