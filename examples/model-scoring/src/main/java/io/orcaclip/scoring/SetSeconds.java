package io.orcaclip.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Scores a set by second. Each feed is a dataset, and each window is divided from its start, as a recording is. */
record SetSeconds(Truth truth, Quantization rule) {
    List<Evaluation.Dataset> datasets(List<Submission> submissions) {
        List<Evaluation.Dataset> datasets = new ArrayList<>();
        truth.marks().stream()
                .collect(Collectors.groupingBy(Mark::feed, TreeMap::new, Collectors.toList()))
                .forEach((feed, windows) -> datasets.add(Evaluation.Dataset.of(
                        feed, marks(windows), submissions, each -> confidences(feed, windows, each))));
        return datasets;
    }

    private double[] marks(List<Mark> windows) {
        return windows.stream()
                .flatMapToDouble(window -> DoubleStream.generate(() -> truth.isEvent(window) ? 1 : 0)
                        .limit(seconds(window)))
                .toArray();
    }

    private double[] confidences(String feed, List<Mark> windows, Submission submission) {
        var index = new MarkIndex(submission.in(feed).stream()
                .map(time -> new Mark(feed, time, List.of()))
                .toList());
        return windows.stream()
                .map(window -> rule.windows(
                        index.overlapping(window).stream()
                                .map(mark -> from(window, mark))
                                .toList(),
                        seconds(window)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static Interval from(Mark window, Mark mark) {
        double start = window.time().start();
        return mark.during(
                        Interval.toMicrosecond(Math.max(0, mark.time().start() - start)),
                        Interval.toMicrosecond(
                                Math.min(window.seconds(), mark.time().end() - start)))
                .time();
    }

    private static int seconds(Mark window) {
        return (int) Math.ceil(Interval.toMicrosecond(window.seconds()));
    }
}
