package io.orcaclip.benchmarks;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row of the results. Under a minimum target the ratio is the baseline over the measured value (how many times
 * faster); under a maximum it is the measured value over the baseline (how many times as much).
 *
 * @param usage for a race, the costs of its typical round
 */
record Finding(
        String work,
        String unit,
        double measured,
        double baseline,
        double ratio,
        Target target,
        @Nullable Usage usage,
        @Nullable Usage baselineUsage) {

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
                typical(ours),
                typical(baseline));
    }

    /** The most memory that our side of a race took in any round. */
    double peakMegabytes() {
        return Objects.requireNonNull(usage, "only a race has a peak").peakMegabytes();
    }

    /** The round of median time, with the highest memory of all rounds. */
    private static Usage typical(List<Usage> rounds) {
        Usage middle = rounds.stream()
                .sorted(Comparator.comparingDouble(Usage::seconds))
                .toList()
                .get(rounds.size() / 2);
        double peak = rounds.stream().mapToDouble(Usage::peakMegabytes).max().orElseThrow();
        return new Usage(middle.seconds(), middle.cpuSeconds(), peak, middle.traffic());
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static double ratio(double measured, double baseline, Target target) {
        return target.isMinimum() ? baseline / measured : measured / baseline;
    }
}
