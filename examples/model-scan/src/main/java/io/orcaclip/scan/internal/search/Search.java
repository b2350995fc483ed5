package io.orcaclip.scan.internal.search;

import static io.orcaclip.scan.internal.ScanSetting.ABOVE;
import static io.orcaclip.scan.internal.ScanSetting.LABEL;
import static io.orcaclip.scan.internal.ScanSetting.UNCERTAIN;
import static io.orcaclip.scan.internal.ScanSetting.WITHIN;

import io.orcaclip.cli.Background;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Feed;
import io.orcaclip.scan.Event;
import io.orcaclip.scan.internal.search.Picker.Hit;
import io.orcaclip.scan.internal.store.FeedHour;
import io.orcaclip.scan.internal.store.ScanStore;
import io.orcaclip.scan.internal.store.Unheard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One search. It scores every window, several hours at a time, and keeps only the best events. */
public final class Search {
    private static final Logger LOG = LoggerFactory.getLogger(Search.class);
    private static final int USUAL_TOP = 100;
    private static final int THREADS = Math.min(16, Runtime.getRuntime().availableProcessors());

    private record ScoredHour(long[] starts, NavigableMap<Long, Unheard> unheard, double[][] scores) {}

    private final ScanStore store;
    private final Query query;
    private final Scope scope;
    private final Ranking ranking;
    /** Scores are floats, so one of 0.3 must not count as above 0.3. */
    private final float threshold;

    private final BestHits best;
    private final Set<Manifest.Row> rowsFound = Collections.newSetFromMap(new IdentityHashMap<>());

    private Search(ScanStore store, Query query, Scope scope, Ranking ranking) {
        this.store = store;
        this.query = query;
        this.scope = scope;
        this.ranking = ranking;
        this.threshold = query.above == null ? 0.5f : query.above.floatValue();
        boolean wantsAll = !query.uncertain && (query.above != null || query.within != null);
        this.best = new BestHits(
                query.top != null ? query.top : wantsAll ? Integer.MAX_VALUE : USUAL_TOP,
                hit -> query.uncertain ? Math.abs(hit.score() - threshold) : -hit.score());
    }

    public static List<Event> run(Path folder, Query query) throws IOException {
        ScanStore store = ScanStore.open(folder);
        var scope = new Scope(query, store.settings().windowing());
        List<FeedHour> all = ScanStore.hoursIn(folder);
        List<FeedHour> hours = all.stream().filter(scope::includes).toList();
        if (hours.isEmpty()) {
            throw new IllegalArgumentException(folder + " has no windows"
                    + (all.isEmpty() ? "" : " of those feeds and times") + ". Scan them into it first.");
        }
        Ranking ranking = query.like.isEmpty() || !query.classes.isEmpty()
                ? byClass(store, query)
                : new Learning(store, query).rank(query.within == null ? hours : all);
        if (query.uncertain && query.above == null && ranking instanceof Ranking.BySimilarity) {
            throw new IllegalArgumentException(
                    "One example gives no threshold, so " + UNCERTAIN + " needs " + ABOVE + ", or more examples.");
        }
        return new Search(store, query, scope, ranking).over(hours);
    }

    private static Ranking byClass(ScanStore store, Query query) {
        var ranking = Ranking.ByClass.of(query.classes, store.settings().classes());
        if (query.label != null && ranking.labels().size() > 1) {
            throw new IllegalArgumentException(LABEL + " renames one class, not several.");
        }
        return query.label == null ? ranking : new Ranking.ByClass(List.of(query.label), ranking.columns());
    }

    private List<Event> over(List<FeedHour> hours) throws IOException {
        ExecutorService pool = Background.pool("orcaclip-find", THREADS);
        try {
            var byFeed = hours.stream()
                    .collect(Collectors.groupingBy(FeedHour::feed, LinkedHashMap::new, Collectors.toList()));
            for (var feed : byFeed.entrySet()) {
                searchFeed(feed.getKey(), feed.getValue(), pool);
            }
        } finally {
            pool.shutdownNow();
        }
        List<Integer> lost = scope.rows().stream()
                .filter(row -> !rowsFound.contains(row))
                .map(Manifest.Row::line)
                .toList();
        if (!lost.isEmpty()) {
            LOG.warn(
                    "{} of the {} rows of {} have no window to offer, such as line {}. Their audio was not scanned, is"
                            + " missing or dead, or has been judged.",
                    lost.size(),
                    scope.rows().size(),
                    WITHIN,
                    lost.get(0));
        }
        return best.events();
    }

    private void searchFeed(Feed feed, List<FeedHour> hours, ExecutorService pool) throws IOException {
        List<Picker> pickers =
                ranking.labels().stream().map(label -> picker(feed)).toList();
        Deque<Future<ScoredHour>> ahead = new ArrayDeque<>();
        for (FeedHour hour : hours) {
            ahead.add(pool.submit(() -> store.read(
                            hour, file -> new ScoredHour(file.starts(), file.unheard(), ranking.score(file)))
                    .orElseThrow(() -> new IOException(hour.key() + " was deleted during the search."))));
            if (ahead.size() > 2 * THREADS) {
                pick(feed, Background.await(ahead.remove()), pickers);
            }
        }
        for (Future<ScoredHour> hour : ahead) {
            pick(feed, Background.await(hour), pickers);
        }
        pickers.forEach(Picker::finish);
    }

    private Picker picker(Feed feed) {
        boolean filters = query.above != null && !query.uncertain;
        if (query.within == null) {
            return filters ? new RunPicker(threshold, best::add) : new PeakPicker(best::add);
        }
        return new RowPicker(scope.rowsOf(feed), hit -> {
            rowsFound.add(hit.row());
            if (!filters || hit.score() > threshold) {
                best.add(hit);
            }
        });
    }

    private void pick(Feed feed, ScoredHour hour, List<Picker> pickers) {
        long length = store.settings().windowing().length();
        hour.unheard.values().removeIf(reason -> reason == Unheard.GAP);
        for (int row = 0; row < hour.starts.length; row++) {
            long start = hour.starts[row];
            if (scope.offers(feed, start) && !scope.bordersOnDead(start, hour.unheard.navigableKeySet())) {
                for (int i = 0; i < pickers.size(); i++) {
                    String label = ranking.labels().get(i);
                    pickers.get(i).add(new Hit(feed, start, start + length, label, hour.scores[i][row], null));
                }
            }
        }
    }
}
