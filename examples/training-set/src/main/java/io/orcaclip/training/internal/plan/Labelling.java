package io.orcaclip.training.internal.plan;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.hls.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each window the labels of all the rows that sound in it, or leaves it out where they cannot all be true. */
final class Labelling {
    /** One of a row's windows. */
    record RowWindow(ClipRequest window, PlannedRow row, Split split) {}

    final List<Sample> samples = new ArrayList<>();
    final List<LeftOut> leftOut = new ArrayList<>();

    private final Rows rows;

    Labelling(Rows rows) {
        this.rows = rows;
    }

    /** Takes all the rows that have one and the same window, and makes at most one sample of them. */
    void add(List<RowWindow> same) {
        ClipRequest window = same.get(0).window();
        Split split = same.get(0).split();
        List<PlannedRow> claims = rows.claimsOn(window);
        Description said = null;
        for (RowWindow one : same) {
            Optional<LeftOut> left = whyLeftOut(one.row(), window, claims);
            left.ifPresent(leftOut::add);
            if (left.isEmpty()) said = said == null ? one.row().description : said.and(one.row().description);
        }
        if (said == null) return;
        for (PlannedRow other : claims) {
            if (!said.isBackground()
                    && rows.isUsed(other)
                    && other.description.namesASound()
                    && Overlaps.isAudible(other.request.window(), window.window())) {
                said = said.withLabelsOf(other.description);
            }
        }
        samples.add(Sample.of(window, split, said));
    }

    private Optional<LeftOut> whyLeftOut(PlannedRow row, ClipRequest window, List<PlannedRow> claims) {
        Optional<PlannedRow> denial = rows.verdicts.denying(row, window.window());
        if (denial.isPresent()) return because(row, window, LeftOut.OVERRULED, LeftOut.overruledBy(denial.get()));
        for (PlannedRow other : claims) {
            if (contradict(row, other, window.window())) {
                String both = Stream.of(row, other)
                        .sorted(Comparator.comparing((PlannedRow one) -> one.source.name())
                                .thenComparing(one -> one.entry.row().line())
                                .thenComparing(one -> one.request.start()))
                        .map(one -> one.name() + " says " + one.description.label())
                        .collect(Collectors.joining(", and "));
                String detail = "One sound cannot be both: " + both + ". Correct one of them.";
                return because(row, window, LeftOut.CONTRADICTION, detail);
            }
        }
        return claims.stream()
                .filter(other -> spoils(other, row))
                .findFirst()
                .flatMap(other -> because(row, window, LeftOut.OVERLAP, other.name() + " marks a part of the window"));
    }

    /** Whether two rows that count alike say background and something else about the same part of this window. */
    private boolean contradict(PlannedRow row, PlannedRow other, Window window) {
        boolean opposed = (row.description.isBackground() && other.description.namesASound())
                || (row.description.namesASound() && other.description.isBackground());
        return opposed
                && row.verdict() != Verdict.REJECTED
                && rows.isUsed(other)
                && row.isJudged() == other.isJudged()
                && Overlaps.isAudible(row.request.window(), other.request.window())
                && row.request
                        .window()
                        .overlap(other.request.window())
                        .flatMap(window::overlap)
                        .isPresent();
    }

    /** Whether another row keeps a window from serving as background, or as an example of what was rejected. */
    private static boolean spoils(PlannedRow other, PlannedRow row) {
        boolean unsure = other.verdict() == Verdict.UNSURE;
        if (row.verdict() == Verdict.REJECTED) {
            List<String> labels = other.description.labels();
            return unsure || labels.isEmpty() || !labels.stream().allMatch(row.description::has);
        }
        return row.description.isBackground() && (unsure || other.description.namesASound());
    }

    private static Optional<LeftOut> because(PlannedRow row, ClipRequest window, String reason, String detail) {
        return Optional.of(new LeftOut(Sample.key(window), window, row.description, reason, detail));
    }
}
