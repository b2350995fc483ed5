package io.orcaclip.noise.psd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Archive;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.Tables;
import io.orcaclip.noise.query.Level;
import io.orcaclip.noise.query.NoiseArchive;
import io.orcaclip.noise.query.NoiseBand;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From HLS to Parquet and back, against numbers made elsewhere. */
class ReferenceValuesTest {
    private static final Instant START = Instant.parse("2025-09-12T10:00:00Z");
    private static final Recording NOISE = Recording.of(Signal.noiseAndSweep(3), 60, 1);

    /** Prints the density in each twelfth of an octave, reading edges off the cumulative sum of Welch's estimate. */
    private static final String WELCH = """
            import sys, numpy as np, scipy.signal
            f, p = scipy.signal.welch(np.fromfile(sys.argv[1], '>f4').astype(float), 48000, 'hann', 48000, detrend=False)
            edges = 10 ** ((np.arange(73, 176) - 0.5) / 40)
            print(*10 * np.log10(np.diff(np.interp(edges, f + 0.5, np.cumsum(p))) / np.diff(edges)), sep='\\n')
            """;

    @TempDir
    Path dir;

    @Test
    void everyBandAgreesWithScipysWelchEstimate() throws Exception {
        Path python = Needs.python("scipy");
        var bytes = ByteBuffer.allocate(4 * 60 * 48_000);
        bytes.asFloatBuffer().put(NOISE.truth()[0], 0, 60 * 48_000);
        Path samples = Files.write(dir.resolve("samples"), bytes.array());
        Process scipy = new ProcessBuilder(python.toString(), "-c", WELCH, samples.toString()).start();
        double[] expected = new String(scipy.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(expected).hasSize(102);

        record(START);
        Path minute = run(PsdSettings.builder().deltaT(Duration.ofMinutes(1)), "minute", START, Duration.ofMinutes(1));
        assertThat(Tables.numbers("SELECT * EXCLUDE ind FROM " + Tables.of(minute, "psd")))
                .containsExactly(expected, within(0.01));

        var means = new ArrayList<double[]>();
        try (var seconds = NoiseArchive.open(run(PsdSettings.builder(), "seconds", START, Duration.ofMinutes(1)))) {
            seconds.query("orcasound_lab", START, START.plusSeconds(60))
                    .every(Duration.ofMinutes(1))
                    .forEachSpectrum(spectrum -> means.add(spectrum.decibels()));
        }
        assertThat(means).hasSize(1);
        // Above the codec's cut-off, from 18 kHz, all the power is in the stream's first second, which has fewer
        // frames.
        int audible = Tables.TWELFTHS.indexOf(18_000);
        assertThat(Arrays.copyOf(means.get(0), audible)).containsExactly(Arrays.copyOf(expected, audible), within(0.1));
    }

    /** The values are those of the tests of Orcasound's ambient-sound-analysis, for a segment of theirs. */
    @Test
    void theCompatibleModeGivesOrcasoundsPublishedValues() throws IOException {
        Path folder = Files.createDirectories(dir.resolve("hls/rpi_orcasound_lab/hls/" + (START.getEpochSecond() - 2)));
        for (Path file : Tables.files(Needs.shared("data/segments/stream-start"))) {
            Files.copy(file, folder.resolve(file.getFileName()));
        }
        var settings = PsdSettings.builder()
                .orcasound(PsdSettings.PACIFIC)
                .deltaT(Duration.ofMinutes(1))
                .deltaF(100)
                .bands("3oct");
        Path cut = run(settings, "cut", START, Duration.ofNanos(480_256 * 1_000_000_000L / 48_000));
        Files.delete(folder.resolve("live001.ts"));
        Files.delete(folder.resolve("live002.ts"));
        Path alone = run(settings, "alone", START, Duration.ofMinutes(1));

        double[] thirds = {
            -63.4269, -53.6231, -44.3393, -53.6149, -56.2172, -47.0230, -54.6367, -49.5223, -52.0326, -51.5529,
                    -52.5954,
            -53.8976, -53.8602, -54.9951, -54.1321, -53.9498, -53.8135, -53.5176, -52.6301, -51.7510, -50.5712,
                    -49.4084,
            -48.0414, -46.4731, -46.3407, -55.0246
        };
        for (Path root : List.of(cut, alone)) {
            assertThat(Tables.numbers("SELECT * EXCLUDE ind FROM " + Tables.of(root, "broadband")))
                    .containsExactly(new double[] {-81.2328, -96.2353, -85.1919}, within(0.001));
            assertThat(Tables.numbers("SELECT * EXCLUDE ind FROM " + Tables.of(root, "psd")))
                    .containsExactly(thirds, within(0.001));
        }
    }

    /** The minute in which Pacific clocks go back from 02:00 to 01:00. */
    @Test
    void theCompatibleModeKeepsThePacificClockAndReadsBackAsTrueLevels() throws IOException {
        Instant start = Instant.parse("2025-11-02T08:59:30Z");
        record(start);
        Path ours = run(PsdSettings.builder(), "ours", start, Duration.ofMinutes(1));
        Path theirs = run(PsdSettings.builder().orcasound(PsdSettings.PACIFIC), "theirs", start, Duration.ofMinutes(1));

        assertThat(Tables.query("SELECT ind::VARCHAR, typeof(ind) FROM " + Tables.of(theirs, "broadband"))
                        .subList(29, 31))
                .containsExactly(
                        List.of("2025-11-02 01:59:59", "TIMESTAMP_NS"), List.of("2025-11-02 01:00:00", "TIMESTAMP_NS"));
        for (NoiseBand band : List.of(NoiseBand.BROADBAND, NoiseBand.COMMUNICATION, new NoiseBand(2000, 8000))) {
            List<Level> expected = levels(ours, start, band);
            List<Level> converted = levels(theirs, start, band);
            assertThat(converted).hasSize(2);
            for (int i = 0; i < 2; i++) {
                assertThat(converted.get(i).time()).isEqualTo(start.plusSeconds(30L * i));
                assertThat(converted.get(i).decibels())
                        .as("%s", band)
                        .isCloseTo(expected.get(i).decibels(), within(0.3));
            }
        }
    }

    private static List<Level> levels(Path root, Instant start, NoiseBand band) throws IOException {
        try (var archive = NoiseArchive.open(root)) {
            return archive.query("orcasound_lab", start, start.plusSeconds(60))
                    .band(band)
                    .every(Duration.ofSeconds(30))
                    .levels();
        }
    }

    private void record(Instant start) {
        NOISE.writeFolder(dir.resolve("hls"), "rpi_orcasound_lab", start.getEpochSecond() - 2, Form.LEGACY);
    }

    private Path run(PsdSettings.Builder settings, String name, Instant start, Duration length) throws IOException {
        var audio = Clipper.builder().archive(Archive.at(dir.resolve("hls")));
        try (var pipeline = PsdPipeline.open(audio, settings.build(), dir.resolve(name))) {
            pipeline.run(ClipRequest.feed("orcasound_lab").from(start).lasting(length));
        }
        return dir.resolve(name);
    }
}
