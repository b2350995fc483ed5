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

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The settings that choose bins, frequencies, units and the calibration by tone. */
class SurveyChoicesTest {
    private static final int RATE = 2000;
    private static final Instant NOON = Instant.parse("2024-01-01T12:00:00Z");

    @TempDir
    Path dir;

    private void record(String time, float[] samples) throws IOException {
        wav(dir.resolve("in/x_20240101_" + time + ".wav"), RATE, samples);
    }

    private SurveyReport run(Survey.Builder builder) throws IOException {
        return builder.build(FULL_SCALE_180).run(dir.resolve("in"), dir.resolve("out.nc"));
    }

    private static Survey.Builder tenSeconds() {
        return Survey.builder().binSize(Duration.ofSeconds(10));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void overlappingBinsShareTheirAudioAcrossFiles(boolean zipped) throws IOException {
        record("120000", tone(200, 0.5, RATE, 10));
        record("120010", tone(200, 0.05, RATE, 10));
        SurveyReport report = tenSeconds()
                .binOverlap(0.5)
                .build(FULL_SCALE_180)
                .run(
                        zipped ? Sounds.zip(dir.resolve("in"), dir.resolve("in.zip")) : dir.resolve("in"),
                        dir.resolve("out.nc"));
        assertThat(bins(report)).containsExactly("12:00:00 10", "12:00:05 10", "12:00:10 10");
        assertThat(rows(report, Feature.RMS).stream()
                        .mapToDouble(row -> row[0] - HALF_TONE)
                        .toArray())
                .containsExactly(new double[] {0, 10 * Math.log10(0.505), -20}, within(1e-4));
        assertThat(report.warnings()).isEmpty();
    }

    @Test
    void eachFileCanBeOneBin() throws IOException {
        record("120007", tone(200, 0.5, RATE, 95));
        record("120142", tone(200, 0.05, RATE, 3));
        record("130000", tone(200, 0.5, RATE, 20));
        SurveyReport report = run(Survey.builder().binPerFile());
        assertThat(bins(report)).containsExactly("12:00:07 95", "12:01:42 3", "13:00:00 20");
        assertThat(rows(report, Feature.RMS).get(1)[0]).isCloseTo(HALF_TONE - 20, within(1e-4));
    }

    @Test
    void aRangeOfTimeGivesTheSameBinsAsTheWhole() throws IOException {
        record("120000", Sounds.sea(RATE, 60));
        var builder = tenSeconds().bands(new Passband(10, 100));
        List<double[]> whole = rows(run(builder), Feature.RMS);
        SurveyReport part = run(builder.between(NOON.plusSeconds(20), NOON.plusSeconds(48)));
        assertThat(bins(part)).containsExactly("12:00:20 10", "12:00:30 10", "12:00:40 8");
        assertThat(rows(part, Feature.RMS).subList(0, 2)).containsExactlyElementsOf(whole.subList(2, 4));
        assertThatThrownBy(() -> run(builder.between(Instant.MAX, null)))
                .hasMessageContaining("the recordings run from " + NOON);
    }

    @Test
    void aFrequencyRangeKeepsTheValuesInIt() throws IOException {
        record("120000", tone(200, 0.5, RATE, 10));
        SurveyReport report = run(tenSeconds()
                .features(Feature.POWER_SPECTRUM, Feature.MILLIDECADE, Feature.THIRD_OCTAVES)
                .frequencyRange(new Passband(100, 400)));
        try (var saved = SurveyFile.open(report.file())) {
            assertThat(saved.frequencies(Feature.THIRD_OCTAVES)).containsExactly(100, 125, 160, 200, 250, 315, 400);
            assertThat(saved.edges(Feature.POWER_SPECTRUM))
                    .hasSize(302)
                    .startsWith(99.5)
                    .endsWith(400.5);
            assertThat(saved.values(Feature.POWER_SPECTRUM, 0)[100]).isCloseTo(HALF_TONE, within(0.001));
            assertThat(saved.values(Feature.MILLIDECADE, 0)[100])
                    .isCloseTo(HALF_TONE - 10 * Math.log10(1.5), within(0.001));
        }
        assertThatThrownBy(() -> run(tenSeconds().features(Feature.PSD).frequencyRange(Passband.parse("5000:"))))
                .hasMessageContaining("reach 1000 Hz");
    }

    @Test
    void linearValuesArePressuresAndPowersAndTheDensityStaysInDecibels() throws IOException {
        record("120000", tone(200, 0.5, RATE, 10));
        SurveyReport report = run(tenSeconds()
                .linear(true)
                .spdLimits(160, 180)
                .features(
                        Feature.PEAK, Feature.SEL, Feature.KURTOSIS, Feature.POWER_SPECTRUM, Feature.SPD, Feature.RMS));
        try (var saved = SurveyFile.open(report.file())) {
            assertThat(saved.values(Feature.RMS, 0)[0]).isCloseTo(5e8 / Math.sqrt(2), within(100.0));
            assertThat(saved.values(Feature.SEL, 0)[0] / 1.25e18).isCloseTo(1, within(1e-6));
            assertThat(saved.values(Feature.KURTOSIS, 0)[0]).isCloseTo(1.5, within(1e-6));
            assertThat(saved.values(Feature.POWER_SPECTRUM, 0)[200] / 1.25e17).isCloseTo(1, within(1e-6));
            assertThat(saved.decibels(Feature.RMS, 0)[0]).isCloseTo(HALF_TONE, within(1e-5));
            Spd spd = saved.spd(Feature.POWER_SPECTRUM);
            assertThat(spd.levels()).hasSize(20).startsWith(160).endsWith(179);
            assertThat(spd.density(200)[10]).isEqualTo(1);
            assertThat(spd.density(700)).containsOnly(0);
            var csv = new StringBuilder();
            SurveyCsv.write(saved, csv);
            assertThat(csv).contains(",353553400,1250000000000000000,");
        }
    }

    /** Two seconds of faint sound, three of the tone, and then the sea: a tenth of the tone's amplitude. */
    private static float[] withTone(double gain) {
        float[] samples = sum(0.01, tone(700, 0.05 * gain, RATE, 30));
        System.arraycopy(sum(0.01, tone(251, 0.5 * gain, RATE, 3)), 0, samples, 2 * RATE + 100, 3 * RATE);
        return samples;
    }

    @Test
    void eachFileIsCalibratedByItsToneOrTheOneBefore() throws IOException {
        record("120000", withTone(1));
        record("120100", withTone(0.25));
        record("120200", sum(0.01, tone(700, 0.05 * 0.25, RATE, 30)));
        Survey survey = Survey.builder()
                .binPerFile()
                .dcSubtract(true)
                .features(Feature.RMS, Feature.POWER_SPECTRUM)
                .build(Calibration.ofTone(250, 156));
        SurveyReport report = survey.run(dir.resolve("in"), dir.resolve("out.nc"));
        assertThat(bins(report)).containsExactly("12:00:05.250 24.75", "12:01:05.250 24.75", "12:02:00 30");
        assertThat(rows(report, Feature.RMS))
                .allSatisfy(row -> assertThat(row[0]).isCloseTo(136, within(0.01)));
        assertThat(rows(report, Feature.POWER_SPECTRUM))
                .allSatisfy(row -> assertThat(row[700]).isCloseTo(136, within(0.01)));
        assertThat(report.warnings()).singleElement().asString().contains("120200.wav: it has no calibration tone");
        try (var saved = SurveyFile.open(report.file())) {
            assertThat(saved.number("hydrophone_sensitivity").orElseThrow()).isCloseTo(-165.03, within(0.01));
        }
        assertThatThrownBy(() -> Survey.builder()
                        .build(Calibration.ofTone(400, 156))
                        .run(dir.resolve("in"), dir.resolve("out.nc")))
                .hasMessageContaining("no file has a usable tone of 400 Hz");
    }
}
