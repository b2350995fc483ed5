package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.ClipRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What an earlier export listed in its index, and what it left out. */
public final class EarlierSet {
    public static final EarlierSet NONE = new EarlierSet("", List.of(), Map.of(), 0, false);

    private final String name;
    private final Map<String, KeptSample> samples = new LinkedHashMap<>();
    private final Map<String, String> reasonsByKey;
    private final int unreadableRows;
    private final boolean splitByFeed;
    private final TimeIndex<Sample> byTime;

    /** {@code reasonsByKey} says why each window that it lacks was left out. */
    public EarlierSet(
            String name,
            List<KeptSample> kept,
            Map<String, String> reasonsByKey,
            int unreadableRows,
            boolean splitByFeed) {
        this.name = name;
        this.reasonsByKey = reasonsByKey;
        this.unreadableRows = unreadableRows;
        this.splitByFeed = splitByFeed;
        kept.forEach(one -> samples.put(one.key(), one));
        this.byTime = TimeIndex.ofSamples(samples());
    }

    /** The folder, as the user named it. */
    public String name() {
        return name;
    }

    public boolean isEmpty() {
        return samples.isEmpty();
    }

    public List<Sample> samples() {
        return samples.values().stream().map(KeptSample::sample).toList();
    }

    public Optional<KeptSample> find(String key) {
        return Optional.ofNullable(samples.get(key));
    }

    /** Returns the samples that share audio with a window. */
    public List<Sample> overlapping(ClipRequest window) {
        return byTime.overlapping(window);
    }

    /** Returns why a window was left out; empty if it was not. */
    public String reasonFor(String key) {
        return reasonsByKey.getOrDefault(key, "");
    }

    public int unreadableRows() {
        return unreadableRows;
    }

    public boolean isSplitByFeed() {
        return splitByFeed;
    }
}
