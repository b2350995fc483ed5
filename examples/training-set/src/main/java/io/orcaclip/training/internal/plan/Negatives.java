package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.hls.Coverage;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;

/**
 * Draws background windows. The rows take turns, in a seeded order, to draw one from their own feed and day. So
 * negatives and rows come from the same places in the same proportions, and a model cannot tell them apart by site.
 */
public final class Negatives {
    /** Gives the stretches with audio in each of some days. */
    @FunctionalInterface
    public interface AudioFinder {
        Map<ClipRequest, List<Window>> audioIn(List<ClipRequest> days) throws IOException;
    }

    private record FeedDay(Feed feed, LocalDate day) {
        ClipRequest period() {
            return ClipRequest.feed(feed).from(Splitter.midnight(day)).to(Splitter.midnight(day.plusDays(1)));
        }
    }

    private final PlanSettings settings;
    private final Queue<PlannedRow> turns;
    /** From start to end, in stretches that do not overlap. */
    private final NavigableMap<Instant, Instant> tooNear = new TreeMap<>();

    private final Map<FeedDay, List<PlannedRow>> rowsByDay = new HashMap<>();
    private final Map<ClipRequest, FreeSlots> slotsByDay = new HashMap<>();

    Negatives(List<PlannedRow> rows, List<Window> labelledTimes, PlanSettings settings) {
        this.settings = settings;
        this.turns = new ArrayDeque<>(Seeded.shuffled(rows, settings.seed(), row -> "turn " + row.request()));
        rows.forEach(row -> rowsByDay
                .computeIfAbsent(feedDay(row), day -> new ArrayList<>())
                .add(row));
        List<Window> withMargins = labelledTimes.stream()
                .map(time -> new Window(
                        time.start().minus(settings.margin()), time.end().plus(settings.margin())))
                .toList();
        new Coverage(new Window(Instant.MIN, Instant.MAX), withMargins)
                .intervals()
                .forEach(joined -> tooNear.put(joined.start(), joined.end()));
    }

    /** Draws windows that no earlier call gave, and fewer than asked for only if there is no more room. */
    public List<Sample> draw(int count, AudioFinder finder) throws IOException {
        List<Sample> drawn = new ArrayList<>();
        while (drawn.size() < count && !turns.isEmpty()) {
            List<PlannedRow> round = new ArrayList<>();
            while (round.size() < count - drawn.size() && !turns.isEmpty()) round.add(turns.remove());
            List<ClipRequest> newDays = round.stream()
                    .map(row -> feedDay(row).period())
                    .distinct()
                    .filter(period -> !slotsByDay.containsKey(period))
                    .toList();
            Map<ClipRequest, List<Window>> audio = newDays.isEmpty() ? Map.of() : finder.audioIn(newDays);
            for (PlannedRow row : round) {
                Optional<Window> slot = slotsByDay
                        .computeIfAbsent(
                                feedDay(row).period(),
                                period -> slots(feedDay(row), audio.getOrDefault(period, List.of())))
                        .next();
                if (slot.isEmpty()) continue;
                var request = ClipRequest.feed(row.request().feed())
                        .from(slot.get().start())
                        .to(slot.get().end());
                drawn.add(Sample.of(request, split(nearest(feedDay(row), request.start())), Description.BACKGROUND));
                turns.add(row);
            }
        }
        drawn.sort(Sample.BY_FEED_AND_TIME);
        return drawn;
    }

    /** Stand-ins with the splits and lengths that the negatives would have if every day had room. */
    public List<Sample> estimate(int count) {
        List<Sample> round = turns.stream()
                .limit(count)
                .map(row -> Sample.of(
                        ClipRequest.feed(row.request().feed())
                                .from(row.request().start())
                                .lasting(length(feedDay(row))),
                        split(row),
                        Description.BACKGROUND))
                .toList();
        List<Sample> all = new ArrayList<>();
        while (all.size() < count && !round.isEmpty()) all.add(round.get(all.size() % round.size()));
        return all;
    }

    /** Where a split column divides a day, a negative goes with the row that sounds most like it. */
    private PlannedRow nearest(FeedDay day, Instant time) {
        return Collections.min(
                Objects.requireNonNull(rowsByDay.get(day)),
                Comparator.comparing(
                        row -> Duration.between(row.request().start(), time).abs()));
    }

    private Split split(PlannedRow row) {
        return Objects.requireNonNullElse(
                row.givenSplit(),
                new Splitter(settings).of(row.request().feed(), feedDay(row).day()));
    }

    /** Without a window, a negative is as long as the median row of its feed and day. */
    private Duration length(FeedDay day) {
        Duration window = settings.window();
        if (window != null) return window;
        List<Duration> lengths = Objects.requireNonNull(rowsByDay.get(day)).stream()
                .map(row -> row.extent().duration())
                .sorted(Comparator.naturalOrder())
                .toList();
        return lengths.get(lengths.size() / 2);
    }

    private FreeSlots slots(FeedDay day, List<Window> audio) {
        List<Window> free = new ArrayList<>();
        for (Window stretch : audio) {
            Instant from = stretch.start();
            Instant first = Objects.requireNonNullElse(tooNear.floorKey(from), from);
            for (Map.Entry<Instant, Instant> near :
                    tooNear.subMap(first, stretch.end()).entrySet()) {
                if (near.getKey().isAfter(from)) free.add(new Window(from, near.getKey()));
                if (near.getValue().isAfter(from)) from = near.getValue();
            }
            if (stretch.end().isAfter(from)) free.add(new Window(from, stretch.end()));
        }
        return new FreeSlots(
                free, length(day), Seeded.hash(settings.seed(), day.feed().slug() + " " + day.day()));
    }

    private static FeedDay feedDay(PlannedRow row) {
        return new FeedDay(row.request().feed(), Splitter.day(row.request().start()));
    }
}
