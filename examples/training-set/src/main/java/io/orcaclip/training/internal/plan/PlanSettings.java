package io.orcaclip.training.internal.plan;

import io.orcaclip.training.SplitBy;
import io.orcaclip.training.quality.Flag;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings that decide which samples a set has. {@code TrainingSet}'s setters describe them.
 *
 * @param percentages one for each {@link Split}, in its order
 * @param negativeRatio 0 unless it stands in place of {@code negatives}
 * @param rejectedAs empty if rejected pairs are left out
 */
public record PlanSettings(
        @Nullable Duration window,
        @Nullable Duration hop,
        boolean jitter,
        List<Double> percentages,
        SplitBy splitBy,
        long seed,
        int negatives,
        double negativeRatio,
        Duration margin,
        Set<Flag> keep,
        boolean reviewedOnly,
        String rejectedAs) {
    /** Catches a hop in the wrong unit before it fills the memory. */
    public static final int MOST_SAMPLES = 5_000_000;

    public boolean leavesOut(Flag flag) {
        return flag.isLeftOutByDefault() && !keep.contains(flag);
    }

    public boolean drawsNegatives() {
        return negatives > 0 || negativeRatio > 0;
    }

    public double percentage(Split split) {
        return switch (split) {
            case TRAIN -> percentages.get(0);
            case VALID -> percentages.get(1);
            case TEST -> percentages.get(2);
        };
    }
}
