package io.orcaclip.scan;

import static io.orcaclip.scan.Fixtures.NOISE;
import static io.orcaclip.scan.Fixtures.START;
import static io.orcaclip.scan.Fixtures.read;
import static io.orcaclip.scan.Fixtures.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.testarchive.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledIf(value = "isIntelMac", disabledReason = "ONNX Runtime has no build for Intel Macs")
class OnnxTest {
    @TempDir
    Path dir;

    static boolean isIntelMac() {
        return System.getProperty("os.name").startsWith("Mac")
                && System.getProperty("os.arch").equals("x86_64");
    }

    @BeforeEach
    void writeArchive() {
        record(dir.resolve("archive"), NOISE, 120);
    }

    private Fixtures.Result scan(OnnxGraph model, Object... options) throws IOException {
        Stream<Object> words = Stream.of(
                "scan",
                "--archive",
                dir.resolve("archive"),
                "--feed",
                "orcasound_lab",
                "--start",
                START,
                "--duration",
                42,
                "--to",
                dir.resolve("run"),
                "--model",
                model.write(dir.resolve("model.onnx")));
        return Fixtures.run(Stream.concat(words, Stream.of(options)).toArray());
    }

    private static float[] truth(int second, int frames) {
        return Arrays.copyOfRange(Recording.of(NOISE, 120, 1).truth()[0], second * 48_000, second * 48_000 + frames);
    }

    private String settings() throws IOException {
        return Files.readString(dir.resolve("run/scan.json"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1 96000", "1 96000", "5 96000", "-1 1 96000", "96000"})
    void theFileGivesRateLengthOutputsAndClasses(String shape) throws IOException {
        var model = new OnnxGraph(
                        Stream.of(shape.split(" ")).mapToLong(Long::parseLong).toArray())
                .firstSamples("embedding", 8)
                .firstSamples("logits", 2)
                .states("sample_rate", "48000.0")
                .states("labels", "['orca', 'ship, large']");
        assertThat(scan(model).out()).contains("21 computed");

        assertThat(settings()).contains("\"window_s\" : 2.0", "\"ship, large\"");
        Fixtures.Stored stored = read(dir.resolve("run"));
        for (int second = 2; second < 42; second += 2) {
            assertThat(stored.scores().get((double) second)).containsExactly(truth(second, 2), within(1e-5f));
            assertThat(stored.vectors().get((double) second)).containsExactly(truth(second, 8), within(5e-5f));
        }
    }

    @Test
    void aPeakIsSetAfterTheMeanIsRemoved() throws IOException {
        scan(new OnnxGraph(-1, -1).firstSamples("y", 1), "--sample-rate", 48_000, "--window", 1, "--peak", 0.25);
        float[] window = truth(5, 48_000);
        double mean =
                IntStream.range(0, 48_000).mapToDouble(i -> window[i]).average().orElseThrow();
        double peak = IntStream.range(0, 48_000)
                .mapToDouble(i -> Math.abs(window[i] - mean))
                .max()
                .orElseThrow();
        assertThat((double) read(dir.resolve("run")).scores().get(5.0)[0])
                .isCloseTo((window[0] - mean) / peak / 4, within(1e-4));
    }

    @Test
    void aFileThatDoesNotFitIsRefusedAndNothingIsWritten() throws IOException {
        assertThat(scan(new OnnxGraph(-1, 80, 3000).firstSamples("y", 2)).err())
                .contains("takes audio float [?, 80, 3000]", "Python");
        assertThat(scan(new OnnxGraph(-1, 128).firstSamples("y", 2)).err()).contains("[batch, samples]");
        assertThat(scan(perch()).err()).contains("does not state its sample rate", "--sample-rate");
        assertThat(scan(perch(), "--sample-rate", 32_000, "--window", 3).err()).contains("5 s at 32000 Hz, not 3 s");
        assertThat(scan(perch().states("sr", "32000"), "--sample-rate", 16_000).err())
                .contains("takes 32000 Hz");
        assertThat(scan(perch(), "--scores", "nope").err()).contains("label float [?, 14795]", "--scores (not 'nope')");
        assertThat(scan(perch(), "--sample-rate", 32_000, "--classes", "a,b").err())
                .contains("14795 scores");
        assertThat(scan(new OnnxGraph(-1, -1).firstSamples("a", 4).firstSamples("b", 4))
                        .err())
                .contains("--scores or --embedding");
        Files.writeString(dir.resolve("text.onnx"), "no model");
        assertThat(Fixtures.run(
                                "scan",
                                "--archive",
                                dir,
                                "--feed",
                                "a",
                                "--start",
                                START,
                                "--duration",
                                9,
                                "--to",
                                dir.resolve("run"),
                                "--model",
                                dir.resolve("text.onnx"))
                        .err())
                .contains("is no ONNX model");
        assertThat(dir.resolve("run")).doesNotExist();
    }

    private static OnnxGraph perch() {
        return new OnnxGraph(-1, 160_000).firstSamples("embedding", 1536).firstSamples("label", 14_795);
    }

    @Test
    void aSearchRunsTheSameFileOnExamplesThatAreNotInTheScan() throws IOException {
        assertThat(scan(perch(), "--sample-rate", 32_000).status()).isZero();
        assertThat(settings()).contains("\"dimensions\" : 1536", "\"classes\" : [ ]");
        Path list = Files.writeString(
                dir.resolve("list.csv"), "feedSlug,start,duration\norcasound_lab,2025-09-13T00:00:30Z,5\n");
        assertThat(Fixtures.run("find", dir.resolve("run"), "--like", list).out())
                .contains("orcasound_lab,2025-09-12T23:59");

        Path moved = Files.move(dir.resolve("model.onnx"), dir.resolve("moved.onnx"));
        assertThat(Fixtures.run("find", dir.resolve("run"), "--like", list).err())
                .contains("Say where it is with --model");
        assertThat(Fixtures.run("find", dir.resolve("run"), "--like", list, "--model", moved)
                        .status())
                .isZero();
        assertThat(scan(perch().states("version", "2"), "--sample-rate", 32_000).err())
                .contains("other settings: model is");
        assertThat(Fixtures.run("find", dir.resolve("run"), "--like", list).err())
                .contains("not the model that made");
    }
}
