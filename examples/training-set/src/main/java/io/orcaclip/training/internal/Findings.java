package io.orcaclip.training.internal;

import io.orcaclip.clip.Setting;
import io.orcaclip.training.ExportReport;
import io.orcaclip.training.Layout;
import io.orcaclip.training.SplitBy;
import io.orcaclip.training.internal.plan.EarlierSet;
import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.LeftOut;
import io.orcaclip.training.internal.plan.Negatives;
import io.orcaclip.training.internal.plan.Plan;
import io.orcaclip.training.internal.plan.PlanSettings;
import io.orcaclip.training.internal.plan.Split;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Counts a set, and says what is amiss with it. */
record Findings(Export.Job job, Plan plan, Negatives negatives, List<KeptSample> kept, List<LeftOut> leftOut) {
    private static final int CLAP_RATE = 48_000;
    private static final Duration CLAP_LENGTH = Duration.ofSeconds(10);

    /**
     * @param before the set to compare with
     * @param objections why the set was not written
     */
    ExportReport report(int reused, EarlierSet before, boolean written, List<String> objections) {
        Map<String, Integer> bySplit = new LinkedHashMap<>();
        for (Split split : Split.values()) {
            int count = KeptSample.in(split, kept).size();
            if (count > 0) bySplit.put(split.toString(), count);
        }
        Map<String, Integer> byReason = new TreeMap<>();
        leftOut.forEach(left -> byReason.merge(left.reason(), 1, Integer::sum));
        return new ExportReport(
                Collections.unmodifiableMap(bySplit),
                KeptSample.duration(kept),
                kept.stream().mapToLong(KeptSample::bytes).sum(),
                reused,
                Collections.unmodifiableMap(byReason),
                List.copyOf(warnings(bySplit, byReason, before)),
                Stream.concat(failures().stream(), objections.stream())
                        .distinct()
                        .toList(),
                Changes.between(before, kept),
                written);
    }

    private List<String> warnings(Map<String, Integer> bySplit, Map<String, Integer> byReason, EarlierSet before) {
        PlanSettings settings = job.settings();
        List<String> warnings = new ArrayList<>(plan.warnings());
        if (byReason.containsKey(LeftOut.NO_TEXT)) {
            warnings.add("Rows with neither text nor label are left out. " + Setting.CAPTION.javaName()
                    + " makes texts from columns.");
        }
        if (kept.isEmpty()) return warnings;
        for (Split split : Split.values()) {
            if (settings.percentage(split) > 0
                    && !bySplit.containsKey(split.toString())
                    && job.output().keepTest() == null) {
                String unit = settings.splitBy() == SplitBy.DAY ? "days" : "feeds";
                warnings.add("The " + split + " split is empty. Whole " + unit + " go to one split, so add " + unit
                        + ", try another " + ExportSetting.SEED + ", or choose with a split column.");
            }
            oneClass(split).ifPresent(warnings::add);
        }
        negatives.unevenness(before).ifPresent(warnings::add);
        if (settings.negativeRatio() > 0 && negativesKept() < negatives.wanted()) {
            warnings.add(tooFewNegatives(ExportSetting.NEGATIVE_RATIO));
        }
        Layout layout = job.output().layout();
        if (plan.unusedEnds().multipliedBy(10).compareTo(KeptSample.duration(kept)) > 0) {
            warnings.add("The ends of rows, " + plan.unusedEnds().toMillis() / 1000.0
                    + " s in all, are too short for another window. A shorter " + ExportSetting.HOP
                    + " uses more of them.");
        }
        if (layout == Layout.WEBDATASET && job.clipper().sampleRate() != CLAP_RATE) {
            warnings.add("LAION-CLAP never resamples, and needs 48000 Hz. Other loaders read any rate.");
        } else if (layout == Layout.WEBDATASET
                && kept.stream().anyMatch(one -> one.sample().duration().compareTo(CLAP_LENGTH) > 0)) {
            warnings.add("LAION-CLAP crops samples to 10 s, which can lose the call. For it, set "
                    + ExportSetting.WINDOW + " to 10.");
        }
        return warnings;
    }

    private List<String> failures() {
        List<String> failures = new ArrayList<>();
        leftOut.stream().filter(LeftOut::isFailure).forEach(left -> failures.add(left.detail()));
        if (kept.isEmpty()) {
            failures.add("No row gives a sample."
                    + leftOut.stream()
                            .findFirst()
                            .filter(left -> !left.isFailure())
                            .map(left -> " The first is left out as " + left.reason() + ": " + left.detail())
                            .orElse(""));
        } else if (negativesKept() < job.settings().negatives()) {
            failures.add(tooFewNegatives(ExportSetting.NEGATIVES));
        }
        return failures;
    }

    /** A split of texts alone has no classes, and needs none. */
    private Optional<String> oneClass(Split split) {
        List<String> labels = KeptSample.in(split, kept).stream()
                .map(one -> one.description().label())
                .distinct()
                .limit(2)
                .toList();
        if (labels.size() != 1 || labels.get(0).isEmpty()) return Optional.empty();
        return Optional.of("The " + split + " split has only one class, " + labels.get(0) + ", so a model cannot "
                + (split == Split.TRAIN ? "learn from" : "be judged on") + " it. Add rows with other labels, or "
                + ExportSetting.NEGATIVES + ".");
    }

    private String tooFewNegatives(String setting) {
        return "Only " + negativesKept() + " of " + negatives.wanted()
                + " negatives were found: the rows' days have no more"
                + " healthy audio that far from every row. Lower " + setting + " or " + ExportSetting.MARGIN + ".";
    }

    private long negativesKept() {
        return kept.stream().filter(one -> one.sample().isNegative()).count();
    }
}
