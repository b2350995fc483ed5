package io.orcaclip.scoring;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.cli.Cli;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.wav.SampleFormat;
import io.orcaclip.wav.WavFormat;
import io.orcaclip.wav.WavWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Worked by hand, under {@code --quantize overlap}:
 *
 * <pre>
 * calm:  a.wav (5.5 s)  labels 0 1 1 0 0 0   scores 0 .9 .4 0 .6 0   AP = (1 + 2/3) / 2 = 0.833
 * noisy: b.wav (4 s)    labels 1 0 0 1       scores .5 .5 0 0        AP = (1/2 + 2/4) / 2 = 0.5
 * </pre>
 */
class ScoreCommandTest {
    private static final String LABELS = "wav_filename start_time_s duration_s dataset\n";
    private static final String TWO_DATASETS = LABELS + "a.wav 1.5 1 calm\nb.wav 0 1 noisy\nb.wav 3.2 0.5 noisy\n";
    private static final String DETECTIONS = "wav_filename start_time_s duration_s confidence\n";
    private static final String MODEL = DETECTIONS + "a.wav 1 1 0.9\na.wav 2 1 0.4\na.wav 4 1 0.6\nb.wav 0 2 0.5\n";

    @TempDir
    Path dir;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private boolean hasFonts = CurveChart.canDraw();

    @BeforeEach
    void writeTestSet() throws IOException {
        wav("a.wav", 5.5);
        wav("b.wav", 4);
        table("test.tsv", TWO_DATASETS);
        table("model.tsv", MODEL);
    }

    @ParameterizedTest
    @CsvSource({"orcasound, 0.949, 0.979", "overlap, 0.918, 0.955"})
    void reproducesOrcasoundsResults(String rule, String vggish, String resnet) throws IOException {
        Path data = Needs.shared("data/scoring");
        String files =
                data.resolve("Baseline-AudioSet-VGGish_R1to7.tsv") + "," + data.resolve("FastAI-ResNet50_R1to7.tsv");
        int status = run("-testSetDir", data + "", "-submissionFiles", files, "--quantize", rule, "--out", dir + "");
        assertThat(status).isZero();
        assertThat(read("metrics.tsv"))
                .contains("OVERALL " + vggish + " Baseline-AudioSet-VGGish_R1to7")
                .contains("OVERALL " + resnet + " FastAI-ResNet50_R1to7");
        assertThat(read("results.md")).contains("`" + rule + "`");
        assertThat(err.toString()).contains("1 recording absent: OS_7_05_2019_08_24_00_.wav (1800 s)");
    }

    @Test
    void scoresEachDatasetAndTheirMean() throws IOException {
        table("perfect.tsv", DETECTIONS + "a.wav 1 2 1\nb.wav 0 1 1\nb.wav 3 1 1\n");
        assertThat(score("model.tsv", "perfect.tsv")).isZero();
        // The mean of the rounded scores is 0.6665, and NumPy rounds that to 0.666; the unrounded give 0.667.
        assertThat(read("metrics.tsv")).isEqualTo("""
                dataset AUPRC submission
                calm 0.833 model
                noisy 0.500 model
                OVERALL 0.666 model
                calm 1.000 perfect
                noisy 1.000 perfect
                OVERALL 1.000 perfect
                """);
        assertThat(read("results.md")).contains("""
                | dataset | model | perfect |
                | :--     | --:   | --:     |
                | calm    | 0.833 | 1.000   |
                | noisy   | 0.500 | 1.000   |
                | OVERALL | 0.666 | 1.000   |
                """);
        assertThat(out.toString()).contains("calm     0.833  model\n");
        assertThat(err.toString()).doesNotContain("warning");
    }

    @Test
    void aThresholdAddsPrecisionRecallAndF1() throws IOException {
        score("model.tsv", "-threshold=0.5");
        assertThat(read("metrics.tsv")).isEqualTo("""
                dataset AUPRC submission precision recall f1_score
                calm 0.833 model 0.500 0.500 0.500
                noisy 0.500 model 0.000 0.000 0.000
                OVERALL 0.666 model 0.250 0.250 0.250
                """);
    }

    @Test
    void drawsAPanelForEachDataset() throws IOException {
        assumeTrue(CurveChart.canDraw(), "Java finds no fonts");
        score("model.tsv");
        var image = ImageIO.read(dir.resolve("au_pr_curves.png").toFile());
        int half = image.getWidth() / 2;
        for (int left : new int[] {0, half}) {
            assertThat(image.getRGB(left, 0, half, image.getHeight() * 3 / 4, null, 0, half))
                    .contains(0xFF0072B2);
        }
    }

    @Test
    void withoutFontsTheScoresStandAndNoEarlierChartRemains() throws IOException {
        hasFonts = false;
        Path chart = Files.writeString(dir.resolve("au_pr_curves.png"), "of other scores");
        assertThat(score("model.tsv", "--json")).isZero();
        assertThat(read("metrics.tsv")).contains("OVERALL 0.666 model");
        assertThat(chart).doesNotExist();
        assertThat(err.toString())
                .contains("warning: au_pr_curves.png is not drawn", "Wrote metrics.tsv and results.md in");
        assertThat(out.toString()).contains("Java finds no fonts");
    }

    @Test
    void aSpaceMayFollowTheCommaBetweenSubmissions() throws IOException {
        table("my model.tsv", MODEL);
        String files = dir.resolve("model.tsv") + ", " + dir.resolve("my model.tsv");
        assertThat(run("--testSetDir", dir.toString(), "--quantize", "overlap", "--submissionFiles", files))
                .isZero();
        assertThat(read("metrics.tsv")).contains("OVERALL 0.666 model", "OVERALL 0.666 my model");
    }

    @Test
    void lengthsComeFromHeadersOrElseFromTheLatestEnd() throws IOException {
        Files.delete(dir.resolve("wav/b.wav"));
        table("long.tsv", DETECTIONS + "a.wav 0 1 1\nb.wav 8 0.2 1\n");
        score("model.tsv", "long.tsv", "--json");
        JsonNode json = new ObjectMapper().readTree(out.toString());
        assertThat(json.get("datasets").findValuesAsText("windows")).containsExactly("6", "9");
        assertThat(json.at("/metrics/1/AUPRC").asDouble()).isEqualTo(0.361); // (1/2 + 2/9) / 2
        assertThat(json.at("/warnings/0").asText()).contains("absent: b.wav (9 s)", "latest end");
    }

    @Test
    void roundOffInATableDoesNotMarkAnotherSecond() throws IOException {
        table("model.tsv", MODEL.replace("a.wav 2 1 ", "a.wav 1.9999999999999998 1.0000000000000009 "));
        score("model.tsv", "--threshold=0.3");
        assertThat(read("metrics.tsv")).contains("calm 0.833 model 0.667 1.000 0.800");
    }

    @Test
    void aSpreadsheetsExportScoresTheSame() throws IOException {
        String saved = """
                My run;;;

                WAV Filename;Start Time S;Duration_s;Confidence
                a.wav;1;1;0,9
                a.wav;2;1;0,4
                ;;;
                a.wav;4;1;0,6
                b.wav;0;2;0,5
                """.replace("\n", "\r\n");
        Files.writeString(dir.resolve("saved.csv"), saved, UTF_16);
        score("saved.csv");
        assertThat(read("metrics.tsv")).contains("calm 0.833 saved", "noisy 0.500 saved");
    }

    @Test
    void bothWaysToStoreAnAccentAreOneName() throws IOException {
        table("test.tsv", LABELS + "b.wav 0 1 caf\u00e9\nb.wav 3.2 0.5 cafe\u0301\n");
        score("model.tsv");
        assertThat(read("metrics.tsv")).hasLineCount(3).contains("caf\u00e9 0.500");
    }

    @Test
    void aMisspeltDatasetIsNoticed() throws IOException {
        table("test.tsv", TWO_DATASETS + "a.wav 4 1 Calm\n");
        score("model.tsv");
        assertThat(err.toString())
                .contains("2 datasets whose names differ only in letter case: Calm, calm")
                .contains("1 recording in more than one dataset: a.wav");
    }

    @Test
    void anEmptySubmissionIsRefused() throws IOException {
        table("empty.tsv", DETECTIONS);
        assertRefused(score("model.tsv", "empty.tsv"), "empty.tsv", "no rows");
    }

    @Test
    void aSubmissionForOtherRecordingsIsRefused() throws IOException {
        table("other.tsv", MODEL.replace(".wav", ""));
        assertRefused(score("other.tsv"), "other.tsv names none", "It has a, b, and the test set has a.wav, b.wav");
    }

    @Test
    void oddInputIsScoredWithAWarningThatSaysHow() throws IOException {
        wav("quiet.wav", 3);
        wav("forgotten.wav", 3);
        table("test.tsv", TWO_DATASETS + "a.wav 2 0.5 calm\nquiet.wav   empty\n");
        table("model.tsv", DETECTIONS + "a.wav 1 2 0.9\na.wav 2 9 0.2\nquiet.wav 0 1 -3\nx.wav 0 1 1\ny.wav 0 1 1\n");
        assertThat(score("model.tsv")).isZero();
        assertThat(read("metrics.tsv")).contains("calm 1.000", "empty 0.000", "noisy 0.500", "OVERALL 0.500");
        assertThat(err.toString())
                .contains("test.tsv: 1 label overlapping an earlier one: line 5. A second that several labels mark")
                .contains("model.tsv: 1 interval overlapping an earlier one: line 3. Each second takes the highest")
                .contains("1 interval running past the end of the recording: line 3")
                .contains("1 confidence below 0: line 4")
                .contains("2 recordings outside the test set: x.wav, y.wav. Their rows are ignored")
                .contains("left out: b.wav. Every second of them is scored with confidence 0")
                .contains("1 recording not in test.tsv: forgotten.wav")
                .contains("1 dataset without positives: empty. Every submission scores 0 there");
    }

    @ParameterizedTest
    @CsvSource({
        "model.tsv, a.wav 1 -1 0.5,         duration_s is negative",
        "model.tsv, a.wav -1 1 0.5,         start_time_s is negative",
        "model.tsv, a.wav 1 1 high,         high",
        "model.tsv, a.wav 1 1 NaN,          NaN",
        "model.tsv, a.wav 1 1,              confidence",
        "model.tsv, a.wav 1757671200 1 0.5, seconds within the recording",
        "test.tsv,  a.wav 1 -2 calm,        duration_s is negative",
        "test.tsv,  a.wav 1  calm,          duration_s",
        "test.tsv,  a.wav 1 2,              dataset is empty",
        "test.tsv,  a.wav 1 2 OVERALL,      choose another"
    })
    void aBadRowIsNamedByFileAndLine(String file, String row, String cause) throws IOException {
        table(file, (file.equals("test.tsv") ? LABELS : DETECTIONS) + "b.wav 0 1 1\n" + row + "\n");
        assertRefused(score("model.tsv"), file, "line 3", cause);
    }

    @Test
    void aMissingColumnIsNamed() throws IOException {
        table("model.tsv", "wav_filename start_time_s duration_s\na.wav 0 1\n");
        assertRefused(score("model.tsv"), "model.tsv", "line 1", "confidence");
    }

    @Test
    void aMissingSubmissionIsNamed() {
        assertRefused(score("model.tsv", "absent.tsv"), "absent.tsv");
    }

    @Test
    void aRecordingThatIsNoWavIsNamed() throws IOException {
        Files.writeString(dir.resolve("wav/a.wav"), "version https://git-lfs");
        assertRefused(score("model.tsv"), "a.wav", "remove it");
    }

    @Test
    void resultsNeverOverwriteASubmission() throws IOException {
        table("results.md", MODEL);
        assertRefused(score("results.md"), "would overwrite");
        assertThat(read("results.md")).isEqualTo(MODEL);
    }

    @Test
    void namesStayDistinctAndStayText() throws IOException {
        table("test.tsv", TWO_DATASETS.replace("calm", "=a|<b>"));
        table("v1/run.tsv", MODEL);
        table("v2/run.tsv", MODEL);
        score("v1/run.tsv", "v2/run.tsv");
        assertThat(read("v1/metrics.tsv")).contains("\n'=a|<b> 0.833 v1/run\n", "noisy 0.500 v2/run");
        assertThat(read("v1/results.md")).contains("| =a\\|\\<b\\> |");
    }

    private void assertRefused(int status, String... words) {
        assertThat(status).isEqualTo(2);
        assertThat(err.toString()).hasLineCount(1).contains(words);
        assertThat(dir.resolve("metrics.tsv")).doesNotExist();
    }

    /** Scores the named files under the overlap rule. Words that start with a dash are options. */
    private int score(String... words) {
        var args = new ArrayList<>(List.of("--testSetDir", dir.toString(), "--quantize", "overlap"));
        var files = new ArrayList<String>();
        for (String word : words) {
            if (word.startsWith("-")) {
                args.add(word);
            } else {
                files.add(dir.resolve(word).toString());
            }
        }
        args.addAll(List.of("--submissionFiles", String.join(",", files)));
        return run(args.toArray(String[]::new));
    }

    private int run(String... args) {
        return Cli.run(new ScoreCommand(() -> hasFonts), new PrintWriter(out), new PrintWriter(err), args);
    }

    /** Spaces stand for tabs, here and in {@link #read}. */
    private void table(String name, String text) throws IOException {
        Files.createDirectories(dir.resolve(name).getParent());
        Files.writeString(dir.resolve(name), text.replace(' ', '\t'));
    }

    private String read(String name) throws IOException {
        return Files.readString(dir.resolve(name)).replace('\t', ' ');
    }

    private void wav(String name, double seconds) throws IOException {
        Path file = Files.createDirectories(dir.resolve("wav")).resolve(name);
        try (var writer = WavWriter.open(file, new WavFormat(8000, 2, SampleFormat.S16))) {
            writer.writeSilence((long) (seconds * 8000));
        }
    }
}
