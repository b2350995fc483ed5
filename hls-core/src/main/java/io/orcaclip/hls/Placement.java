package io.orcaclip.hls;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives each entry of one stream its start: by its date, by the sum of the durations, or by its number. */
final class Placement {
    private static final Duration NODE_SEGMENT = Duration.ofSeconds(10);

    /** A date is rounded to the millisecond. A sum that rounds to it knows the digits that it lost. */
    private static final Duration DATE_ROUNDING = Duration.ofNanos(500_000);

    /** A node cuts at the first frame after each multiple of 10 s: at most 22 ms late. */
    private static final Duration GRID_JITTER = Duration.ofMillis(25);

    private final List<Entry> entries;
    private final Instant origin;
    private final Duration step;

    /** The origin is when number 0 starts, unless dates say otherwise. */
    Placement(List<Entry> entries, Instant origin) {
        this.entries = entries;
        this.origin = origin;
        this.step = usualDuration(entries);
    }

    /** Returns 10 s, as on every Orcasound node, unless the listed segments are all clearly shorter. */
    static Duration usualDuration(List<Entry> entries) {
        var millis = entries.stream()
                .filter(Entry::listed)
                .mapToLong(entry -> entry.media().duration().toMillis())
                .summaryStatistics();
        boolean shorter = millis.getCount() > 1 && millis.getMax() >= 500 && millis.getMax() < 9_000;
        return shorter ? Duration.ofSeconds((millis.getMax() + 500) / 1000) : NODE_SEGMENT;
    }

    Track track() {
        List<Segment> placed = new ArrayList<>(entries.size());
        Segment last = null;
        for (Entry entry : entries) {
            last = last == null ? first(entry) : after(last, entry);
            placed.add(last);
        }
        return new Track(placed);
    }

    private Segment first(Entry entry) {
        Optional<Instant> date = entry.media().date();
        if (date.isPresent()) {
            return new Segment(entry, date.get(), Timing.DATED, null);
        }
        Instant byNumber = onGrid(entry.number());
        Duration elapsed = Duration.ZERO;
        boolean exact = true;
        for (int i = 1; i < entries.size(); i++) {
            Entry before = entries.get(i - 1);
            long skipped = skippedBetween(before, entries.get(i));
            elapsed = elapsed.plus(before.media().duration()).plus(step.multipliedBy(skipped));
            exact &= before.listed() && skipped == 0;
            Optional<Instant> firstDate = entries.get(i).media().date();
            if (firstDate.isPresent()) {
                // Dates reach backwards too (RFC 8216, 6.3.3).
                Instant start = firstDate.get().minus(elapsed);
                return exact
                        ? new Segment(entry, start, Timing.SUMMED, null)
                        : new Segment(
                                entry, near(start, byNumber, GRID_JITTER) ? byNumber : start, Timing.ESTIMATED, null);
            }
        }
        return new Segment(
                entry, byNumber, entry.number() == 0 && entry.listed() ? Timing.SUMMED : Timing.ESTIMATED, null);
    }

    private Segment after(Segment last, Entry entry) {
        long skipped = skippedBetween(last.entry(), entry);
        Segment previous = skipped == 0 ? last : null;
        Instant sum = last.end().plus(step.multipliedBy(skipped));
        boolean exactSum = skipped == 0 && last.timing() != Timing.ESTIMATED;
        Optional<Instant> date = entry.media().date();
        if (date.isPresent()) {
            Instant start = exactSum && near(sum, date.get(), DATE_ROUNDING) ? sum : date.get();
            // After a jump forward, what the encoder wrote just before is what was lost.
            return new Segment(
                    entry, start, Timing.DATED, start.isAfter(sum.plus(Segment.TOLERANCE)) ? null : previous);
        }
        if (skipped == 0 && entry.listed() && last.entry().listed()) {
            return new Segment(entry, sum, exactSum ? Timing.SUMMED : Timing.ESTIMATED, previous);
        }
        Instant byNumber = onGrid(entry.number());
        return new Segment(entry, near(sum, byNumber, GRID_JITTER) ? byNumber : sum, Timing.ESTIMATED, previous);
    }

    private Instant onGrid(long number) {
        return origin.plus(step.multipliedBy(number));
    }

    private static long skippedBetween(Entry before, Entry entry) {
        return Math.max(0, entry.number() - before.number() - 1);
    }

    private static boolean near(Instant a, Instant b, Duration tolerance) {
        return Duration.between(a, b).abs().compareTo(tolerance) <= 0;
    }
}
