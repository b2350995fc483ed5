package io.orcaclip.scan.internal.search;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.hls.Feed;
import io.orcaclip.scan.internal.store.Micros;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A set of times on some feeds. Once it is filled, any thread may read it. */
public final class Stretches {
    private static final NavigableMap<Long, Long> NONE = new TreeMap<>();

    /** For each feed, ends by starts. No two stretches touch. */
    private final Map<Feed, NavigableMap<Long, Long>> byFeed = new HashMap<>();

    void add(ClipRequest sound) {
        NavigableMap<Long, Long> ends = byFeed.computeIfAbsent(sound.feed(), feed -> new TreeMap<>());
        long start = Micros.of(sound.start());
        long end = Micros.of(sound.end());
        for (var last = ends.floorEntry(end); last != null && last.getValue() >= start; last = ends.floorEntry(end)) {
            start = Math.min(start, last.getKey());
            end = Math.max(end, last.getValue());
            ends.remove(last.getKey());
        }
        ends.put(start, end);
    }

    boolean overlaps(Feed feed, long start, long end) {
        var last = byFeed.getOrDefault(feed, NONE).lowerEntry(end);
        return last != null && last.getValue() > start;
    }

    boolean coversHalfOf(ClipRequest sound) {
        long start = Micros.of(sound.start());
        long end = Micros.of(sound.end());
        long covered = 0;
        for (var stretch : byFeed.getOrDefault(sound.feed(), NONE)
                .headMap(end, false)
                .descendingMap()
                .entrySet()) {
            if (stretch.getValue() <= start) {
                break;
            }
            covered += Math.min(end, stretch.getValue()) - Math.max(start, stretch.getKey());
        }
        return 2 * covered >= end - start;
    }
}
