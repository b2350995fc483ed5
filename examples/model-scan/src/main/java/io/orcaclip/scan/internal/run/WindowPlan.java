package io.orcaclip.scan.internal.run;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.scan.internal.store.FeedHour;
import io.orcaclip.scan.internal.store.Micros;
import io.orcaclip.scan.internal.store.Windowing;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongPredicate;

/** The windows that a run is asked for. Their starts are worked out an hour at a time, so a plan of years is small. */
public final class WindowPlan {
    /** The starts from {@code first} to {@code last}, a hop apart. */
    private record Series(long first, long last) {}

    private final Windowing windowing;
    private final LongPredicate isWanted;
    private final NavigableMap<FeedHour, List<Series>> hours = new TreeMap<>();

    /** Only the starts that pass the test are planned. */
    public WindowPlan(Windowing windowing, LongPredicate isWanted) {
        this.windowing = windowing;
        this.isWanted = isWanted;
    }

    /**
     * Adds the windows inside a period. They start at multiples of the hop since 1970, so that any two runs, and the
     * tasks of a cluster, agree on them.
     */
    public void addPeriod(ClipRequest period) {
        long start = Micros.of(period.start());
        add(period, start + Math.floorMod(-start, windowing.hop()), Micros.of(period.end()) - windowing.length());
    }

    /** Adds the windows of a row, so that all of it is heard. */
    public void addRow(ClipRequest row) {
        long start = Micros.of(row.start());
        long last = Micros.of(row.end()) - windowing.length();
        if (last < start) {
            long centred = start + (last - start) / 2;
            add(row, centred, centred);
        } else {
            add(row, start, last);
            add(row, last, last);
        }
    }

    private void add(ClipRequest request, long first, long last) {
        for (var hour = FeedHour.holding(request.feed(), first);
                first <= last && hour.start() <= last;
                hour = hour.next()) {
            hours.computeIfAbsent(hour, key -> new ArrayList<>()).add(new Series(first, last));
        }
    }

    public List<FeedHour> hours() {
        return List.copyOf(hours.keySet());
    }

    public NavigableSet<Long> starts(FeedHour hour) {
        NavigableSet<Long> starts = new TreeSet<>();
        for (Series series : hours.getOrDefault(hour, List.of())) {
            long from =
                    Math.max(series.first, hour.start() + Math.floorMod(series.first - hour.start(), windowing.hop()));
            for (long start = from; start <= series.last && start < hour.end(); start += windowing.hop()) {
                if (isWanted.test(start)) {
                    starts.add(start);
                }
            }
        }
        return starts;
    }
}
