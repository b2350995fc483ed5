package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.hls.Window;
import io.orcaclip.training.internal.source.Source;
import io.orcaclip.training.quality.Flag;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rows of all the sources, sorted into those that give samples and those that are left out as a whole. */
final class Rows {
    private static final Duration LONGEST_ROW = Duration.ofDays(1);

    /** Those that give samples, in the order in which their extents start. */
    final List<PlannedRow> used = new ArrayList<>();

    final List<LeftOut> leftOut = new ArrayList<>();
    /** All that any source marks. Even a row that is left out may hold a whale. */
    final List<Window> markedTimes = new ArrayList<>();

    final Verdicts verdicts;

    private final PlanSettings settings;
    private final List<PlannedRow> readable = new ArrayList<>();
    private final Set<PlannedRow> unused = new HashSet<>();
    private final Set<PlannedRow> overruled = new HashSet<>();
    private final TimeIndex<PlannedRow> byExtent;

    Rows(List<Source> sources, PlanSettings settings) {
        this.settings = settings;
        for (Source source : sources) {
            markedTimes.addAll(source.otherTimes());
            List<String> origins = List.of(source.name());
            source.entries().forEach(entry -> read(source, origins, entry));
        }
        verdicts = new Verdicts(readable, settings);
        for (PlannedRow row : readable) {
            Optional<LeftOut> left = whyLeftOut(row);
            left.ifPresent(leftOut::add);
            (left.isPresent() ? unused : used).add(row);
        }
        used.sort(Comparator.comparing(row -> row.extent.start()));
        byExtent = new TimeIndex<>(readable, PlannedRow::feed, row -> row.extent);
    }

    boolean isUsed(PlannedRow row) {
        return !unused.contains(row);
    }

    /** Returns the rows that say something about a part of a window, and that no verdict denies there. */
    List<PlannedRow> claimsOn(ClipRequest window) {
        return byExtent.overlapping(window).stream()
                .filter(row -> row.request.window().overlap(window.window()).isPresent())
                .filter(row -> row.verdict() != Verdict.REJECTED && !overruled.contains(row))
                .filter(row -> verdicts.denying(row, window.window()).isEmpty())
                .toList();
    }

    /** Returns what a row's split column says. A row without one goes with a row that has one and shares its audio. */
    Optional<Split> givenSplit(PlannedRow row) {
        return row.givenSplit()
                .or(() -> byExtent.overlapping(row.feed(), row.extent).stream()
                        .flatMap(other -> other.givenSplit().stream())
                        .findFirst());
    }

    private void read(Source source, List<String> origins, Source.Entry entry) {
        Manifest.Row row = entry.row();
        Description description = Description.of(becomesASample(entry) ? withLabelOfRejected(row) : row, origins);
        ClipRequest request = row.request().orElse(null);
        if (request == null || request.window().duration().compareTo(LONGEST_ROW) > 0) {
            String why = row.error().orElse("The row lasts over a day. Check its end, or divide it.");
            leftOut.add(new LeftOut(
                    "", request, description, LeftOut.UNREADABLE, PlannedRow.name(source, row) + ": " + why));
            Source.timeOf(row).ifPresent(markedTimes::add);
            return;
        }
        var planned = new PlannedRow(source, entry, description, settings);
        readable.add(planned);
        markedTimes.add(planned.extent);
        if (entry.original() != null) markedTimes.add(planned.heard());
    }

    /** A pair that was rejected under a label must not come back under just that one. */
    private boolean becomesASample(Source.Entry entry) {
        return entry.verdict() == Verdict.REJECTED
                && !settings.rejectedAs().isEmpty()
                && Stream.of(entry.row(), entry.original())
                        .filter(Objects::nonNull)
                        .flatMap(row -> row.labels().stream())
                        .noneMatch(settings.rejectedAs()::equalsIgnoreCase);
    }

    private Manifest.Row withLabelOfRejected(Manifest.Row row) {
        Map<String, String> columns = new LinkedHashMap<>(row.columns());
        columns.keySet().removeIf("label"::equalsIgnoreCase);
        columns.put("label", settings.rejectedAs());
        // With a text of their own, hard negatives would be a class apart for a model that learns from texts.
        boolean background = settings.rejectedAs().equalsIgnoreCase(Description.BACKGROUND);
        return Manifest.Row.of(row.request().orElseThrow(), background ? Description.DRAWN.text() : "", columns);
    }

    private Optional<LeftOut> whyLeftOut(PlannedRow row) {
        Description said = row.description;
        PlannedRow stronger = verdicts.overruling(row).orElse(null);
        if (stronger != null) {
            overruled.add(row);
            return because(row, LeftOut.OVERRULED, LeftOut.overruledBy(stronger));
        }
        if (row.verdict() == Verdict.REJECTED && !becomesASample(row.entry)) {
            return because(row, LeftOut.REJECTED, "a review rejected the pair");
        }
        if (row.verdict() == Verdict.UNSURE) return because(row, LeftOut.UNSURE, "a reviewer was not sure of the pair");
        if (settings.reviewedOnly() && row.source.isBatchFolder() && row.verdict() == Verdict.UNREVIEWED) {
            return because(row, LeftOut.UNREVIEWED, "no review has accepted the pair");
        }
        if (said.captions().isEmpty()) return because(row, LeftOut.NO_TEXT, "the row has neither text nor label");
        if (said.doubtfulTime() && settings.leavesOut(Flag.DOUBTFUL_TIME)) {
            return because(row, Flag.DOUBTFUL_TIME.toString(), Flag.DOUBTFUL_TIME.description());
        }
        if (said.isBackground() && said.namesASound()) {
            return because(
                    row,
                    LeftOut.CONTRADICTION,
                    row.name() + ": background cannot stand beside another label. Remove one.");
        }
        return verdicts.disputing(row)
                .flatMap(other -> because(
                        row,
                        LeftOut.CONTRADICTION,
                        "Two verdicts on one sound disagree: "
                                + Stream.of(row, other)
                                        .map(PlannedRow::outcome)
                                        .sorted()
                                        .collect(Collectors.joining(", and "))
                                + ". Change one of them."));
    }

    private static Optional<LeftOut> because(PlannedRow row, String reason, String detail) {
        return Optional.of(new LeftOut("", row.request, row.description, reason, detail));
    }
}
