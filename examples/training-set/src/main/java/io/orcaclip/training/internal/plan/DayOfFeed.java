package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.hls.Coverage;
import io.orcaclip.hls.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One hydrophone's day, as a place to draw negatives. Where a split column divides the day, each split has one of these,
 * with the time that is nearest to its rows.
 */
final class DayOfFeed {
    /** All of the day. */
    final ClipRequest period;

    final Split split;
    /** How many samples its rows give. */
    final long labelled;
    /** From 0 to 1. It rounds its share of the negatives up or down. */
    final double luck;

    private final List<Window> ownTime;
    private final FreeTime free;
    private final Duration length;
    private final long seed;
    /** Its negatives, by their starts. */
    private final NavigableMap<Instant, Instant> taken = new TreeMap<>();

    private @Nullable FreeSlots slots;
    private boolean exhausted;

    private DayOfFeed(
            ClipRequest period,
            Split split,
            List<PlannedRow> rows,
            List<Window> ownTime,
            FreeTime free,
            PlanSettings settings) {
        String name = period.feed().slug() + " " + Splitter.day(period.start());
        this.period = period;
        this.split = split;
        this.labelled =
                rows.stream().mapToLong(row -> row.windowCount(settings)).sum();
        this.luck = Seeded.fraction(settings.seed(), "share " + name + " " + split);
        this.ownTime = new Coverage(period.window(), ownTime).intervals();
        this.free = free;
        this.length = Objects.requireNonNullElseGet(settings.window(), () -> medianLength(rows));
        this.seed = Seeded.hash(settings.seed(), name);
    }

    /** Returns the days of some rows, given the split of a negative next to each. */
    static List<DayOfFeed> of(Map<PlannedRow, Split> splits, FreeTime free, PlanSettings settings) {
        Map<ClipRequest, List<PlannedRow>> byDay = splits.keySet().stream()
                .sorted(Comparator.comparing(row -> row.request.start()))
                .collect(Collectors.groupingBy(row -> periodOf(row.request), LinkedHashMap::new, Collectors.toList()));
        List<DayOfFeed> days = new ArrayList<>();
        byDay.forEach((period, rows) -> {
            for (Split split : Split.values()) {
                Predicate<PlannedRow> isOwn = row -> splits.get(row) == split;
                List<PlannedRow> own = rows.stream().filter(isOwn).toList();
                if (own.isEmpty()) continue;
                days.add(new DayOfFeed(period, split, own, nearest(period, rows, isOwn), free, settings));
            }
        });
        return days;
    }

    /** Returns the day in which a window starts. */
    static ClipRequest periodOf(ClipRequest window) {
        LocalDate day = Splitter.day(window.start());
        return ClipRequest.feed(window.feed()).from(Splitter.midnight(day)).to(Splitter.midnight(day.plusDays(1)));
    }

    int count() {
        return taken.size();
    }

    boolean isExhausted() {
        return exhausted;
    }

    boolean knowsItsAudio() {
        return slots != null;
    }

    void setAudio(List<Window> audio) {
        List<Window> stretches = new ArrayList<>();
        for (Window own : ownTime) {
            audio.forEach(part -> own.overlap(part).map(free::partsOf).ifPresent(stretches::addAll));
        }
        slots = new FreeSlots(stretches, length, seed);
    }

    /** Counts a negative as its own, unless that overlaps one that it has. */
    boolean take(Window window) {
        Map.Entry<Instant, Instant> before = taken.lowerEntry(window.end());
        if (before != null && before.getValue().isAfter(window.start())) return false;
        taken.put(window.start(), window.end());
        return true;
    }

    void giveUp(Window window) {
        taken.remove(window.start());
    }

    /** Returns a window that no earlier call gave, or nothing if there is no more room. Its audio must be known. */
    Optional<Sample> draw() {
        Optional<Window> slot = Objects.requireNonNull(slots).next();
        while (slot.isPresent() && !take(slot.get())) slot = slots.next();
        exhausted = slot.isEmpty();
        return slot.map(window -> Sample.of(
                ClipRequest.feed(period.feed()).from(window.start()).to(window.end()), split, Description.DRAWN));
    }

    /** The time that is nearer to the start of an own row than to that of any other. */
    private static List<Window> nearest(ClipRequest period, List<PlannedRow> rows, Predicate<PlannedRow> isOwn) {
        List<Window> own = new ArrayList<>();
        Instant from = period.start();
        for (int i = 0; i < rows.size(); i++) {
            Instant start = rows.get(i).request.start();
            Instant to = i + 1 == rows.size()
                    ? period.end()
                    : start.plus(Duration.between(start, rows.get(i + 1).request.start())
                            .dividedBy(2));
            if (isOwn.test(rows.get(i)) && to.isAfter(from)) own.add(new Window(from, to));
            from = to;
        }
        return own;
    }

    private static Duration medianLength(List<PlannedRow> rows) {
        return rows.stream().map(row -> row.extent.duration()).sorted().toList().get(rows.size() / 2);
    }
}
