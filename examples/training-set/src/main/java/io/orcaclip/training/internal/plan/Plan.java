package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.training.internal.ExportSetting;
import io.orcaclip.training.internal.Heap;
import io.orcaclip.training.internal.source.Source;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The samples that the sources' rows give, and the rows and windows that give none. */
public final class Plan {
    private final PlanSettings settings;
    private final Rows rows;
    private final @Nullable KeptSplits kept;
    private final List<Sample> samples = new ArrayList<>();
    private final List<LeftOut> leftOut = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    /** The rows on whose days negatives may be drawn, each with the split that those would have. */
    private final Map<PlannedRow, Split> drawing = new LinkedHashMap<>();

    private Duration unusedEnds = Duration.ZERO;

    /**
     * Throws {@link IllegalArgumentException} if a split column is wrong, or there would be too many samples.
     *
     * @param keepTest the set whose valid and test splits are taken as they are, if any
     */
    public Plan(List<Source> sources, PlanSettings settings, @Nullable EarlierSet keepTest) {
        this.settings = settings;
        this.kept = keepTest == null ? null : new KeptSplits(keepTest, settings);
        Heap.requireRoomFor(
                sources.stream().mapToLong(source -> source.entries().size()).sum(), 0);
        this.rows = new Rows(sources, settings);
        refuseTooMany();

        Labelling labelled = label(windows());
        leftOut.addAll(rows.leftOut);
        leftOut.addAll(labelled.leftOut);
        if (kept == null) {
            samples.addAll(labelled.samples);
        } else {
            keepSplits(kept, labelled.samples);
        }
    }

    /** By feed and time. Of the negatives, it has only those of the kept splits. */
    public List<Sample> samples() {
        return samples;
    }

    public List<LeftOut> leftOut() {
        return leftOut;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** Whether a sample is taken from another set, and so must be in this one whatever its checks now say. */
    public boolean isFixed(String key) {
        return kept != null && kept.has(key);
    }

    /** The time at the ends of rows that was too short for one more window. */
    public Duration unusedEnds() {
        return unusedEnds;
    }

    /** Starts to draw the negatives. Those of {@code earlier} stay wherever they still may. */
    public Negatives negatives(EarlierSet earlier) {
        var free = new FreeTime(rows.markedTimes, settings.margin());
        List<Sample> before = earlier.samples().stream()
                .filter(sample -> sample.isNegative() && !isFixed(sample.key()))
                .filter(sample ->
                        settings.drawsNegatives() && free.holds(sample.request().window()))
                .toList();
        Map<Boolean, List<Sample>> onClosedDays = before.stream()
                .collect(Collectors.partitioningBy(sample -> kept != null
                        && kept.isClosed(
                                sample.request().feed(), sample.request().window())));
        List<Sample> closed = onClosedDays.getOrDefault(true, List.of()).stream()
                .filter(sample -> kept != null && kept.trainedOn(sample.request()))
                .toList();
        int fixed = (int) samples.stream().filter(Sample::isNegative).count();
        List<DayOfFeed> days = DayOfFeed.of(drawing, free, settings);
        return new Negatives(days, onClosedDays.getOrDefault(false, List.of()), closed, fixed, settings);
    }

    private void refuseTooMany() {
        double windows =
                rows.used.stream().mapToDouble(row -> row.windowCount(settings)).sum();
        if (windows * (1 + settings.negativeRatio()) > PlanSettings.MOST_SAMPLES) {
            throw new IllegalArgumentException("The rows would give over " + PlanSettings.MOST_SAMPLES
                    + " samples. Give a longer " + ExportSetting.HOP + ", or export them in parts.");
        }
        Heap.requireRoomFor(0, (long) (windows * (1 + settings.negativeRatio())) + settings.negatives());
    }

    /** Where the test is kept, all is {@code train} but what is closed to training, which is marked {@code test}. */
    private List<Labelling.RowWindow> windows() {
        var splitter = new Splitter(settings);
        List<LocalDate> days = Splitter.days(rows.used);
        List<Split> splits = new ArrayList<>();
        List<Labelling.RowWindow> windows = new ArrayList<>();
        for (PlannedRow row : rows.used) {
            LocalDate day = days.get(splits.size());
            Optional<Split> given = rows.givenSplit(row);
            Split split = given.orElseGet(() -> kept == null ? splitter.of(row.feed(), day) : Split.TRAIN);
            splits.add(split);
            if (kept == null) {
                drawing.put(row, given.orElseGet(() -> splitter.of(row.feed(), Splitter.day(row.request.start()))));
            } else if (split == Split.TRAIN && !kept.isClosedTo(row, day)) {
                drawing.put(row, Split.TRAIN);
            } else {
                split = Split.TEST;
            }
            List<ClipRequest> own = row.windows(settings);
            for (ClipRequest window : own) windows.add(new Labelling.RowWindow(window, row, split));
            unusedEnds =
                    unusedEnds.plus(Duration.between(own.get(own.size() - 1).end(), row.extent.end()));
        }
        Splitter.refuseSharedAudio(rows.used, splits);
        return windows;
    }

    private Labelling label(List<Labelling.RowWindow> windows) {
        windows.sort(Comparator.comparing(Labelling.RowWindow::window, Sample.WINDOW_ORDER));
        var labelling = new Labelling(rows);
        int first = 0;
        for (int next = 1; next <= windows.size(); next++) {
            if (next == windows.size()
                    || !windows.get(next).window().equals(windows.get(first).window())) {
                labelling.add(windows.subList(first, next));
                first = next;
            }
        }
        return labelling;
    }

    private void keepSplits(KeptSplits splits, List<Sample> labelled) {
        samples.addAll(splits.samples);
        for (Sample sample : labelled) {
            if (splits.has(sample.key())) continue;
            if (sample.split() == Split.TRAIN || splits.trainedOn(sample.request())) {
                samples.add(new Sample(sample.key(), sample.request(), Split.TRAIN, sample.description()));
            } else {
                leftOut.add(splits.leftOut(sample));
            }
        }
        samples.sort(Sample.BY_FEED_AND_TIME);
        splits.outdated(labelled, rows).ifPresent(warnings::add);
    }
}
