package io.orcaclip.scoring;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Scores by wall-clock time. Each feed that has a label is a dataset, made of the period's seconds that have audio.
 *
 * @param file the labels' file
 */
record FeedScoring(Path file, SortedMap<String, List<Interval>> labels, RecordedSeconds audio, Warnings warnings) {
    Evaluation evaluate(List<Submission> submissions, Quantization rule, @Nullable Double threshold) {
        for (Submission submission : submissions) {
            Audit.checkNames(submission, "feed", labels.keySet(), warnings);
            Audit.checkConfidences(submission, labels.keySet(), warnings);
        }
        var datasets = new ArrayList<Evaluation.Dataset>();
        labels.forEach((feed, intervals) -> {
            BitSet recorded = audio.of(feed);
            int missing = audio.count() - recorded.cardinality();
            if (recorded.isEmpty()) {
                warnings.add(feed + " has no audio in the period, so it is not scored.");
                return;
            }
            double[] marks = rule.windows(intervals, audio.count());
            if (missing > 0) {
                long labelled =
                        seconds(marks, recorded).filter(mark -> mark > 0).count();
                long lost = Arrays.stream(marks).filter(mark -> mark > 0).count() - labelled;
                warnings.add(feed + ": " + missing + " of the period's " + audio.count() + " s lack audio, and are"
                        + " left out. Labels mark " + lost + " of them.");
            }
            datasets.add(Evaluation.Dataset.of(
                    feed,
                    seconds(marks, recorded).toArray(),
                    submissions,
                    submission -> seconds(rule.windows(submission.in(feed), audio.count()), recorded)
                            .toArray()));
        });
        if (datasets.isEmpty()) {
            throw audio.noneOf(labels.keySet());
        }
        return Evaluation.of(file, datasets, submissions, rule, threshold, warnings);
    }

    private static DoubleStream seconds(double[] all, BitSet chosen) {
        return chosen.stream().mapToDouble(second -> all[second]);
    }
}
