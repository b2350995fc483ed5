package io.orcaclip.noise.survey;

import static io.orcaclip.noise.survey.Sounds.FULL_SCALE_180;
import static io.orcaclip.noise.survey.Sounds.rows;
import static io.orcaclip.noise.survey.Sounds.sum;
import static io.orcaclip.noise.survey.Sounds.tone;
import static io.orcaclip.noise.survey.Sounds.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each index against a value worked out on paper. SurveyLevelsTest also compares them with scipy, on noise. */
class SoundscapeIndicesTest {
    private static final int RATE = 24_000;

    @TempDir
    Path dir;

    private double measure(Feature index, float[] samples) throws IOException {
        Path file = wav(dir.resolve("x_20240101_120000.wav"), RATE, samples);
        return rows(
                        Survey.builder()
                                .features(index)
                                .binPerFile()
                                .keepZeros(true)
                                .build(FULL_SCALE_180)
                                .run(file, dir.resolve("out.nc")),
                        index)
                .get(0)[0];
    }

    private static float[] hum(double hertz, double amplitude) {
        return tone(hertz, amplitude, RATE, 4);
    }

    @Test
    void ndsiComparesThePowerAboveAndBelowTwoKilohertz() throws IOException {
        assertThat(measure(Feature.NDSI, sum(0.1, hum(1500, 0.1), hum(3000, 0.2), hum(500, 0.2), hum(9000, 0.2))))
                .isCloseTo((4 - 1) / (4 + 1.0), within(1e-6));
    }

    @Test
    void biIsTheAreaAboveTheLowestLevel() throws IOException {
        // A click in the middle of each frame is flat, with 0.01 in every bin. A cosine of amplitude a adds a N/4 to
        // its own
        // bin, and a N/8 to its neighbours, in phase with the click.
        float[] samples = new float[4 * RATE];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (0.001 * Math.cos(2 * Math.PI * 3000 * i / RATE) + (i % RATE == RATE / 2 ? 0.01 : 0));
        }
        double decibels = 20 * Math.log10(1 + 0.1 * RATE / 4) + 2 * 20 * Math.log10(1 + 0.1 * RATE / 8);
        assertThat(measure(Feature.BI, samples)).isCloseTo(decibels / 1000, within(0.001));
    }

    @Test
    void adiAndAeiCountTheCellsWithinFiftyDecibelsOfTheLoudest() throws IOException {
        // A tone occupies three cells. The kilohertz bands hold 2, 1, 1 and (too faint) 0 tones.
        float[] samples = sum(0.2, hum(1200, 0.3), hum(1700, 0.01), hum(4500, 0.1), hum(8500, 0.1), hum(6500, 0.0003));
        assertThat(measure(Feature.ADI, samples)).isCloseTo(1.5 * Math.log(2), within(1e-9));
        assertThat(measure(Feature.AEI, samples)).isCloseTo(2 * (7 * 4 + 2) / (2 * 10 * 4.0), within(1e-9));
    }

    @Test
    void aTonesSpectralEntropyIsThatOfTheWindowsThreeBins() throws IOException {
        assertThat(measure(Feature.SPECTRAL_ENTROPY, hum(6000, 0.5)))
                .isCloseTo(1.5 * Math.log(2) / Math.log(RATE / 2.0 - 2), within(1e-4));
    }

    @Test
    void temporalEntropyIsThatOfTheEnvelope() throws IOException {
        float[] steady = hum(1000, 0.3);
        assertThat(measure(Feature.TEMPORAL_ENTROPY, sum(0.2, steady))).isCloseTo(1, within(1e-5));
        // The envelope 1 - cos has an entropy 1 - ln 2 below that of a flat one.
        for (int i = 0; i < steady.length; i++) {
            steady[i] *= (float) (1 - Math.cos(2 * Math.PI * 3 * i / RATE));
        }
        assertThat(measure(Feature.TEMPORAL_ENTROPY, steady))
                .isCloseTo(1 - (1 - Math.log(2)) / Math.log(steady.length), within(1e-6));
    }

    @Test
    void aToneCrossesItsMeanTwiceAPeriod() throws IOException {
        assertThat(measure(Feature.ZERO_CROSSING_RATE, sum(0.4, hum(437, 0.1))))
                .isCloseTo(2 * 437.0 / RATE, within(3e-5));
    }
}
