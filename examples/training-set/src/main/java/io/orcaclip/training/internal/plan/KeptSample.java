package io.orcaclip.training.internal.plan;

import io.orcaclip.training.quality.Flag;
import java.time.Duration;
import java.util.List;

/**
 * A sample that passed its checks.
 *
 * @param flags as {@link Flag#join} lists them
 * @param bytes the size of its audio file
 */
public record KeptSample(Sample sample, String flags, long bytes) {
    public static List<KeptSample> in(Split split, List<KeptSample> all) {
        return all.stream().filter(kept -> kept.sample.split() == split).toList();
    }

    public static Duration duration(List<KeptSample> all) {
        return all.stream().map(kept -> kept.sample.duration()).reduce(Duration.ZERO, Duration::plus);
    }

    /** Whether the archive had all its audio. */
    public boolean isWhole() {
        return !List.of(flags.split(";", -1)).contains(Flag.GAP.toString());
    }

    public String key() {
        return sample.key();
    }

    public Description description() {
        return sample.description();
    }
}
