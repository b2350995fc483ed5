package io.orcaclip.noise.survey;

import static io.orcaclip.noise.survey.Sounds.FULL_SCALE_180;
import static io.orcaclip.noise.survey.Sounds.HALF_TONE;
import static io.orcaclip.noise.survey.Sounds.bins;
import static io.orcaclip.noise.survey.Sounds.rows;
import static io.orcaclip.noise.survey.Sounds.sea;
import static io.orcaclip.noise.survey.Sounds.tone;
import static io.orcaclip.noise.survey.Sounds.wav;
import static io.orcaclip.noise.survey.Sounds.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.hls.Archive;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import io.orcaclip.wav.SampleFormat;
import io.orcaclip.wav.WavFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How files become bins. */
class SurveyBinsTest {
    @TempDir
    Path dir;

    private Path file(String time, int rate, double seconds) throws IOException {
        return wav(dir.resolve("in/x_20240101_" + time + ".wav"), rate, tone(100, 0.5, rate, seconds));
    }

    private SurveyReport run(Survey.Builder builder, int binSeconds) throws IOException {
        return builder.binSize(Duration.ofSeconds(binSeconds))
                .build(FULL_SCALE_180)
                .run(dir.resolve("in"), dir.resolve("out.nc"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void wholeSplitAndZippedGiveTheSameBits(int seed) throws IOException {
        int rate = 2205;
        float[] samples = sea(rate, 50);
        wav(dir.resolve("whole/7.240101120003.wav"), rate, samples);
        var random = new Random(seed);
        for (int from = 0, part = 0; from < samples.length; part++) {
            int to = Math.min(samples.length, from + rate + random.nextInt(9 * rate));
            // As a recorder names them: by the second in which they start.
            String name = "split/" + part % 2 + "/7.2401011200"
                    + String.valueOf(103 + from / rate).substring(1) + ".wav";
            wav(
                    dir.resolve(name),
                    new WavFormat(rate, 1, List.of(SampleFormat.values()).get(part % 3)),
                    Arrays.copyOfRange(samples, from, to));
            from = to;
        }
        zip(dir.resolve("split"), dir.resolve("split.zip"));
        var builder = Survey.builder()
                .features(Feature.values())
                .binSize(Duration.ofMillis(7500))
                .dcSubtract(seed % 2 == 0)
                .bands(Passband.FULL, new Passband(20, 200));
        SurveyReport whole =
                builder.threads(1).build(FULL_SCALE_180).run(dir.resolve("whole"), dir.resolve("whole.nc"));
        assertThat(bins(whole)).hasSize(6).startsWith("12:00:07.500 7.5");
        for (String input : List.of("split", "split.zip")) {
            SurveyReport other =
                    builder.threads(3).build(FULL_SCALE_180).run(dir.resolve(input), dir.resolve("other.nc"));
            assertThat(bins(other)).isEqualTo(bins(whole));
            for (Feature feature : Arrays.stream(Feature.values())
                    .filter(f -> f != Feature.SPD)
                    .toList()) {
                assertThat(rows(other, feature)).as(feature.code()).containsExactlyElementsOf(rows(whole, feature));
            }
        }
    }

    @Test
    void binsStartWhereTheAlignmentSays() throws IOException {
        file("120150", 400, 620);
        assertThat(bins(run(Survey.builder(), 300))).containsExactly("12:02:00 300", "12:07:00 300");
        assertThat(bins(run(Survey.builder().alignment(Alignment.START), 300)))
                .containsExactly("12:01:50 300", "12:06:50 300");
        assertThat(bins(run(Survey.builder().alignment(Alignment.CLOCK).minFill(0), 300)))
                .containsExactly("12:00:00 190", "12:05:00 300", "12:10:00 130");
        assertThat(run(Survey.builder().alignment(Alignment.CLOCK), 300).warnings())
                .singleElement()
                .asString()
                .contains("52% of the audio is not used", "--min-fill");
    }

    @Test
    void aGapIsNeitherFilledNorClosed() throws IOException {
        file("120000", 400, 14);
        wav(dir.resolve("in/x_20240101_120016.wav"), 400, tone(100, 0.25, 400, 4));
        file("120105", 400, 10);
        SurveyReport report = run(Survey.builder().features(Feature.RMS, Feature.SEL, Feature.KURTOSIS), 10);
        assertThat(bins(report)).containsExactly("12:00:00 10", "12:00:10 8");
        double meanSquare = (0.125 + 0.03125) / 2;
        assertThat(rows(report, Feature.RMS).get(1)[0]).isCloseTo(180 + 10 * Math.log10(meanSquare), within(1e-6));
        assertThat(rows(report, Feature.SEL).get(1)[0]).isCloseTo(180 + 10 * Math.log10(8 * meanSquare), within(1e-6));
        // Four samples a cycle: half are 0, a quarter ±0.5, a quarter ±0.25.
        assertThat(rows(report, Feature.KURTOSIS).get(1)[0])
                .isCloseTo((0.0625 + 0.00390625) / 4 / (meanSquare * meanSquare), within(1e-6));
        assertThat(bins(run(Survey.builder().alignment(Alignment.START), 10)))
                .containsExactly("12:00:00 10", "12:01:05 10");
    }

    @ParameterizedTest
    @ValueSource(doubles = {9.7, 10.3})
    void aDriftingClockDoesNotCarryBinsAwayFromTheNames(double fileSeconds) throws IOException {
        for (int i = 0; i < 30; i++) {
            file("120" + i / 6 + i % 6 + "0", 400, fileSeconds);
        }
        SurveyReport report = run(Survey.builder(), 10);
        assertThat(report.bins()).isEqualTo(30);
        assertThat(report.warnings()).isEmpty();
        try (var saved = SurveyFile.open(report.file())) {
            for (int i = 0; i < 30; i++) {
                SurveyFile.TimeBin bin = saved.bin(i);
                double byName = 60 * (bin.file().charAt(14) - '0')
                        + 10 * (bin.file().charAt(15) - '0')
                        + (double) bin.startSample() / 400;
                assertThat(byName).isCloseTo(10.0 * i, within(1.3));
            }
        }
    }

    @Test
    void aBinRunsOnAcrossAChangeOfSampleRate() throws IOException {
        file("120000", 1000, 15);
        file("120015", 4000, 15);
        SurveyReport report = run(
                Survey.builder()
                        .features(Feature.RMS, Feature.POWER_SPECTRUM)
                        .bands(Passband.FULL, new Passband(50, 1000)),
                10);
        assertThat(bins(report)).containsExactly("12:00:00 10", "12:00:10 10", "12:00:20 10");
        assertThat(rows(report, Feature.RMS))
                .allSatisfy(row -> assertThat(row[0]).isCloseTo(HALF_TONE, within(1e-4)));
        assertThat(rows(report, Feature.POWER_SPECTRUM))
                .allSatisfy(row -> assertThat(row[100]).isCloseTo(HALF_TONE, within(1e-4)));
        assertThat(rows(report, Feature.RMS))
                .extracting(row -> Double.isNaN(row[1]))
                .containsExactly(true, true, false);
        assertThat(rows(report, Feature.POWER_SPECTRUM).get(0)[501]).isNaN();
        assertThatThrownBy(() -> run(Survey.builder().features(Feature.PSD).nfft(1022), 10))
                .hasMessageContaining("--nfft 4000");
    }

    @Test
    void noInstantCountsTwice() throws IOException {
        Files.copy(
                file("120000", 400, 20),
                Files.createDirectory(dir.resolve("in/zcopy")).resolve("x_20240101_120000.wav"));
        file("120015", 400, 15);
        SurveyReport report = run(Survey.builder(), 10);
        assertThat(bins(report)).containsExactly("12:00:00 10", "12:00:10 10", "12:00:20 10");
        assertThat(report.warnings())
                .satisfiesExactly(
                        copy -> assertThat(copy).startsWith("zcopy/x_20240101_120000.wav is not used"),
                        overlap -> assertThat(overlap).contains("its first 5 s are not used"));
        wav(dir.resolve("in/other_20240101_120001.wav"), 400, Sounds.tone(50, 0.5, 400, 10));
        assertThatThrownBy(() -> run(Survey.builder(), 10)).hasMessageContaining("two recorders");
    }

    @Test
    void calibrationTonesAreSkippedInEveryFile() throws IOException {
        float[] samples = tone(100, 0.5, 400, 10);
        Arrays.fill(samples, 0, 800, 1);
        wav(dir.resolve("in/x_20240101_120000.wav"), 400, samples);
        wav(dir.resolve("in/x_20240101_120010.wav"), 400, samples);
        SurveyReport report = run(Survey.builder().skip(Duration.ofSeconds(2)), 10);
        assertThat(bins(report)).containsExactly("12:00:00 8", "12:00:10 8");
        assertThat(rows(report, Feature.RMS))
                .allSatisfy(row -> assertThat(row[0]).isCloseTo(HALF_TONE, within(1e-4)));
    }

    @Test
    void aChangeOfTheClocksIsPointedOut() throws IOException {
        file("120000", 400, 10);
        wav(dir.resolve("in/x_20240701_120000.wav"), 400, Sounds.tone(50, 0.5, 400, 10));
        SurveyReport report = run(Survey.builder().zone(ZoneId.of("Europe/Brussels")), 10);
        assertThat(bins(report)).containsExactly("11:00:00 10", "10:00:00 10");
        assertThat(report.warnings()).singleElement().asString().contains("--tz +01:00");
    }

    @Test
    void aClipIsDatedByItsSidecarAndItsGapsAreNotTakenForQuiet() throws IOException {
        long epoch = Instant.parse("2024-01-01T11:59:58Z").getEpochSecond();
        Path folder = Recording.of(Signal.tone(1000, 0.5), 40, 1)
                .writeFolder(dir.resolve("archive"), "rpi_orcasound_lab", epoch, Form.LEGACY);
        Files.delete(folder.resolve("live001.ts"));
        try (var clipper = Clipper.builder()
                .archive(Archive.at(dir.resolve("archive")))
                .store(ClipStore.directory(dir.resolve("in")))
                .onGap(GapPolicy.SILENCE)
                .build()) {
            clipper.clip(ClipRequest.feed("orcasound_lab")
                    .from(Instant.parse("2024-01-01T12:00:00.500Z"))
                    .lasting(Duration.ofMillis(29_500)));
        }
        SurveyReport report = run(Survey.builder().zone(ZoneId.of("Asia/Tokyo")), 10);
        assertThat(bins(report))
                .satisfiesExactly(
                        first -> assertThat(first).isEqualTo("12:00:00 9.5"),
                        second -> assertThat(second).startsWith("12:00:20 "));
        assertThat(rows(report, Feature.RMS))
                .allSatisfy(row -> assertThat(row[0]).isCloseTo(HALF_TONE, within(0.4)));
    }

    @Test
    void settingsThatDoNotFitTheRecordingsAreRefused() throws IOException {
        file("120000", 400, 10);
        assertThatThrownBy(() -> run(Survey.builder(), 60)).hasMessageContainingAll("10 s of audio", "--binsize");
        assertThatThrownBy(() -> run(Survey.builder().bands(new Passband(300, 400)), 10))
                .hasMessageContaining("200 Hz, the recordings' Nyquist");
        assertThatThrownBy(() -> run(Survey.builder().features(Feature.ACI), 1)).hasMessageContaining("--nfft");
        assertThatThrownBy(() -> run(Survey.builder().channel(1), 10)).hasMessageContaining("it has no channel 1");
        assertThat(dir.resolve("out.nc")).doesNotExist();
        assertThat(run(Survey.builder().bands(new Passband(50, 1000)), 10).warnings())
                .singleElement()
                .asString()
                .contains("ends at 200 Hz");
    }
}
