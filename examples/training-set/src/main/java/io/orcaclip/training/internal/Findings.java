package io.orcaclip.training.internal;

import io.orcaclip.clip.Setting;
import io.orcaclip.training.ExportReport;
import io.orcaclip.training.Layout;
import io.orcaclip.training.SplitBy;
import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.LeftOut;
import io.orcaclip.training.internal.plan.Plan;
import io.orcaclip.training.internal.plan.PlanSettings;
import io.orcaclip.training.internal.plan.Split;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts a set, and says what is amiss with it. */
record Findings(
        Plan plan, PlanSettings settings, Layout layout, int sampleRate, List<KeptSample> kept, List<LeftOut> leftOut) {
    private static final int CLAP_RATE = 48_000;
    private static final Duration CLAP_LENGTH = Duration.ofSeconds(10);

    ExportReport report(int reused) {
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
                List.copyOf(warnings(bySplit, byReason)),
                List.copyOf(failures()));
    }

    private List<String> warnings(Map<String, Integer> bySplit, Map<String, Integer> byReason) {
        List<String> warnings = new ArrayList<>();
        if (byReason.containsKey(LeftOut.NO_TEXT)) {
            warnings.add("Rows with neither text nor label are left out. " + Setting.CAPTION.javaName()
                    + " makes texts from columns.");
        }
        if (kept.isEmpty()) return warnings;
        Iterator<Double> percentages = settings.percentages().iterator();
        for (Split split : Split.values()) {
            if (percentages.next() > 0 && !bySplit.containsKey(split.toString())) {
                String unit = settings.splitBy() == SplitBy.DAY ? "days" : "feeds";
                warnings.add("The " + split + " split is empty. Whole " + unit + " go to one split, so add " + unit
                        + ", try another " + ExportSetting.SEED + ", or choose with a split column.");
            }
        }
        if (plan.unusedEnds().multipliedBy(10).compareTo(KeptSample.duration(kept)) > 0) {
            warnings.add("The ends of rows, " + plan.unusedEnds().toMillis() / 1000.0
                    + " s in all, are too short for another window. A shorter " + ExportSetting.HOP
                    + " uses more of them.");
        }
        if (layout == Layout.WEBDATASET && sampleRate != CLAP_RATE) {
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
        long negatives = kept.stream().filter(one -> one.sample().isNegative()).count();
        if (kept.isEmpty()) {
            failures.add("No row gives a sample."
                    + leftOut.stream()
                            .findFirst()
                            .filter(left -> !left.isFailure())
                            .map(left -> " The first is left out as " + left.reason() + ": " + left.detail())
                            .orElse(""));
        } else if (negatives < settings.negatives()) {
            failures.add("Only " + negatives + " of " + settings.negatives()
                    + " negatives were found: the rows' days have no more"
                    + " healthy audio that far from every row. Lower " + ExportSetting.NEGATIVES + " or "
                    + ExportSetting.MARGIN + ".");
        }
        return failures;
    }
}
