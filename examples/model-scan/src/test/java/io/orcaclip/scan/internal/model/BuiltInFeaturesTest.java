package io.orcaclip.scan.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class BuiltInFeaturesTest {
    private static final int RISING = 2;
    private static final int FALLING = 3;
    /** Where the second half of the vector begins: the shapes in what changes. */
    private static final int CHANGING = 16;

    /** The vector of noise with a sound of one second, given as its phase in cycles. */
    private static float[] vector(double gain, double start, DoubleUnaryOperator cycles) {
        var random = new Random(1);
        float[] samples = new float[48_000];
        for (int i = 0; i < samples.length; i++) {
            double time = i / 16e3 - start;
            double tone = time < 0 || time > 1 ? 0 : Math.sin(2 * Math.PI * cycles.applyAsDouble(time));
            samples[i] = (float) (gain * (0.01 * random.nextGaussian() + 0.01 * tone));
        }
        return new BuiltInFeatures().run(new float[][] {samples}).embedding()[0];
    }

    @Test
    void neitherTheGainNorThePlaceInTheWindowCounts() {
        DoubleUnaryOperator sweep = t -> 1000 * t + 650 * t * t;
        assertThat(vector(0.01, 1, sweep)).containsExactly(vector(30, 1, sweep), within(0.01f));
        assertThat(Vectors.dot(Vectors.unit(vector(1, 0.1, sweep)), Vectors.unit(vector(1, 1.9, sweep))))
                .isGreaterThan(0.99f);
    }

    @Test
    void aSweepShowsItsDirectionAndASteadyToneDoesNotCountAsChanging() {
        float[] up = vector(1, 1, t -> 1000 * t + 650 * t * t);
        float[] down = vector(1, 1, t -> 2300 * t - 650 * t * t);
        float[] steady = vector(1, 1, t -> 1500 * t);
        assertThat(up[RISING]).isGreaterThan(up[FALLING] + 0.5f);
        assertThat(down[FALLING]).isGreaterThan(down[RISING] + 0.5f);
        assertThat(steady[1]).isGreaterThan(2);
        assertThat(steady[CHANGING + 1]).isLessThan(up[CHANGING + 1] / 2);
    }

    @Test
    void zerosGiveNumbers() {
        assertThat(Vectors.length(vector(0, 1, t -> 0))).isEqualTo(1);
    }
}
