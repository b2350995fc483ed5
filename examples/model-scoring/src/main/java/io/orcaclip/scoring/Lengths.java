package io.orcaclip.scoring;

import io.orcaclip.wav.WavHeader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** How long each recording of a test set is: from its WAV header, or else from the tables. */
final class Lengths {
    private final Map<String, Double> seconds = new HashMap<>();

    Lengths(TestSet testSet, List<Submission> submissions, Warnings warnings) {
        var absent = new ArrayList<String>();
        var unfinished = new ArrayList<String>();
        for (String recording : testSet.recordings()) {
            Path file = testSet.audio(recording);
            if (Files.exists(file)) {
                WavHeader header = header(file);
                double length = (double) header.frames() / header.sampleRate();
                if (length > Interval.LATEST_SECOND) {
                    throw new IllegalArgumentException(file + " lasts over " + Interval.LATEST_SECOND
                            + " s by its header, which gives a rate of " + header.sampleRate() + " Hz");
                }
                seconds.put(recording, length);
                if (!header.isComplete()) {
                    unfinished.add(recording + " (" + windows(recording) + " s)");
                }
            } else {
                seconds.put(recording, latestEnd(recording, testSet, submissions));
                absent.add(recording + " (" + windows(recording) + " s)");
            }
        }
        warnings.about(
                testSet.audioFolder(),
                "recording",
                "absent",
                absent,
                "Each is taken to last until the latest end among its labels and all the submissions");
        warnings.about(
                testSet.audioFolder(),
                "recording",
                "cut short or never finished",
                unfinished,
                "Each is taken to be as long as the audio in its file");
    }

    /** How many one-second windows the recording has; the last may be a part of a second. */
    int windows(String recording) {
        return (int) Math.ceil(Objects.requireNonNull(seconds.get(recording)));
    }

    private static WavHeader header(Path file) {
        try {
            return WavHeader.read(file);
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "cannot read the length of " + file + " (" + e.getMessage()
                            + "); replace it with a readable WAV file, or remove it to take its length from the tables",
                    e);
        }
    }

    private static double latestEnd(String recording, TestSet testSet, List<Submission> submissions) {
        return Stream.concat(
                        testSet.datasets().values().stream().map(labels -> labels.getOrDefault(recording, List.of())),
                        submissions.stream().map(submission -> submission.in(recording)))
                .flatMap(List::stream)
                .mapToDouble(Interval::end)
                .max()
                .orElse(0);
    }
}
