package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplingTest {
    private Lab lab;

    @BeforeEach
    void makeLab(@TempDir Path root) {
        lab = new Lab(root);
    }

    /** The ideal low-pass interpolation of a signal, for one whose content lies well inside the band. */
    private static double between(float[] signal, double position) {
        double sum = 0;
        for (int i = (int) position - 63; i <= (int) position + 64; i++) {
            double x = Math.PI * (position - i);
            sum += signal[i] * (x == 0 ? 1 : Math.sin(x) / x) * Math.pow(Math.cos(x / 128), 2);
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({
        "48000,16000,EMBEDDED",
        "48000,44100,EMBEDDED",
        "48000,96000,EMBEDDED",
        "44100,48000,EMBEDDED",
        "48000,16000,PROCESS",
        "44100,48000,PROCESS"
    })
    void aToneKeepsItsPhaseAtTheEndsAndAcrossSegmentsAndGaps(int sourceRate, int rate, Decoder decoder)
            throws IOException {
        Recording tone = Recording.of(Signal.tone(997, 0.5), 32, 1, sourceRate, false);
        Files.delete(lab.write(tone).resolve("live002.ts"));
        long first = tone.segmentStartFrame(1) - 3L * sourceRate - 1;
        double from = (double) first / sourceRate;
        List<PcmBlock> blocks =
                Lab.blocks(lab.clipper(decoder).sampleRate(rate).onGap(GapPolicy.SILENCE), from, from + 24);
        float[] samples = Lab.samples(blocks);
        assertThat(samples).hasSize(24 * rate);
        // One source frame out of phase would be an error of 0.06.
        for (double second : new double[] {0, 2.99, 23.5, 23.98}) {
            for (int i = (int) (second * rate); i < Math.min(samples.length, (second + 0.021) * rate); i++) {
                assertThat((double) samples[i])
                        .as("frame %d", i)
                        .isCloseTo(between(tone.truth()[0], first + (double) i * sourceRate / rate), within(0.002));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {8_000, 44_100})
    void aClipIsFfmpegsResamplingOfTheWholeFolder(int rate) throws Exception {
        Path folder = lab.write(Lab.minute());
        float[] whole = Lab.floats(Lab.ffmpeg(
                folder,
                "-i concat:live000.ts|live001.ts|live002.ts|live003.ts|live004.ts|live005.ts -ar " + rate
                        + " -f f32le -"));
        for (Decoder decoder : Decoder.values()) {
            float[] samples = Lab.samples(lab.clipper(decoder).sampleRate(rate).channel(Channel.BOTH), 40, 52);
            assertThat(Lab.error(samples, whole, 2 * 40 * rate))
                    .as("%s", decoder)
                    .isLessThan(1.0 / 32768);
        }
    }
}
