package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import io.orcaclip.training.SplitBy;
import io.orcaclip.training.internal.ExportSetting;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The valid and test splits of an earlier set, which a new one takes as they are. Their days are closed to training. */
final class KeptSplits {
    final List<Sample> samples;

    private final EarlierSet set;
    private final boolean byFeed;
    private final Set<LocalDate> days = new HashSet<>();
    private final Set<Feed> feeds = new HashSet<>();

    /** Throws {@link IllegalArgumentException} if the set has nothing to keep, or has windows of another length. */
    KeptSplits(EarlierSet set, PlanSettings settings) {
        this.set = set;
        this.byFeed = set.isSplitByFeed() || settings.splitBy() == SplitBy.FEED;
        this.samples = set.samples().stream()
                .filter(sample -> sample.split() != Split.TRAIN)
                .toList();
        if (samples.isEmpty()) {
            throw new IllegalArgumentException(set.name() + " has no valid or test samples to keep."
                    + " Export it with " + ExportSetting.SPLIT + ", or leave out " + ExportSetting.KEEP_TEST + ".");
        }
        for (Sample sample : samples) {
            if (settings.window() != null && !sample.duration().equals(settings.window())) {
                throw new IllegalArgumentException(set.name() + " has test or valid samples of "
                        + sample.duration().toMillis() / 1000.0 + " s. To keep them, give the " + ExportSetting.WINDOW
                        + " that it was made with.");
            }
            days.addAll(daysOf(sample.request().window()));
            feeds.add(sample.request().feed());
        }
    }

    /** Whether a row lies on one of their days, or goes with one. If they were split by feed: on one of their feeds. */
    boolean isClosedTo(PlannedRow row, LocalDate goesWith) {
        return isClosed(row.feed(), row.extent) || (!byFeed && days.contains(goesWith));
    }

    boolean isClosed(Feed feed, Window window) {
        return byFeed ? feeds.contains(feed) : daysOf(window).stream().anyMatch(days::contains);
    }

    boolean has(String key) {
        return set.find(key)
                .filter(kept -> kept.sample().split() != Split.TRAIN)
                .isPresent();
    }

    /** Whether the set trained on this audio, as it can where a split column divided a day. That is no new row. */
    boolean trainedOn(ClipRequest window) {
        List<Sample> before = set.overlapping(window);
        return before.stream().allMatch(sample -> sample.split() == Split.TRAIN)
                && before.stream()
                        .anyMatch(sample -> Overlaps.coversHalf(sample.request().window(), window.window()));
    }

    LeftOut leftOut(Sample sample) {
        String why = isClosed(sample.request().feed(), sample.request().window())
                ? "its " + (byFeed ? "feed" : "day") + " belongs to the valid or test split of "
                : "it is not for training, and the valid and test splits are those of ";
        return LeftOut.of(sample, LeftOut.KEPT_TEST, why + set.name());
    }

    /** Returns a warning if the sources now deny what some of the samples say. */
    Optional<String> outdated(List<Sample> today, Rows rows) {
        Map<String, Description> said = new HashMap<>();
        today.forEach(sample -> said.put(sample.key(), sample.description()));
        List<Sample> outdated = samples.stream()
                .filter(sample -> isOutdated(sample, said.get(sample.key()), rows))
                .toList();
        if (outdated.isEmpty()) return Optional.empty();
        return Optional.of("The sources now disagree with " + outdated.size() + " of the valid and test samples of "
                + set.name() + ", such as " + outdated.get(0).key() + ". They are kept as they were. For a corrected"
                + " test, export without " + ExportSetting.KEEP_TEST + ", and score every model on it again.");
    }

    private static boolean isOutdated(Sample sample, @Nullable Description today, Rows rows) {
        if (today != null) return !today.hasTheLabelsOf(sample.description());
        ClipRequest window = sample.request();
        return sample.description().isBackground()
                ? rows.claimsOn(window).stream().anyMatch(row -> row.description.namesASound())
                : rows.verdicts
                        .denying(window.feed(), window.window(), sample.description())
                        .isPresent();
    }

    private static List<LocalDate> daysOf(Window window) {
        return List.of(Splitter.day(window.start()), Splitter.day(window.end().minusNanos(1)));
    }
}
