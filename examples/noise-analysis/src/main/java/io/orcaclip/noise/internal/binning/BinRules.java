package io.orcaclip.noise.internal.binning;

import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.Alignment;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How time is cut into bins.
 *
 * @param perFile whether each file is one bin, whatever its length
 * @param overlap the share of a bin that the next one covers too
 * @param start before which no audio is used; null for no limit, like {@code end}
 */
public record BinRules(
        Duration size,
        boolean perFile,
        double overlap,
        Alignment alignment,
        double minFill,
        @Nullable Instant start,
        @Nullable Instant end) {
    public BinRules {
        if (perFile && overlap > 0) {
            throw new IllegalArgumentException(
                    "bins of a whole file cannot overlap; give --binsize in seconds, or no --bin-overlap");
        }
        if (start != null && end != null && !end.isAfter(start)) {
            throw new IllegalArgumentException("--end (" + end + ") must be after --start (" + start + ")");
        }
    }

    public double seconds() {
        return Double.parseDouble(Numbers.seconds(size));
    }

    /** Returns the nanoseconds from the start of one bin to that of the next. */
    long hop() {
        return size.toNanos() - Math.round(size.toNanos() * overlap);
    }

    /** Returns whether a bin with this audio is kept. Each stretch may be a frame short, because its ends are rounded to frames. */
    public boolean isFullEnough(List<AudioBin.Stretch> stretches) {
        double held = stretches.stream()
                .mapToDouble(s -> s.seconds() + 1.0 / s.run().sampleRate)
                .sum();
        return !stretches.isEmpty() && (perFile || held > minFill * seconds());
    }
}
