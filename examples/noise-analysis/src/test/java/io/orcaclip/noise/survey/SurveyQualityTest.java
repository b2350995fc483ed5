package io.orcaclip.noise.survey;

import static io.orcaclip.noise.survey.Sounds.FULL_SCALE_180;
import static io.orcaclip.noise.survey.Sounds.HALF_TONE;
import static io.orcaclip.noise.survey.Sounds.bins;
import static io.orcaclip.noise.survey.Sounds.rows;
import static io.orcaclip.noise.survey.Sounds.sum;
import static io.orcaclip.noise.survey.Sounds.tone;
import static io.orcaclip.noise.survey.Sounds.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.wav.SampleFormat;
import io.orcaclip.wav.WavFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults of real recordings: each is flagged in the bins that it touches, and summed up once. */
class SurveyQualityTest {
    private static final int RATE = 4000;

    @TempDir
    Path dir;

    private SurveyReport survey(Survey.Builder builder, Calibration calibration, float[] samples) throws IOException {
        return builder.build(calibration)
                .run(wav(dir.resolve("in/5000.210610030000.wav"), RATE, samples), dir.resolve("out.nc"));
    }

    private static Survey.Builder tenSeconds() {
        return Survey.builder().binSize(Duration.ofSeconds(10));
    }

    private static List<String> flags(SurveyReport report) throws IOException {
        try (var saved = SurveyFile.open(report.file())) {
            var flags = new ArrayList<String>();
            for (int bin = 0; bin < saved.bins(); bin++) {
                flags.add((saved.quality(bin).flag() + " " + saved.quality(bin).codes()).strip());
            }
            return flags;
        }
    }

    @Test
    void clippingIsQuestionableAndMuchOfItUnusable() throws IOException {
        float[] samples = tone(200, 0.5, RATE, 40);
        samples[15 * RATE] = -1;
        for (int i = 20 * RATE; i < 30 * RATE; i++) {
            samples[i] = Math.max(-1, Math.min(32767 / 32768f, 4 * samples[i]));
        }
        samples[35 * RATE] = Float.NaN;
        SurveyReport report = survey(tenSeconds(), FULL_SCALE_180, samples);
        assertThat(flags(report)).containsExactly("1", "3 clipping", "4 clipping", "4 invalid_samples");
        assertThat(report.warnings()).hasSize(2).first().asString().contains("2 of 4 bins", "03:00:10", "less gain");
    }

    @ParameterizedTest
    @CsvSource({"0.998, 1", "-0.998, 1", "1, 3 clipping", "-1, 3 clipping"})
    void sixteenBitAudioClipsAtEitherEnd(float loudest, String flag) throws IOException {
        float[] samples = tone(200, 0.1, RATE, 10);
        samples[5001] = loudest;
        Path file = wav(dir.resolve("5000.210610030000.wav"), new WavFormat(RATE, 1, SampleFormat.S16), samples);
        assertThat(flags(tenSeconds().build(FULL_SCALE_180).run(file, dir.resolve("out.nc"))))
                .containsExactly(flag);
    }

    @Test
    void aMixIsFlaggedIfOneChannelClips() throws IOException {
        float[] stereo = tone(200, 0.1, RATE, 20);
        stereo[5001] = 1;
        Path file = wav(dir.resolve("5000.210610030000.wav"), new WavFormat(RATE, 2, SampleFormat.S16), stereo);
        assertThat(flags(tenSeconds().channel("mix").build(FULL_SCALE_180).run(file, dir.resolve("out.nc"))))
                .containsExactly("3 clipping");
        assertThat(flags(tenSeconds().channel("left").build(FULL_SCALE_180).run(file, dir.resolve("out.nc"))))
                .containsExactly("1");
    }

    @ParameterizedTest
    @CsvSource({
        "0.45, RMS, 1",
        "0.55, RMS, 3 dc_offset",
        "0.45, MILLIDECADE, 1",
        "0.55, MILLIDECADE, 3 dc_offset",
        "3, THIRD_OCTAVES, 1"
    })
    void aDcOffsetIsFlaggedWhereItAddsHalfADecibel(double decibels, Feature feature, String flag) throws IOException {
        double offset = Math.sqrt(0.125 * (Math.pow(10, decibels / 10) - 1));
        SurveyReport report =
                survey(tenSeconds().features(feature), FULL_SCALE_180, sum(offset, tone(200, 0.5, RATE, 10)));
        assertThat(flags(report)).containsExactly(flag);
        if (feature == Feature.RMS) {
            assertThat(rows(report, feature).get(0)[0]).isCloseTo(HALF_TONE + decibels, within(1e-4));
        }
    }

    @Test
    void theRemediesForAnOffsetUnderATableWork() throws IOException {
        var table = Calibration.of(
                SensitivityTable.of(Map.of(1.0, -220.0, 5.0, -195.0, 20.0, -172.0, 50.0, -170.0, 2000.0, -170.0)),
                0,
                2);
        float[] samples = sum(0.001, tone(200, 0.01 * Math.sqrt(2), RATE, 10));
        SurveyReport plain = survey(tenSeconds(), table, samples);
        assertThat(flags(plain)).containsExactly("3 dc_offset low_sensitivity");
        assertThat(plain.warnings()).hasSize(2).first().asString().contains("--dc-subtract");
        for (var remedy : List.of(
                tenSeconds().dcSubtract(true),
                tenSeconds()
                        .bands(Passband.parse("20:"))
                        .features(Feature.RMS, Feature.PSD)
                        .frequencyRange(Passband.parse("10:")))) {
            SurveyReport mended = survey(remedy, table, samples);
            assertThat(flags(mended)).containsExactly("1");
            assertThat(mended.warnings()).isEmpty();
            assertThat(rows(mended, Feature.RMS).get(0)[0]).isCloseTo(130, within(0.01));
        }
        float[] hum = sum(0, tone(200, 0.01, RATE, 10), tone(3, 0.001, RATE, 10));
        assertThat(flags(survey(tenSeconds().dcSubtract(true), table, hum))).containsExactly("3 low_sensitivity");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void runsOfZerosAreGaps(boolean zipped) throws IOException {
        float[] samples = tone(200, 0.5, RATE, 50);
        Arrays.fill(samples, 2 * RATE + 1, 2 * RATE + 201, 0); // 0.05 s: too short
        Arrays.fill(samples, 12 * RATE + 1, 13 * RATE + 1, 0);
        Arrays.fill(samples, 20 * RATE - 200, 30 * RATE + 200, 0); // reaches 0.05 s into its neighbours
        Path input = wav(dir.resolve("in/5000.210610030000.wav"), RATE, samples).getParent();
        SurveyReport report = tenSeconds()
                .features(Feature.RMS, Feature.POWER_SPECTRUM)
                .build(FULL_SCALE_180)
                .run(zipped ? Sounds.zip(input, dir.resolve("in.zip")) : input, dir.resolve("out.nc"));
        assertThat(bins(report)).containsExactly("03:00:00 10", "03:00:10 8.95", "03:00:30 9.95", "03:00:40 10");
        assertThat(rows(report, Feature.RMS).subList(1, 4))
                .allSatisfy(row -> assertThat(row[0]).isCloseTo(HALF_TONE, within(0.001)));
        assertThat(rows(report, Feature.POWER_SPECTRUM).get(1)[200]).isCloseTo(HALF_TONE, within(0.001));
        assertThat(report.warnings()).singleElement().asString().contains("zeros", "3 of 5 bins", "leaves 1");
        assertThat(rows(survey(tenSeconds().keepZeros(true), FULL_SCALE_180, samples), Feature.RMS)
                        .get(2)[0])
                .isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void theStepFromZerosToADcOffsetDoesNotRingInABand() throws IOException {
        float[] samples = sum(0.5, tone(50, 0.0005, RATE, 20));
        Arrays.fill(samples, 9 * RATE, 10 * RATE - 20, 0);
        SurveyReport report = survey(tenSeconds().bands(new Passband(10, 200)), FULL_SCALE_180, samples);
        assertThat(rows(report, Feature.RMS))
                .hasSize(2)
                .allSatisfy(row -> assertThat(row[0]).isCloseTo(HALF_TONE - 60, within(0.05)));
    }

    @Test
    void aFileOfZerosSaysWhyItHasNoBins() {
        assertThatThrownBy(() -> survey(tenSeconds(), FULL_SCALE_180, new float[10 * RATE]))
                .hasMessageContaining("--keep-zeros");
    }
}
