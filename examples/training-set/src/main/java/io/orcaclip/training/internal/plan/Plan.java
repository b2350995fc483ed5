package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import io.orcaclip.training.internal.ExportSetting;
import io.orcaclip.training.quality.Flag;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The samples that a source's rows give, and the rows that give none. */
public final class Plan {
    private static final Duration LONGEST_ROW = Duration.ofDays(1);

    private final PlanSettings settings;
    private final List<PlannedRow> rows = new ArrayList<>();
    private final List<Window> labelledTimes = new ArrayList<>();
    private final List<LeftOut> leftOut = new ArrayList<>();
    private final List<Sample> samples;
    private Duration unusedEnds = Duration.ZERO;

    /** Throws {@link IllegalArgumentException} if the split column is wrong, or there would be too many samples. */
    public Plan(Source source, PlanSettings settings) {
        this.settings = settings;
        source.entries().forEach(entry -> add(entry, source.isBatchFolder()));
        rows.sort(Comparator.comparing(row -> row.extent().start()));
        List<Split> splits = new Splitter(settings).of(rows);
        refuseSharedAudio(splits);
        if (rows.stream().mapToDouble(this::windowsIn).sum() > PlanSettings.MOST_SAMPLES) {
            throw new IllegalArgumentException("The rows would give over " + PlanSettings.MOST_SAMPLES
                    + " samples. Give a longer " + ExportSetting.HOP + ", or export them in parts.");
        }
        Map<ClipRequest, Sample> byWindow = new HashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            for (ClipRequest window : cut(rows.get(i))) {
                byWindow.merge(
                        window,
                        Sample.of(window, splits.get(i), rows.get(i).description()),
                        (first, next) -> Sample.of(
                                window, first.split(), first.description().and(next.description())));
            }
        }
        this.samples =
                byWindow.values().stream().sorted(Sample.BY_FEED_AND_TIME).toList();
    }

    /** By feed and time. */
    public List<Sample> samples() {
        return samples;
    }

    public List<LeftOut> leftOut() {
        return leftOut;
    }

    /** The time at the ends of rows that was too short for one more window. */
    public Duration unusedEnds() {
        return unusedEnds;
    }

    public Negatives negatives() {
        return new Negatives(rows, labelledTimes, settings);
    }

    private void add(Source.Entry entry, boolean isPair) {
        Manifest.Row row = entry.row();
        Description description = Description.of(row);
        ClipRequest request = row.request().orElse(null);
        String name = isPair ? "the pair of " + request : "line " + row.line();
        if (request == null || request.window().duration().compareTo(LONGEST_ROW) > 0) {
            String why = name + ": " + row.error().orElse("The row lasts over a day. Check its end, or divide it.");
            leftOut.add(new LeftOut("", request, description, LeftOut.UNREADABLE, why));
            return;
        }
        Window extent = PlannedRow.extent(request, settings.window());
        // A row that is left out may still hold a whale, so negatives keep away from it too.
        labelledTimes.add(extent);
        if (entry.verdict() == Verdict.REJECTED) {
            leftOut.add(new LeftOut("", request, description, LeftOut.REJECTED, "a review rejected the pair"));
        } else if (settings.reviewedOnly() && entry.verdict() != Verdict.ACCEPTED) {
            leftOut.add(new LeftOut("", request, description, LeftOut.UNREVIEWED, "no review has accepted the pair"));
        } else if (description.captions().isEmpty()) {
            leftOut.add(new LeftOut("", request, description, LeftOut.NO_TEXT, "the row has neither text nor label"));
        } else if (description.doubtfulTime() && settings.leavesOut(Flag.DOUBTFUL_TIME)) {
            Flag flag = Flag.DOUBTFUL_TIME;
            leftOut.add(new LeftOut("", request, description, flag.toString(), flag.description()));
        } else {

            rows.add(new PlannedRow(name, request, extent, givenSplit(row, name), description));
        }
    }

    private static @Nullable Split givenSplit(Manifest.Row row, String name) {
        return row.columns().entrySet().stream()
                .filter(column -> column.getKey().equalsIgnoreCase("split"))
                .map(column -> Split.named(column.getValue())
                        .orElseThrow(() -> new IllegalArgumentException("The split of " + name + " is '"
                                + column.getValue() + "'. Write train, valid or test, or rename the column.")))
                .findFirst()
                .orElse(null);
    }

    /** Only a split column can cause this. Each row is compared with the one of its feed that ends last so far. */
    private void refuseSharedAudio(List<Split> splits) {
        Map<Feed, Integer> endsLast = new HashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            PlannedRow row = rows.get(i);
            int before = endsLast.getOrDefault(row.request().feed(), i);
            Window other = rows.get(before).extent();
            if (splits.get(before) != splits.get(i)
                    && other.overlap(row.extent()).isPresent()) {
                throw new IllegalArgumentException(
                        "Two splits would share audio: " + rows.get(before).name() + " ("
                                + splits.get(before) + ") and " + row.name() + " (" + splits.get(i) + ") overlap on "
                                + row.request().feed() + " from " + row.extent().start()
                                + ". Give both the same split, or remove the split column.");
            }
            if (!other.end().isAfter(row.extent().end()))
                endsLast.put(row.request().feed(), i);
        }
    }

    private long windowsIn(PlannedRow row) {
        Duration window = settings.window();
        Duration hop = settings.hop();
        return window == null || hop == null
                ? 1
                : 1 + row.extent().duration().minus(window).dividedBy(hop);
    }

    private List<ClipRequest> cut(PlannedRow row) {
        Duration window = settings.window();
        Duration hop = settings.hop();
        if (window == null || hop == null) return List.of(row.request());
        List<ClipRequest> windows = new ArrayList<>();
        Instant end = row.extent().start();
        for (long i = 0, count = windowsIn(row); i < count; i++) {
            Instant start = row.extent().start().plus(hop.multipliedBy(i));
            end = start.plus(window);
            windows.add(ClipRequest.feed(row.request().feed()).from(start).to(end));
        }
        unusedEnds = unusedEnds.plus(Duration.between(end, row.extent().end()));
        return windows;
    }
}
