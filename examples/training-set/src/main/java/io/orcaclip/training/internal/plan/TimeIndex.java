package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Finds the items that overlap a window of a feed, however much their lengths differ. Each feed's items are sorted by
 * start and read as a binary tree, in which every node knows the latest end below it.
 */
final class TimeIndex<T> {
    private final Function<T, Window> windowOf;
    private final Map<Feed, Tree> trees = new HashMap<>();

    TimeIndex(List<T> items, Function<T, Feed> feedOf, Function<T, Window> windowOf) {
        this.windowOf = windowOf;
        items.stream().collect(Collectors.groupingBy(feedOf)).forEach((feed, own) -> trees.put(feed, new Tree(own)));
    }

    static TimeIndex<Sample> ofSamples(List<Sample> samples) {
        return new TimeIndex<>(
                samples,
                sample -> sample.request().feed(),
                sample -> sample.request().window());
    }

    /** In the order of their starts. */
    List<T> overlapping(Feed feed, Window window) {
        Tree tree = trees.get(feed);
        if (tree == null) return List.of();
        List<T> found = new ArrayList<>();
        tree.collect(0, tree.items.size(), window, found);
        return found;
    }

    List<T> overlapping(ClipRequest request) {
        return overlapping(request.feed(), request.window());
    }

    private final class Tree {
        private final List<T> items;
        private final Instant[] latestEnd;

        Tree(List<T> unsorted) {
            items = unsorted.stream()
                    .sorted(Comparator.comparing(item -> windowOf.apply(item).start()))
                    .toList();
            latestEnd = new Instant[items.size()];
            fill(0, items.size());
        }

        private Instant fill(int from, int to) {
            if (from == to) return Instant.MIN;
            int middle = (from + to) >>> 1;
            Instant own = windowOf.apply(items.get(middle)).end();
            latestEnd[middle] = Collections.max(List.of(own, fill(from, middle), fill(middle + 1, to)));
            return latestEnd[middle];
        }

        private void collect(int from, int to, Window wanted, List<T> found) {
            int middle = (from + to) >>> 1;
            if (from == to || !latestEnd[middle].isAfter(wanted.start())) return;
            collect(from, middle, wanted, found);
            Window window = windowOf.apply(items.get(middle));
            if (!window.start().isBefore(wanted.end())) return;
            if (window.end().isAfter(wanted.start())) found.add(items.get(middle));
            collect(middle + 1, to, wanted, found);
        }
    }
}
