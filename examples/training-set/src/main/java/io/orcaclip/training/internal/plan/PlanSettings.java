package io.orcaclip.training.internal.plan;

import io.orcaclip.training.SplitBy;
import io.orcaclip.training.quality.Flag;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings that decide which samples a set has.
 *
 * @param percentages one for each {@link Split}, in its order
 */
public record PlanSettings(
        @Nullable Duration window,
        @Nullable Duration hop,
        List<Double> percentages,
        SplitBy splitBy,
        long seed,
        int negatives,
        Duration margin,
        Set<Flag> keep,
        boolean reviewedOnly) {
    /** Catches a hop in the wrong unit before it fills the memory. */
    public static final int MOST_SAMPLES = 5_000_000;

    public boolean leavesOut(Flag flag) {
        return flag.isLeftOutByDefault() && !keep.contains(flag);
    }
}
