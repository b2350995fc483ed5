package io.orcaclip.noise.internal.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.noise.dsp.Band;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpectraTest {
    private static final double RATE = 1000;

    @Property(seed = "1", tries = 200)
    void periodogramIsTheWindowedFourierSumAtAnySize(@ForAll @IntRange(min = 2, max = 130) int size) {
        assertIsFourierSum(size, 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {480, 4800, 10_002, 11_025, 16_000, 16_384, 22_050, 44_100, 48_000, 96_000})
    void soItIsAtTheSizesOfRealRates(int size) {
        assertIsFourierSum(size, size < 1000 ? 1 : size / 50 + 1);
    }

    private static void assertIsFourierSum(int size, int binStep) {
        var random = new Random(size);
        float[] x = new float[size];
        for (int i = 0; i < size; i++) {
            x[i] = random.nextFloat(-1, 1);
        }
        double[] density = new double[size / 2 + 1];
        new Periodogram(size, RATE).addTo(density, x, 0);

        for (int k = 0; k < density.length; k += binStep) {
            double re = 0;
            double im = 0;
            double energy = 0;
            for (int i = 0; i < size; i++) {
                double w = Math.pow(Math.sin(Math.PI * i / size), 2);
                re += w * x[i] * Math.cos(2 * Math.PI * k * i / size);
                im -= w * x[i] * Math.sin(2 * Math.PI * k * i / size);
                energy += w * w;
            }
            int sides = k == 0 || 2 * k == size ? 1 : 2;
            assertThat(density[k])
                    .isCloseTo(
                            sides * (re * re + im * im) / (RATE * energy),
                            within(GridTransform.suits(size) ? 1e-8 : 1e-12));
        }
    }

    /** Every bin of the noise lies 100 dB below the tone or offset. */
    @ParameterizedTest
    @CsvSource({"48000, 0", "48000, 1000", "48000, 1234.567", "44100, 60", "22050, 1000", "16384, 60", "96000, 60"})
    void singlePrecisionIsWithinAHundredthOfADecibelOverAHundred(int size, double hertz) {
        double[] window = IntStream.range(0, size)
                .mapToDouble(i -> Math.pow(Math.sin(Math.PI * i / size), 2))
                .toArray();
        var single = new GridTransform(window, 1);
        var exact = new AnySizeTransform(window, 1);
        double[] found = new double[size / 2 + 1];
        double[] expected = new double[found.length];
        var random = new Random(size);
        float[] x = new float[size];
        for (int frame = 0; frame < 60; frame++) {
            for (int i = 0; i < size; i++) {
                x[i] = (float) (0.5 * Math.cos(2 * Math.PI * hertz * (i + frame * size / 2.0) / size)
                        + random.nextGaussian() * 1e-5 * Math.sqrt(size / 24.0));
            }
            single.addPowers(x, 0, found);
            exact.addPowers(x, 0, expected);
        }
        assertThat(10 * Math.log10(Arrays.stream(expected).max().orElseThrow() / expected[size / 4]))
                .isGreaterThan(97);
        assertThat(IntStream.range(0, found.length)
                        .mapToDouble(k -> Math.abs(10 * Math.log10(found[k] / expected[k])))
                        .max()
                        .orElseThrow())
                .isLessThan(0.01);
    }

    @Property(seed = "2", tries = 50)
    void welchDoesNotDependOnHowSamplesArrive(@ForAll @IntRange(min = 1, max = 300) int piece) {
        double[] x = new Random(7).doubles(1030, -1, 1).toArray();
        var whole = new Welch(100, 50, RATE);
        whole.add(x, 0, x.length);
        var pieces = new Welch(100, 50, RATE);
        for (int at = 0; at < x.length; at += piece) {
            pieces.add(x, at, Math.min(piece, x.length - at));
        }
        assertThat(pieces.frames()).isEqualTo(19);
        assertThat(pieces.density()).isEqualTo(whole.density());
    }

    @Property(seed = "3", tries = 100)
    void bandsThatMeetShareAllThePower(
            @ForAll @IntRange(min = 2, max = 64) int size, @ForAll @IntRange(min = 1, max = 499) int edge) {
        double[] density = new Random(size).doubles(size / 2 + 1).toArray();
        var shares = new BinShares(List.of(Band.between(0, edge), Band.between(edge, RATE / 2)), size, RATE);
        assertThat(Arrays.stream(shares.powers(density)).sum())
                .isCloseTo(Arrays.stream(density).sum() * RATE / size, within(1e-9));
    }

    @Test
    void octaveBandsHaveTheUsualNamesAndExactEdges() {
        assertThat(OctaveBands.of(1, 63, 24_000))
                .extracting(Band::centre)
                .containsExactly(63., 125., 250., 500., 1000., 2000., 4000., 8000., 16_000.);
        Band kilohertz = OctaveBands.of(3, 1000, 24_000).get(0);
        assertThat(kilohertz.low()).isCloseTo(891.251, within(1e-3));
        assertThat(kilohertz.high()).isCloseTo(1122.018, within(1e-3));
        assertThat(OctaveBands.of(24, 1, 24_000))
                .allSatisfy(band -> assertThat(band.centre() / Math.sqrt(band.low() * band.high()))
                        .isCloseTo(1, within(0.013)));
    }
}
