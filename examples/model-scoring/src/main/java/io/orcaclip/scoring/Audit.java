package io.orcaclip.scoring;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds input that can be scored but may not be what its author meant. */
record Audit(TestSet testSet, Lengths lengths, Quantization rule, Warnings warnings) {
    private static final String NO_CALLS = "a row with start_time_s and duration_s left empty";

    void checkLabels() throws IOException {
        checkIntervals(
                testSet.file(),
                "label",
                testSet.datasets().values().stream()
                        .flatMap(dataset -> dataset.entrySet().stream())
                        .toList(),
                "A second that several labels mark is positive once",
                ". To list a recording without calls, use " + NO_CALLS);
        warnings.about(
                testSet.file(),
                "dataset",
                "whose names differ only in letter case",
                testSet.datasets().keySet().stream()
                        .filter(this::hasTwinInOtherCase)
                        .toList(),
                "Each is scored by itself. If they are one dataset, spell them alike");
        warnings.about(
                testSet.file(),
                "recording",
                "in more than one dataset",
                testSet.recordings().stream().filter(this::isInSeveralDatasets).toList(),
                "Each dataset scores the whole recording against its own labels alone");
        warnings.about(
                testSet.audioFolder(),
                "recording",
                "not in test.tsv",
                unlistedAudio(),
                "They are not scored. To score one as holding no calls, give it " + NO_CALLS);
    }

    void check(Submission submission) {
        Set<String> tested = testSet.recordings();
        checkNames(submission, "recording", tested, warnings);
        checkIntervals(
                submission.file(),
                "interval",
                scored(submission, tested),
                "Each second takes the highest confidence that touches it",
                "");
        checkConfidences(submission, tested, warnings);
    }

    /** Compares a submission's recordings, or feeds, with those that are tested. Refuses it if it has none of them. */
    static void checkNames(Submission submission, String noun, Set<String> tested, Warnings warnings) {
        Path file = submission.file();
        Set<String> named = submission.detections().keySet();
        if (Collections.disjoint(named, tested)) {
            throw new IllegalArgumentException(file + " names none of the test set's " + noun + "s. It has "
                    + Warnings.examples(named) + ", and the test set has " + Warnings.examples(tested)
                    + "; check the file, and the spelling of the names");
        }
        warnings.about(
                file,
                noun,
                "outside the test set",
                named.stream().filter(name -> !tested.contains(name)).toList(),
                "Their rows are ignored");
        warnings.about(
                file,
                noun,
                "of the test set left out",
                tested.stream().filter(name -> !named.contains(name)).toList(),
                "Every second of them is scored with confidence 0");
    }

    static void checkConfidences(Submission submission, Set<String> tested, Warnings warnings) {
        warnings.about(
                submission.file(),
                "confidence",
                "below 0",
                lines(all(scored(submission, tested)), interval -> interval.confidence() < 0),
                "They rank below unmarked time, which has confidence 0");
    }

    private static List<Map.Entry<String, List<Interval>>> scored(Submission submission, Set<String> tested) {
        return submission.detections().entrySet().stream()
                .filter(recording -> tested.contains(recording.getKey()))
                .toList();
    }

    private boolean hasTwinInOtherCase(String dataset) {
        return testSet.datasets().keySet().stream()
                .anyMatch(other -> !other.equals(dataset) && other.equalsIgnoreCase(dataset));
    }

    private boolean isInSeveralDatasets(String recording) {
        return testSet.datasets().values().stream()
                        .filter(dataset -> dataset.containsKey(recording))
                        .count()
                > 1;
    }

    private void checkIntervals(
            Path file,
            String noun,
            List<Map.Entry<String, List<Interval>>> recordings,
            String overlapTreatment,
            String emptyAdvice) {
        var overlapping = new ArrayList<Interval>();
        var late = new ArrayList<Interval>();
        for (var recording : recordings) {
            var intervals = new ArrayList<>(recording.getValue());
            intervals.sort(Comparator.comparingDouble(Interval::start).thenComparingDouble(Interval::end));
            double reached = 0;
            for (Interval interval : intervals) {
                if (interval.start() < reached) {
                    overlapping.add(interval);
                }
                reached = Math.max(reached, interval.end());
                if (interval.end() > lengths.windows(recording.getKey())) {
                    late.add(interval);
                }
            }
        }
        warnings.about(file, noun, "overlapping an earlier one", lines(overlapping, any -> true), overlapTreatment);
        warnings.about(
                file,
                noun,
                "running past the end of the recording",
                lines(late, any -> true),
                "Time after the recording's last second is ignored");
        warnings.about(
                file,
                noun,
                "of no duration",
                lines(all(recordings), interval -> interval.end() == interval.start()),
                (rule == Quantization.OVERLAP ? "They mark nothing" : "They still mark floor(start) to ceil(start)")
                        + emptyAdvice);
    }

    private static List<Interval> all(List<Map.Entry<String, List<Interval>>> recordings) {
        return recordings.stream().flatMap(entry -> entry.getValue().stream()).toList();
    }

    private static List<String> lines(List<Interval> intervals, Predicate<Interval> odd) {
        return intervals.stream()
                .filter(odd)
                .map(Interval::line)
                .sorted()
                .map(line -> "line " + line)
                .toList();
    }

    private List<String> unlistedAudio() throws IOException {
        Path folder = testSet.audioFolder();
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        Set<Path> listed = testSet.recordings().stream().map(testSet::audio).collect(Collectors.toSet());
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !listed.contains(file))
                    .map(file -> file.getFileName().toString())
                    .filter(name -> !name.startsWith(".")
                            && name.toLowerCase(Locale.ROOT).endsWith(".wav"))
                    .sorted()
                    .toList();
        }
    }
}
