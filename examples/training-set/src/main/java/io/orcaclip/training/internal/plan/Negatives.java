package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.hls.Window;
import io.orcaclip.training.internal.ExportSetting;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Draws background windows. They come from the same hydrophones and days as the labelled rows, in the same proportions.
 * Otherwise a model could learn the site instead of the sound.
 *
 * <p>With a ratio, a day's negatives depend on that day alone. A fixed number is first shared among the splits, so that
 * rows for training take none from the test.
 */
public final class Negatives {
    /** Gives the stretches with audio in each of some days. */
    @FunctionalInterface
    public interface AudioFinder {
        Map<ClipRequest, List<Window>> audioIn(List<ClipRequest> days) throws IOException;
    }

    /** The share of a split that only a split column fills. */
    private static final double DEFAULT_PERCENTAGE = 10;

    private final List<DayOfFeed> days;
    private final Map<ClipRequest, List<DayOfFeed>> byPeriod;
    private final PlanSettings settings;
    private final List<Sample> earlier = new ArrayList<>();
    private final Set<DayOfFeed> earlierDays = new HashSet<>();
    private int elsewhere;

    /**
     * @param before an earlier set's negatives, which are used again if their days still take part
     * @param onClosedDays the same, from days on which no more are drawn
     * @param fixed how many the kept splits bring along
     */
    Negatives(List<DayOfFeed> days, List<Sample> before, List<Sample> onClosedDays, int fixed, PlanSettings settings) {
        this.days = days;
        this.byPeriod = days.stream().collect(Collectors.groupingBy(day -> day.period));
        this.settings = settings;
        earlier.addAll(onClosedDays);
        elsewhere = fixed + onClosedDays.size();
        // If fewer are wanted now, those for training go first.
        List<Sample> inOrder = new ArrayList<>(Seeded.shuffled(before, settings.seed(), Sample::key));
        inOrder.sort(Comparator.comparing(Sample::split).reversed());
        for (Sample sample : inOrder) {
            DayOfFeed day = placeOf(sample).orElse(null);
            if (day == null) continue;
            boolean wanted = byRatio() ? day.count() < quota(day) : fixed + earlier.size() < settings.negatives();
            if (wanted && day.take(sample.request().window())) {
                earlier.add(sample);
                earlierDays.add(day);
            }
        }
        earlier.sort(Sample.BY_FEED_AND_TIME);
    }

    /** Returns the day in which a window starts, as an {@link AudioFinder} is asked for it. */
    public static ClipRequest dayOf(ClipRequest window) {
        return DayOfFeed.periodOf(window);
    }

    /** Those of the earlier set that stay. */
    public List<Sample> earlier() {
        return earlier;
    }

    /** How many the set should have. */
    public long wanted() {
        return byRatio() ? elsewhere + days.stream().mapToLong(this::quota).sum() : settings.negatives();
    }

    /** Draws those that are still lacking, and nothing once there are enough or there is no more room. */
    public List<Sample> draw(AudioFinder finder) throws IOException {
        List<Sample> drawn = new ArrayList<>();
        if (byRatio()) {
            findAudio(days.stream().filter(day -> day.count() < quota(day)).toList(), finder);
            for (DayOfFeed day : days) {
                while (day.count() < quota(day) && !day.isExhausted())
                    day.draw().ifPresent(drawn::add);
            }
        } else {
            for (Split split : List.of(Split.TEST, Split.VALID)) {
                List<DayOfFeed> own = in(split);
                drawFrom(own, Math.min(share(split) - count(own), lacking()), finder, drawn);
            }
            drawFrom(in(Split.TRAIN), lacking(), finder, drawn);
            drawFrom(days, lacking(), finder, drawn);
        }
        drawn.sort(Sample.BY_FEED_AND_TIME);
        return drawn;
    }

    /** Takes back one that failed its checks, so that the next draw replaces it. */
    public void giveUp(Sample negative) {
        placeOf(negative).ifPresentOrElse(day -> day.giveUp(negative.request().window()), () -> elsewhere--);
    }

    /** Returns a warning if the earlier negatives have used up a fixed number, and so left none for new days. */
    public Optional<String> unevenness(EarlierSet before) {
        if (byRatio() || earlierDays.isEmpty()) return Optional.empty();
        List<DayOfFeed> added = days.stream()
                .filter(day -> before.overlapping(day.period).isEmpty())
                .toList();
        long labelled = days.stream().mapToLong(day -> day.labelled).sum();
        long labelledBefore =
                labelled - added.stream().mapToLong(day -> day.labelled).sum();
        long fair = Math.round((double) (count(days) - count(added)) * (labelled - labelledBefore) / labelledBefore);
        if (2 * count(added) >= fair) return Optional.empty();
        return Optional.of("The negatives of " + before.name() + " stay where they were, which leaves " + count(added)
                + " for the new days. To give those their share, raise " + ExportSetting.NEGATIVES + " to "
                + (settings.negatives() + fair - count(added)) + ", or use " + ExportSetting.NEGATIVE_RATIO + ".");
    }

    /** Each goes to the day that has the fewest for its rows, as seats go to parties by the highest average. */
    private void drawFrom(List<DayOfFeed> among, long count, AudioFinder finder, List<Sample> drawn)
            throws IOException {
        record Turn(DayOfFeed day, int has) {}
        long goal = drawn.size() + count;
        while (drawn.size() < goal) {
            Queue<Turn> turns = new PriorityQueue<>(
                    Comparator.comparingDouble(turn -> (turn.has + turn.day.luck) / turn.day.labelled));
            among.stream().filter(day -> !day.isExhausted()).forEach(day -> turns.add(new Turn(day, day.count())));
            if (turns.isEmpty()) return;
            List<DayOfFeed> chosen = new ArrayList<>();
            while (chosen.size() < goal - drawn.size()) {
                Turn turn = turns.remove();
                chosen.add(turn.day);
                turns.add(new Turn(turn.day, turn.has + 1));
            }
            findAudio(chosen, finder);
            chosen.stream()
                    .filter(day -> !day.isExhausted())
                    .forEach(day -> day.draw().ifPresent(drawn::add));
        }
    }

    private static void findAudio(List<DayOfFeed> needed, AudioFinder finder) throws IOException {
        List<DayOfFeed> unknown =
                needed.stream().distinct().filter(day -> !day.knowsItsAudio()).toList();
        if (unknown.isEmpty()) return;
        Map<ClipRequest, List<Window>> audio = finder.audioIn(
                unknown.stream().map(day -> day.period).distinct().toList());
        unknown.forEach(day -> day.setAudio(audio.getOrDefault(day.period, List.of())));
    }

    private long share(Split split) {
        double percentage = settings.percentage(split) > 0 ? settings.percentage(split) : DEFAULT_PERCENTAGE;
        long atLeast = settings.negatives() >= Split.values().length ? 1 : 0;
        return Math.max(atLeast, Math.round(settings.negatives() * percentage / 100));
    }

    private long quota(DayOfFeed day) {
        return (long) (settings.negativeRatio() * day.labelled + day.luck);
    }

    private long lacking() {
        return settings.negatives() - elsewhere - count(days);
    }

    private boolean byRatio() {
        return settings.negativeRatio() > 0;
    }

    private List<DayOfFeed> in(Split split) {
        return days.stream().filter(day -> day.split == split).toList();
    }

    private Optional<DayOfFeed> placeOf(Sample negative) {
        return byPeriod.getOrDefault(DayOfFeed.periodOf(negative.request()), List.of()).stream()
                .filter(day -> day.split == negative.split())
                .findFirst();
    }

    private static long count(List<DayOfFeed> some) {
        return some.stream().mapToLong(DayOfFeed::count).sum();
    }
}
