package io.orcaclip.noise.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.internal.query.RankedLevels;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DistributionTest {
    @Property(seed = "1", tries = 200)
    void quantilesAreThoseOfAFullSortWithTiesAndOutliers(
            @ForAll @IntRange(min = 1, max = 5000) int count, @ForAll @IntRange(max = 50) int spread) {
        var random = new Random(count);
        double[] levels = random.doubles(count)
                .map(u -> u < spread / 1000.0 ? -200 : Math.rint(random.nextGaussian() * spread * 10) / 10 - 60)
                .toArray();
        var pieces = List.of(Arrays.copyOf(levels, count / 3), Arrays.copyOfRange(levels, count / 3, count));
        var distribution = new Distribution(new Window(Instant.EPOCH, Instant.MAX), new RankedLevels(pieces));

        Arrays.sort(levels);
        for (double q : List.of(0.5, 1.0, 0.05, 0.0, random.nextDouble(), 0.95)) {
            assertThat(distribution.quantile(q)).isEqualTo(levels[(int) Math.round((count - 1) * q)]);
        }
    }
}
