package io.orcaclip.scoring;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every submission scored on every dataset. */
record Evaluation(Quantization rule, @Nullable Double threshold, List<String> submissions, List<Dataset> datasets) {

    /** A dataset and its curves, in the order of the submissions. */
    record Dataset(String name, List<Curve> curves) {
        /** Takes the windows that labels mark, and a way to get a submission's confidence in the same windows. */
        static Dataset of(
                String name, double[] marks, List<Submission> submissions, Function<Submission, double[]> confidences) {
            boolean[] positive = new boolean[marks.length];
            for (int i = 0; i < marks.length; i++) {
                positive[i] = marks[i] > 0;
            }
            return new Dataset(
                    name,
                    submissions.stream()
                            .map(submission -> new Curve(positive, confidences.apply(submission)))
                            .toList());
        }

        /** Any of the curves: they share their windows and labels. */
        Curve labels() {
            return curves.get(0);
        }
    }

    static Evaluation of(
            TestSet testSet,
            List<Submission> submissions,
            Quantization rule,
            @Nullable Double threshold,
            Warnings warnings)
            throws IOException {
        var lengths = new Lengths(testSet, submissions, warnings);
        var audit = new Audit(testSet, lengths, rule, warnings);
        audit.checkLabels();
        submissions.forEach(audit::check);

        var datasets = new ArrayList<Dataset>();
        testSet.datasets()
                .forEach((name, labels) -> datasets.add(Dataset.of(
                        name,
                        windows(labels.keySet(), recording -> labels.getOrDefault(recording, List.of()), lengths, rule),
                        submissions,
                        submission -> windows(labels.keySet(), submission::in, lengths, rule))));
        return of(testSet.file(), datasets, submissions, rule, threshold, warnings);
    }

    static Evaluation of(
            Path labels,
            List<Dataset> datasets,
            List<Submission> submissions,
            Quantization rule,
            @Nullable Double threshold,
            Warnings warnings) {
        warnings.about(
                labels,
                "dataset",
                "without positives",
                datasets.stream()
                        .filter(dataset -> dataset.labels().positives() == 0)
                        .map(Dataset::name)
                        .toList(),
                "Every submission scores 0 there, as in scikit-learn, and that 0 counts in " + Score.OVERALL);
        return new Evaluation(
                rule, threshold, submissions.stream().map(Submission::name).toList(), datasets);
    }

    /** One submission's score on each dataset, then its overall score. */
    List<Score> scores(int submission) {
        var scores = new ArrayList<Score>();
        for (Dataset dataset : datasets) {
            scores.add(Score.of(dataset.name, submissions.get(submission), dataset.curves.get(submission), threshold));
        }
        scores.add(Score.overall(scores));
        return scores;
    }

    List<Score> scores() {
        var scores = new ArrayList<Score>();
        for (int submission = 0; submission < submissions.size(); submission++) {
            scores.addAll(scores(submission));
        }
        return scores;
    }

    /** The recordings' windows, end to end. */
    private static double[] windows(
            Collection<String> recordings,
            Function<String, List<Interval>> intervals,
            Lengths lengths,
            Quantization rule) {
        long total = recordings.stream().mapToLong(lengths::windows).sum();
        if (total >= Integer.MAX_VALUE) {
            throw new IllegalArgumentException("one dataset lasts " + total + " s, which is over 68 years;"
                    + " start_time_s and duration_s are seconds within a recording");
        }
        double[] all = new double[(int) total];
        int offset = 0;
        for (String recording : recordings) {
            double[] windows = rule.windows(intervals.apply(recording), lengths.windows(recording));
            System.arraycopy(windows, 0, all, offset, windows.length);
            offset += windows.length;
        }
        return all;
    }
}
