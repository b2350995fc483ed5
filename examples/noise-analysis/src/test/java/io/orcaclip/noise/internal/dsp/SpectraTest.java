package io.orcaclip.noise.internal.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.noise.dsp.Band;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpectraTest {
    private static final double RATE = 1000;

    @Property(seed = "1", tries = 200)
    void periodogramIsTheWindowedFourierSumAtAnySize(@ForAll @IntRange(min = 2, max = 130) int size) {
        assertIsFourierSum(size, 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {48, 80, 336, 480, 720, 4800, 16_000, 44_100, 48_000, 96_000})
    void soItIsAtTheSizesThatAreSplitIntoPowersOfTwo(int size) {
        assertIsFourierSum(size, size < 1000 ? 1 : size / 50 + 1);
    }

    private static void assertIsFourierSum(int size, int binStep) {
        double[] x = new Random(size).doubles(size, -1, 1).toArray();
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
            assertThat(density[k]).isCloseTo(sides * (re * re + im * im) / (RATE * energy), within(1e-12));
        }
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
