package io.orcaclip.scoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Scoring by second: its settings, and its results as text, files and a chart. */
record SecondResults(Quantization rule, @Nullable Double threshold, BooleanSupplier hasFonts, Warnings warnings) {
    static final List<String> FILES = List.of("metrics.tsv", "results.md", "au_pr_curves.png");

    Results of(TestSet testSet, List<Submission> submissions) throws IOException {
        return results(Evaluation.of(testSet, submissions, rule, threshold, warnings), null);
    }

    Results of(
            Truth truth, SortedMap<String, List<Interval>> labels, List<Submission> submissions, RecordedSeconds audio)
            throws IOException {
        if (truth.isSet()) {
            var datasets = new SetSeconds(truth, rule).datasets(submissions);
            submissions.forEach(submission -> Audit.checkNames(submission, "feed", labels.keySet(), warnings));
            return results(Evaluation.of(truth.file(), datasets, submissions, rule, threshold, warnings), truth);
        }
        if (truth.period().duration().toSeconds() >= Interval.LATEST_SECOND) {
            throw new IllegalArgumentException(
                    "the period, " + truth.period() + ", is over 115 days long; score it in parts");
        }
        return results(
                new FeedScoring(truth.file(), labels, audio, warnings).evaluate(submissions, rule, threshold), truth);
    }

    private Results results(Evaluation evaluation, @Nullable Truth truth) throws IOException {
        var reports = new Reports(evaluation);
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(FILES.get(0), reports.tsv().getBytes(UTF_8));
        files.put(FILES.get(1), reports.markdown(truth).getBytes(UTF_8));
        if (hasFonts.getAsBoolean()) {
            files.put(FILES.get(2), CurveChart.png(evaluation));
        } else {
            warnings.add(FILES.get(2) + " is not drawn, because Java finds no fonts."
                    + " On Debian or Ubuntu, install fontconfig, fonts-dejavu-core and libharfbuzz0b.");
        }
        return new Results(reports.terminal(), truth == null ? "" : truth.heading() + "\n", reports.json(truth), files);
    }
}
