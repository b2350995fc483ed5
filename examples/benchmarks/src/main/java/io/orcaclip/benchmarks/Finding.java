package io.orcaclip.benchmarks;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row of the results. Under a minimum target the ratio is the baseline over the measured value (how many times
 * faster); under a maximum it is the measured value over the baseline (how many times as much).
 */
record Finding(
        String work,
        String unit,
        double measured,
        double baseline,
        double ratio,
        Target target,
        @Nullable Double peakMegabytes,
        @Nullable Double baselinePeakMegabytes) {

    static Finding of(String work, String unit, double measured, double baseline, Target target) {
        return new Finding(work, unit, measured, baseline, ratio(measured, baseline, target), target, null, null);
    }

    /** The ratio is the median of each round's own, so a slow spell of the machine weighs on both sides of it. */
    static Finding ofRounds(String work, List<Usage> ours, List<Usage> baseline, Target target) {
        return new Finding(
                work,
                "s",
                median(ours.stream().mapToDouble(Usage::seconds)),
                median(baseline.stream().mapToDouble(Usage::seconds)),
                median(IntStream.range(0, ours.size())
                        .mapToDouble(n ->
                                ratio(ours.get(n).seconds(), baseline.get(n).seconds(), target))),
                target,
                ours.stream().mapToDouble(Usage::peakMegabytes).max().orElseThrow(),
                baseline.stream().mapToDouble(Usage::peakMegabytes).max().orElseThrow());
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static double ratio(double measured, double baseline, Target target) {
        return target.isMinimum() ? baseline / measured : measured / baseline;
    }
}
