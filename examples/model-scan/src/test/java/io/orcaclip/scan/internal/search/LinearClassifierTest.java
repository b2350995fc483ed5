package io.orcaclip.scan.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.scan.internal.search.LinearClassifier.Sample;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinearClassifierTest {
    /** With so much weight that the penalty does not count, the fit is the one that the samples were made from. */
    @Test
    void recoversTheWeightsOfALogisticModel() {
        List<Sample> samples = new ArrayList<>();
        for (float x = 4; x <= 6; x += 0.25f) {
            for (float y = -1; y <= 1; y += 0.5f) {
                double chance = 1 / (1 + Math.exp(-(2 * x - 3 * y - 9)));
                samples.add(new Sample(new float[] {x, y, 7}, true, 100 * chance));
                samples.add(new Sample(new float[] {x, y, 7}, false, 100 * (1 - chance)));
            }
        }
        LinearClassifier fit = LinearClassifier.fit(samples);
        assertThat(fit.weights()).containsExactly(new float[] {2, -3, 0}, within(0.01f));
        assertThat(fit.bias()).isCloseTo(-9, within(0.05));
    }

    /** The weight w of two samples at -1 and 1 solves PENALTY x w = 2 / (1 + e^w). */
    @Test
    void thePenaltyKeepsSeparableSamplesFinite() {
        double weight = LinearClassifier.fit(
                        List.of(new Sample(new float[] {1}, true, 1), new Sample(new float[] {-1}, false, 1)))
                .weights()[0];
        assertThat(LinearClassifier.PENALTY * weight).isCloseTo(2 / (1 + Math.exp(weight)), within(2e-4));
    }
}
