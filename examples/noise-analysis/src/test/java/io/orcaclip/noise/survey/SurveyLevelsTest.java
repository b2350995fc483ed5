package io.orcaclip.noise.survey;

import static io.orcaclip.noise.survey.Sounds.FULL_SCALE_180;
import static io.orcaclip.noise.survey.Sounds.HALF_TONE;
import static io.orcaclip.noise.survey.Sounds.rows;
import static io.orcaclip.noise.survey.Sounds.sea;
import static io.orcaclip.noise.survey.Sounds.tone;
import static io.orcaclip.noise.survey.Sounds.wav;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.testarchive.Needs;
import io.orcaclip.wav.SampleFormat;
import io.orcaclip.wav.WavFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Levels against known signals, pypam's published values, and scipy. */
class SurveyLevelsTest {
    @TempDir
    Path dir;

    private SurveyReport survey(Survey.Builder builder, Calibration calibration, int rate, float[] samples)
            throws IOException {
        Path file = wav(dir.resolve("x_20240101_120000.wav"), rate, samples);
        return builder.binSize(Duration.ofSeconds(4)).build(calibration).run(file, dir.resolve("out.nc"));
    }

    private static double at(SurveyReport report, Feature spectrum, double hertz) throws IOException {
        try (var saved = SurveyFile.open(report.file())) {
            return saved.values(spectrum, 0)[Arrays.binarySearch(saved.frequencies(spectrum), hertz)];
        }
    }

    @Test
    void aSoundTrapFileGivesPypamsRms() throws IOException {
        Path flac = Needs.shared("data/survey/67416073.210610033655.flac");
        SurveyReport report =
                Survey.builder().build(Calibration.of(-172.8, 0, 2)).run(flac, dir.resolve("out.nc"));
        assertThat(rows(report, Feature.RMS).stream()
                        .limit(3)
                        .mapToDouble(row -> row[0])
                        .toArray())
                .containsExactly(new double[] {136.094165, 135.595276, 135.995249}, within(1e-5));
        try (var saved = SurveyFile.open(report.file())) {
            assertThat(saved.bin(0))
                    .isEqualTo(new SurveyFile.TimeBin(
                            Instant.parse("2021-06-10T03:37:00Z"), 60, "67416073.210610033655.flac", 40_000));
        }
    }

    /** Martin et al. 2021, JASA Express Letters 1, and its erratum: whole hertz up to 434, then thousandths of a decade. */
    @Test
    void millidecadeBandsFollowTheirDefinition() throws IOException {
        var builder = Survey.builder().features(Feature.MILLIDECADE).minFill(0).keepZeros(true);
        try (var saved = SurveyFile.open(
                survey(builder, FULL_SCALE_180, 48_000, new float[1000]).file())) {
            double[] edges = saved.edges(Feature.MILLIDECADE);
            double[] centres = saved.frequencies(Feature.MILLIDECADE);
            for (int band = 1; band <= 434; band++) {
                assertThat(new double[] {edges[band], centres[band]}).containsExactly(band - 0.5, band);
            }
            for (int band = 435; band < centres.length - 1; band++) {
                double lower = Math.pow(10, (2638 + band - 435) / 1000.0);
                assertThat(new double[] {edges[band], centres[band]})
                        .containsExactly(new double[] {lower, lower * Math.pow(10, 0.0005)}, within(0.001));
            }
        }
    }

    @Test
    void millidecadeBandsMatchThePublishedTable() throws IOException {
        List<String> table = Files.readAllLines(Needs.shared("data/survey/mdec_bands_test.csv"));
        var report = survey(
                Survey.builder().features(Feature.MILLIDECADE).minFill(0).keepZeros(true),
                FULL_SCALE_180,
                512_000,
                new float[1000]);
        try (var saved = SurveyFile.open(report.file())) {
            double[] edges = saved.edges(Feature.MILLIDECADE);
            double[] centres = saved.frequencies(Feature.MILLIDECADE);
            assertThat(centres).hasSize(table.size());
            for (int i = 0; i < centres.length; i++) {
                double[] expected = Arrays.stream(table.get(i).split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
                assertThat(new double[] {edges[i], centres[i], edges[i + 1]}).containsExactly(expected, within(0.001));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"8000, 1400", "44100, 2141", "48000, 2178"})
    void aToneLandsInItsOwnBands(int rate, int millidecades) throws IOException {
        var builder = Survey.builder().features(Feature.THIRD_OCTAVES, Feature.POWER_SPECTRUM, Feature.MILLIDECADE);
        SurveyReport report = survey(builder, FULL_SCALE_180, rate, tone(1000, 0.5, rate, 4));
        assertThat(at(report, Feature.THIRD_OCTAVES, 1000)).isCloseTo(HALF_TONE, within(0.001));
        assertThat(at(report, Feature.POWER_SPECTRUM, 1000)).isCloseTo(HALF_TONE, within(0.001));
        for (double other : new double[] {500, 800, 1250, 2000}) {
            assertThat(at(report, Feature.THIRD_OCTAVES, other)).isLessThan(HALF_TONE - 100);
        }
        assertThat(rows(report, Feature.MILLIDECADE).get(0)).hasSize(millidecades);
    }

    @Test
    void aToneHasTheFeaturesThatItsFormulaGives() throws IOException {
        var builder = Survey.builder()
                .features(Feature.RMS, Feature.SEL, Feature.PEAK, Feature.DYNAMIC_RANGE, Feature.KURTOSIS);
        // 5 Vpp and 20 dB of gain on a -190 dB hydrophone: full scale is 2.5 V / 10^-8.5 V/µPa.
        SurveyReport report = survey(builder, Calibration.of(-190, 20, 5), 8000, tone(500, 0.5, 8000, 4));
        double peak = 170 + 20 * Math.log10(2.5 * 0.5);
        assertThat(rows(report, Feature.PEAK).get(0)[0]).isCloseTo(peak, within(1e-5));
        assertThat(rows(report, Feature.RMS).get(0)[0]).isCloseTo(peak - 3.0103, within(1e-4));
        assertThat(rows(report, Feature.SEL).get(0)[0]).isCloseTo(peak + 3.0103, within(1e-4));
        assertThat(rows(report, Feature.DYNAMIC_RANGE).get(0)[0]).isCloseTo(peak + 6.0206, within(1e-4));
        assertThat(rows(report, Feature.KURTOSIS).get(0)[0]).isCloseTo(1.5, within(1e-6));
    }

    @Test
    void eachBandIsFilteredFromTheRecording() throws IOException {
        var builder = Survey.builder().bands(new Passband(10, 100), new Passband(500, 2000), new Passband(1000, 2000));
        double[] levels = rows(survey(builder, FULL_SCALE_180, 8000, tone(1000, 0.5, 8000, 4)), Feature.RMS)
                .get(0);
        assertThat(levels[0]).isLessThan(HALF_TONE - 40);
        assertThat(levels[1]).isCloseTo(HALF_TONE, within(0.01));
        assertThat(levels[2]).as("at a band's edge").isCloseTo(HALF_TONE - 3.01, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"10, 100, 32", "1, 10, 3.25", "56, 71, 63", "0, 200, 32"})
    void aLoudSoundOutsideABandDoesNotRingAtTheStartOfEachBin(double low, double high, double hertz)
            throws IOException {
        float[] samples = tone(hertz, 0.0005, 8000, 24);
        float[] loud = tone(3000.07, 0.5, 8000, 24);
        for (int i = 0; i < samples.length; i++) {
            samples[i] += loud[i];
        }
        var builder = Survey.builder().features(Feature.RMS, Feature.PEAK).bands(new Passband(low, high));
        SurveyReport report = survey(builder, FULL_SCALE_180, 8000, samples);
        // The first bins hold the onset of the recording itself.
        assertThat(rows(report, Feature.RMS).subList(2, 6))
                .allSatisfy(row -> assertThat(row[0]).isCloseTo(HALF_TONE - 60, within(0.01)));
        assertThat(rows(report, Feature.PEAK).subList(2, 6))
                .allSatisfy(row -> assertThat(row[0]).isCloseTo(HALF_TONE - 56.99, within(0.05)));
    }

    @Test
    void aRecordingThatStartsOnACrestDoesNotRingInALowBand() throws IOException {
        float[] samples = new float[4 * 8000];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (0.5 * Math.cos(2 * Math.PI * 2000 * i / 8000));
        }
        var builder = Survey.builder().features(Feature.PEAK).bands(new Passband(10, 100));
        assertThat(rows(survey(builder, FULL_SCALE_180, 8000, samples), Feature.PEAK)
                        .get(0)[0])
                .isLessThan(HALF_TONE - 100);
    }

    @Test
    void aBrokenFloatDoesNotSpoilTheBandsOfTheNextBin() throws IOException {
        float[] samples = tone(1000, 0.5, 8000, 8);
        samples[4 * 8000 - 1] = Float.NaN;
        var builder = Survey.builder().bands(new Passband(500, 2000));
        List<double[]> levels = rows(survey(builder, FULL_SCALE_180, 8000, samples), Feature.RMS);
        assertThat(levels.get(0)[0]).isNaN();
        assertThat(levels.get(1)[0]).isCloseTo(HALF_TONE, within(0.01));
    }

    @Test
    void aBandUpToTheNyquistFrequencyIsTheOpenEndedOne() throws IOException {
        var builder = Survey.builder().bands(Passband.FULL, new Passband(0, 4000));
        assertThat(rows(survey(builder, FULL_SCALE_180, 8000, tone(1000, 0.5, 8000, 4)), Feature.RMS)
                        .get(0))
                .containsExactly(new double[] {HALF_TONE}, within(1e-5));
    }

    @Test
    void aDcOffsetIsSubtractedOnRequestAndNeverRingsInABand() throws IOException {
        float[] samples = tone(1000, 0.0005, 8000, 8);
        for (int i = 0; i < samples.length; i++) {
            samples[i] += 0.5f;
        }
        var builder =
                Survey.builder().features(Feature.RMS, Feature.PEAK).bands(Passband.FULL, new Passband(100, 3000));
        SurveyReport kept = survey(builder, FULL_SCALE_180, 8000, samples);
        assertThat(rows(kept, Feature.RMS).get(0)).containsExactly(new double[] {173.98, HALF_TONE - 60}, within(0.01));
        assertThat(rows(kept, Feature.PEAK).get(0)[1])
                .as("with the tone's onset")
                .isCloseTo(HALF_TONE - 57, within(2.0));
        assertThat(rows(kept, Feature.PEAK).get(1)[1]).isCloseTo(HALF_TONE - 57, within(0.7));
        SurveyReport removed = survey(builder.dcSubtract(true), FULL_SCALE_180, 8000, samples);
        assertThat(rows(removed, Feature.RMS).get(0)[0]).isCloseTo(HALF_TONE - 60, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.5", "right, 0.1", "1, 0.1", "MIX, 0.3"})
    void theChosenChannelIsMeasured(String channel, double amplitude) throws IOException {
        float[] mono = tone(1000, 1, 8000, 1);
        float[] stereo = new float[2 * mono.length];
        for (int i = 0; i < stereo.length; i++) {
            stereo[i] = mono[i / 2] * (i % 2 == 0 ? 0.5f : 0.1f);
        }
        Path file = wav(dir.resolve("x_20240101_120000.wav"), new WavFormat(8000, 2, SampleFormat.S24), stereo);
        var report = Survey.builder()
                .channel(channel)
                .minFill(0)
                .build(FULL_SCALE_180)
                .run(file, dir.resolve("out.nc"));
        assertThat(rows(report, Feature.RMS).get(0)[0])
                .isCloseTo(HALF_TONE + 20 * Math.log10(amplitude / 0.5), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"1000, false, -175", "1000, true, -175", "2500, false, -160", "2500, true, -180", "100, false, -170"})
    void aCalibrationTableReachesSpectraAndFeatures(double hertz, boolean withFlat, double sensitivity)
            throws IOException {
        var table = SensitivityTable.of(Map.of(500.0, -170.0, 1500.0, -180.0, 2000.0, -160.0));
        Calibration calibration = withFlat ? FULL_SCALE_180.withTable(table) : Calibration.of(table, 0, 2);
        var builder = Survey.builder().features(Feature.RMS, Feature.PEAK, Feature.THIRD_OCTAVES);
        SurveyReport report = survey(builder, calibration, 8000, tone(hertz, 0.5, 8000, 4));
        double expected = HALF_TONE - 180 - sensitivity;
        assertThat(at(report, Feature.THIRD_OCTAVES, hertz)).isCloseTo(expected, within(0.001));
        assertThat(rows(report, Feature.RMS).get(0)[0]).isCloseTo(expected, within(0.001));
        assertThat(rows(report, Feature.PEAK).get(0)[0]).isCloseTo(expected + 3.0103, within(0.001));
    }

    @Test
    void silenceAndBrokenFloatsGiveNoMadeUpNumber() throws IOException {
        float[] samples = new float[8 * 8000];
        samples[40_000] = Float.NaN;
        var builder = Survey.builder()
                .features(Feature.PEAK, Feature.KURTOSIS, Feature.PSD, Feature.SPD)
                .keepZeros(true);
        SurveyReport report = survey(builder, FULL_SCALE_180, 8000, samples);
        assertThat(rows(report, Feature.PEAK))
                .containsExactly(new double[] {Double.NEGATIVE_INFINITY}, new double[] {Double.NaN});
        assertThat(rows(report, Feature.KURTOSIS))
                .containsExactly(new double[] {Double.NaN}, new double[] {Double.NaN});
        try (var saved = SurveyFile.open(report.file())) {
            assertThat(saved.spd(Feature.PSD).percentile(10, 50)).isNaN();
        }
    }

    @ParameterizedTest
    @CsvSource({"8000, false", "11025, true"})
    void everyFeatureAgreesWithScipyInXarray(int rate, boolean dcSubtract) throws Exception {
        Path python = Needs.python("xarray");
        Needs.python("scipy");
        var builder = Survey.builder()
                .features(Feature.values())
                .dcSubtract(dcSubtract)
                .attribute("depth (m)", "12.5")
                .attribute("binsize", "Île")
                .bands(
                        Passband.FULL,
                        new Passband(10, 100),
                        new Passband(500, 1000),
                        new Passband(0, 200),
                        Passband.parse("2000:"));
        SurveyReport report = survey(builder, Calibration.of(-172.8, 6, 5), rate, sea(rate, 31));
        Path script = Path.of(getClass().getResource("check_survey.py").toURI());
        Process check = new ProcessBuilder(
                        python.toString(), script.toString(), report.file().toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(check.getInputStream().readAllBytes(), UTF_8)).endsWith("8 bins agree\n");
    }
}
