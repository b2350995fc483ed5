package io.orcaclip.noise.internal.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Archive;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.internal.archive.ParquetChecksum;
import io.orcaclip.noise.psd.PsdPipeline;
import io.orcaclip.noise.psd.PsdReport;
import io.orcaclip.noise.query.Level;
import io.orcaclip.noise.query.NoiseArchive;
import io.orcaclip.noise.query.NoiseBand;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A node that loses 30 s of capture, from 20 s to 50 s, while its playlist runs on as if nothing had happened. */
class StalledCaptureTest {
    private static final Instant START = Instant.parse("2025-09-12T10:00:00Z");
    private static final Recording AUDIO = Recording.of(Signal.noiseAndSweep(1), 90, 1);
    private static final PsdSettings SETTINGS =
            PsdSettings.builder().bands("3oct").deltaF(10).build();

    @TempDir
    Path dir;

    private Path folder;
    private List<String> warnings = List.of();

    @BeforeEach
    void record() {
        folder = AUDIO.writeFolder(dir.resolve("audio"), "rpi_orcasound_lab", START.getEpochSecond() - 2, Form.LEGACY);
    }

    /** Files 5 to 8 become files 2 to 5, and keep their timestamps. */
    private void stall() throws IOException {
        var playlist = new StringBuilder("#EXTM3U\n#EXT-X-TARGETDURATION:11\n");
        for (int file = 0; file < 6; file++) {
            int content = file < 2 ? file : file + 3;
            Files.move(
                    folder.resolve("live00" + content + ".ts"),
                    folder.resolve("live00" + file + ".ts"),
                    StandardCopyOption.REPLACE_EXISTING);
            long frames = AUDIO.segmentStartFrame(content + 1) - AUDIO.segmentStartFrame(content);
            playlist.append(String.format(Locale.ROOT, "#EXTINF:%.6f,\nlive00%d.ts\n", frames / 48_000.0, file));
        }
        Files.writeString(folder.resolve("live.m3u8"), playlist);
    }

    private PsdReport run(String root, boolean force) throws IOException {
        var log = new ByteArrayOutputStream();
        PrintStream stderr = System.err;
        System.setErr(new PrintStream(log, true, UTF_8));
        try (var pipeline = PsdPipeline.open(
                Clipper.builder().archive(Archive.at(dir.resolve("audio"))), SETTINGS, dir.resolve(root))) {
            return pipeline.run(
                    ClipRequest.feed("orcasound_lab").from(START.plusSeconds(5)).to(START.plusSeconds(65)),
                    force,
                    done -> {});
        } finally {
            System.setErr(stderr);
            warnings = log.toString(UTF_8)
                    .lines()
                    .filter(line -> line.contains("earlier release"))
                    .toList();
        }
    }

    private Map<Long, Double> levels(String root) throws IOException {
        try (var archive = NoiseArchive.open(dir.resolve(root))) {
            return archive
                    .query("orcasound_lab", START, START.plusSeconds(90))
                    .band(new NoiseBand(100, 2000))
                    .levels()
                    .stream()
                    .collect(Collectors.toMap(
                            level -> Duration.between(START, level.time()).toSeconds(), Level::decibels));
        }
    }

    private Path broadbandFile(String root) throws IOException {
        try (var files = Files.walk(dir.resolve(root + "/broadband"))) {
            return files.filter(Files::isRegularFile).findFirst().orElseThrow();
        }
    }

    /** Makes the hour as the first release wrote it, without its record of timestamps. */
    private void forgetTimestamps(String root) throws IOException {
        Path file = broadbandFile(root);
        Files.writeString(
                file,
                Files.readString(file, ISO_8859_1).replace("orcaclip.timestamps", "orcaclip.other_name"),
                ISO_8859_1);
        ParquetChecksum.seal(file);
    }

    @Test
    void rowsAfterAStallAreAtTheirTrueTimeAndRecordedAsConfirmed() throws IOException {
        run("truth", false);
        stall();
        assertThat(run("root", false).gaps()).singleElement().satisfies(gap -> {
            assertThat(gap.start().getEpochSecond() - START.getEpochSecond()).isEqualTo(20);
            assertThat(gap.end().getEpochSecond() - START.getEpochSecond()).isEqualTo(50);
        });
        Map<Long, Double> truth = levels("truth");
        Map<Long, Double> stalled = levels("root");
        assertThat(stalled).hasSize(30).doesNotContainKeys(20L, 35L, 49L);
        for (long second = 51; second < 65; second++) {
            assertThat(stalled.get(second)).isCloseTo(truth.get(second), within(0.01));
        }
        assertThat(Files.readString(broadbandFile("root"), ISO_8859_1))
                .containsPattern(
                        "(?s)timestamps_confirmed..2025-09-12T10:00:05Z/2025-09-12T10:00:20Z,2025-09-12T10:00:50Z/2025-09-12T10:01:05Z");
        assertThat(run("root", false).unchecked()).isZero();
        assertThat(warnings).isEmpty();
    }

    @Test
    void uncheckedRowsAreReusedWithAWarningUntilAForcedRunMendsThem() throws IOException {
        run("root", false);
        forgetTimestamps("root");
        stall();
        PsdReport reused = run("root", false);
        assertThat(List.of(reused.computed(), reused.reused(), reused.unchecked()))
                .containsExactly(0L, 60L, 60L);
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("60 reused rows", "10:00:05Z to 2025-09-12T10:01:05Z", "--force");

        run("root", true);
        assertThat(warnings).singleElement().asString().contains("removed 30 rows");
        run("fresh", false);
        assertThat(levels("root")).isEqualTo(levels("fresh"));
        assertThat(levels("root/replaced")).hasSize(60);
        assertThat(run("root", false).unchecked()).isZero();
    }

    @Test
    void aForcedRunKeepsUncheckedRowsWhoseSegmentIsGone() throws IOException {
        run("root", false);
        forgetTimestamps("root");
        Files.delete(folder.resolve("live003.ts"));
        run("root", true);
        assertThat(levels("root")).hasSize(60);
        assertThat(run("root", false).unchecked()).isEqualTo(10);
    }

    @Test
    void rowsOfAudioWhoseTimestampsRestartAreRecordedAsUnconfirmedAndNotWarnedOf() throws IOException {
        for (int file = 1; file < 8; file++) {
            Files.copy(
                    folder.resolve("live000.ts"),
                    folder.resolve("live00" + file + ".ts"),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        run("root", false);
        assertThat(Files.readString(broadbandFile("root"), ISO_8859_1))
                .containsPattern("(?s)timestamps_unconfirmed..2025-[-:\\dTZ]+/2025-09-12T10:01:05Z");
        assertThat(run("root", false).unchecked()).isZero();
    }
}
