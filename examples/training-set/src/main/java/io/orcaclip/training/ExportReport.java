package io.orcaclip.training;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * What an export holds, or would hold.
 *
 * @param samplesBySplit counts under {@code train}, {@code valid} and {@code test}, in that order; none is zero
 * @param duration of all the samples
 * @param audioBytes the size of their audio; before the export, that of FLAC is an estimate
 * @param reused how many samples an earlier run had already cut
 * @param leftOutByReason counts of the lines in {@code left-out.csv}
 * @param warnings what the user should know before training
 * @param failures why the set is less than was asked for: rows that could not be read or cut, too few negatives, or no
 *     sample at all. Samples that a quality check leaves out are no failures.
 * @param changes for each split, against the set that the folder held or else the one whose test is kept; empty if there
 *     is neither
 * @param written false for a plan, and if the failures were such that the folder was left as it was
 */
public record ExportReport(
        Map<String, Integer> samplesBySplit,
        Duration duration,
        long audioBytes,
        int reused,
        Map<String, Integer> leftOutByReason,
        List<String> warnings,
        List<String> failures,
        Map<String, Change> changes,
        boolean written) {

    /**
     * How many samples of a split differ from those of an earlier set.
     *
     * @param reworded those with the same labels and another text
     */
    public record Change(int added, int removed, int relabelled, int reworded) {}

    /** The report of a set that was written to an empty folder. */
    public ExportReport(
            Map<String, Integer> samplesBySplit,
            Duration duration,
            long audioBytes,
            int reused,
            Map<String, Integer> leftOutByReason,
            List<String> warnings,
            List<String> failures) {
        this(samplesBySplit, duration, audioBytes, reused, leftOutByReason, warnings, failures, Map.of(), true);
    }

    /** Returns the number of samples in all splits. */
    public int samples() {
        return samplesBySplit.values().stream().mapToInt(Integer::intValue).sum();
    }
}
