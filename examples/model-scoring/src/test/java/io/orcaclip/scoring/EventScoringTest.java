package io.orcaclip.scoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.cli.Cli;
import io.orcaclip.clip.Manifest;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scoring by event and by clip. There are 120 s of audio. Rows are written "second length label last-column". */
class EventScoringTest {
    private static final Instant START = Instant.parse("2025-09-12T10:00:00Z");
    private static final String PERIOD = "--events --start " + START + " --end " + START.plusSeconds(120);

    @TempDir
    Path dir;

    private Path segments;
    private StringWriter out = new StringWriter();
    private StringWriter err = new StringWriter();

    @BeforeEach
    void writeArchive() throws IOException {
        segments = Recording.of(Signal.tone(440, 0.1), 40, 1)
                .repeated(3)
                .writeFolder(dir.resolve("archive"), "rpi_orcasound_lab", START.getEpochSecond() - 2, Form.LEGACY);
        table(
                "labels.csv",
                "note",
                "5.5 1 orca -",
                "8 0.5 orca -",
                "50 2 orca;ship -",
                "100 1 orca -",
                "70 5 background -");
    }

    private void table(String name, String lastColumn, String... rows) throws IOException {
        var text = new StringBuilder("feedSlug,start,duration,label," + lastColumn + "\n");
        for (String row : rows) {
            String[] cells = row.split(" ", -1);
            Instant start = START.plusMillis(Math.round(1000 * Double.parseDouble(cells[0])));
            text.append("orcasound_lab," + start + "," + cells[1] + ",\"" + cells[2] + "\"," + cells[3] + "\n");
        }
        Files.createDirectories(dir.resolve(name).getParent());
        Files.writeString(dir.resolve(name), text);
    }

    private int run(String labels, String options) {
        var args = new ArrayList<>(List.of(options.split(" ")));
        args.addAll(List.of(
                "--archive", dir + "/archive", "--labels", dir + "/" + labels, "--detections", dir + "/model.csv"));
        out = new StringWriter();
        err = new StringWriter();
        return Cli.run(
                new ScoreCommand(() -> false), new PrintWriter(out), new PrintWriter(err), args.toArray(String[]::new));
    }

    /** The table's rows without the submission, with single spaces. */
    private List<String> rows(String labels, String options) {
        assertThat(run(labels, options)).as("%s", err).isZero();
        return out.toString()
                .lines()
                .filter(line -> line.startsWith("model  "))
                .map(line -> line.replaceAll(" +", " ").substring(6))
                .toList();
    }

    private List<String> sounds(String file) {
        return Manifest.read(dir.resolve(file)).rows().stream()
                .map(row -> row.request().orElseThrow().start().getEpochSecond() - START.getEpochSecond() + " "
                        + row.label())
                .toList();
    }

    @Test
    void aDetectorThatMarksExactlyTheWindowsThatHoldAnEventIsPerfect() throws IOException {
        table(
                "model.csv",
                "confidence",
                "4 3 orca 1",
                "6 3 orca 1",
                "8 3 orca 1",
                "48 3 orca 1",
                "50 3 orca 1",
                "98 3 orca 1",
                "100 3 orca 1",
                "48 5 SHIP 1");
        assertThat(rows("labels.csv", PERIOD))
                .containsExactly("orca 4 4 0 1.000 1.000 1.000 0.000", "ship 1 1 0 1.000 1.000 1.000 0.000");
        assertThat(out.toString())
                .startsWith("Labels orca, ship from 2025-09-12T10:00:00Z to 2025-09-12T10:02:00Z (0.033 h");
        assertThat(sounds("misses.csv")).isEmpty();
    }

    /** In order of confidence: found, false, found twice, false. So AP = (1 + 2 x 3/4) / 4. */
    @Test
    void missesAndFalseAlarmsAreCountedOnceAndListed() throws IOException {
        table(
                "model.csv",
                "confidence",
                "49 3 orca 0.9",
                "70 3 orca 0.8",
                "72 3 orca 0.7",
                "5 4 orca 0.4",
                "97 3 orca 0.2");
        assertThat(rows("labels.csv", PERIOD))
                .containsExactly("orca 4 3 2 0.600 0.750 0.625 60.000", "ship 1 0 0 0.000 0.000 0.000 0.000");
        assertThat(sounds("misses.csv")).containsExactly("100 orca", "50 ship");
        assertThat(sounds("false-alarms.csv")).containsExactly("70 orca", "97 orca");

        assertThat(rows("labels.csv", PERIOD + " --threshold 0.4 --label orca"))
                .containsExactly("orca 4 1 1 0.500 0.250 0.625 30.000");
        assertThat(sounds("misses.csv")).containsExactly("5 orca", "8 orca", "100 orca");
    }

    /** The stretches without a call last 5.5, 1.5, 41.5, 48 and 19 s. */
    @Test
    void aDetectorThatIsAlwaysOnIsNotPerfect() throws IOException {
        table("model.csv", "confidence", "0 120 orca 1");
        assertThat(rows("labels.csv", PERIOD).get(0)).startsWith("orca 4 4 9 0.308 1.000 0.308");
        assertThat(rows("labels.csv", PERIOD + " --slack 45").get(0)).startsWith("orca 4 4 1 ");
    }

    @Test
    void timeWithoutAudioHasNeitherMissesNorFalseAlarmsAndFindingNothingIsAResult() throws IOException {
        Files.delete(segments.resolve("live005.ts"));
        table("model.csv", "confidence", "54 3 orca 1", "30 3 orca 1");
        assertThat(rows("labels.csv", PERIOD).get(0)).isEqualTo("orca 3 0 1 0.000 0.000 0.000 33.028");
        assertThat(err.toString()).contains("1 row mostly without audio: line 4");
        table("model.csv", "confidence");
        assertThat(rows("labels.csv", PERIOD).get(0)).startsWith("orca 3 0 0 ");
    }

    @Test
    void inASetOnlyTheWindowsOfTheSplitAreJudgedAndBackgroundIsNoEvent() throws IOException {
        table(
                "set/index.csv",
                "split",
                "0 3 orca train",
                "1000 3 orca test",
                "1010 3 background test",
                "1020 3 background test",
                "1030 3 ship test",
                "31000000 3 orca test");
        table("model.csv", "confidence", "1001 3 orca 0.9", "1005 3 orca 1", "1012 3 orca 1", "1019 15 orca 0.5");
        assertThat(rows("set", "--split test --events").get(0)).isEqualTo("orca 2 1 2 0.333 0.500 0.500 480.000");
        assertThat(sounds("false-alarms.csv")).containsExactly("1020 orca", "1030 orca");

        assertThat(err.toString()).doesNotContain("outside the period");

        // By second: 1 at one negative, 0.9 at two positives, 0.5 at six negatives, 0 at four positives and two
        // negatives.
        assertThat(run("set", "--split test --label orca --quantize overlap")).isZero();
        assertThat(out.toString()).contains(String.format(Locale.ROOT, "%.3f", 2 / 6.0 * 2 / 3 + 4 / 6.0 * 6 / 15));
        assertThat(Files.readString(dir.resolve("results.md")))
                .contains("Labels orca, in the split test, from 2025-09-12T10:16:40Z");
        assertThat(run("set", "--events")).isEqualTo(2);
        assertThat(err.toString()).contains("--split", "test, train");
    }

    @Test
    void clipsAreScoredAsScikitLearnDoes() throws Exception {
        Path python = Needs.python("sklearn");
        var random = new Random(1);
        List<String> classes = List.of("background", "humpback", "orca", "ship", "water");
        List<String> truth = new ArrayList<>();
        List<String> predicted = new ArrayList<>();
        List<String> clips = new ArrayList<>();
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            // Water is never predicted and humpback never true. Neighbouring clips overlap.
            truth.add(classes.get(List.of(0, 2, 2, 3, 4).get(random.nextInt(5))));
            predicted.add(
                    random.nextBoolean() && !truth.get(i).equals("water")
                            ? truth.get(i)
                            : classes.get(random.nextInt(4)));
            clips.add(i + " 3 " + truth.get(i) + " -");
            rows.addAll(List.of(i + " 3 water 0.1", i + " 3 " + predicted.get(i) + " " + (0.2 + random.nextDouble())));
        }
        table("labels.csv", "note", clips.toArray(String[]::new));
        table("model.csv", "confidence", rows.toArray(String[]::new));
        assertThat(run("labels.csv", "--clips --json")).isZero();
        JsonNode json = new ObjectMapper().readTree(out.toString());

        Process sklearn = new ProcessBuilder(
                        python.toString(), "-c", """
                        import sys
                        from sklearn.metrics import confusion_matrix, f1_score
                        true, predicted = (text.split(',') for text in sys.argv[1:])
                        print(f1_score(true, predicted, average='macro'), *confusion_matrix(true, predicted).flat)
                        """, String.join(",", truth), String.join(",", predicted))
                .start();
        List<String> theirs = List.of(new String(sklearn.getInputStream().readAllBytes(), UTF_8)
                .strip()
                .split(" "));
        assertThat(json.at("/metrics/5/f1_score").asDouble())
                .isCloseTo(Double.parseDouble(theirs.get(0)), within(1e-12));
        assertThat(json.get("confusion").findValuesAsText("clips")).isEqualTo(theirs.subList(1, 26));
    }

    @Test
    void aClipWithNothingAboveTheThresholdIsPredictedAsBackground() throws IOException {
        table("model.csv", "confidence", "5 2 orca 0.9", "100 1 orca 0.3");
        assertThat(rows("labels.csv", "--clips --threshold 0.5"))
                .containsExactly(
                        "background 1 0.333 1.000 0.500", "orca 3 1.000 0.333 0.500", "MACRO 4 0.667 0.667 0.500");
        assertThat(err.toString()).contains("1 clip with several labels", "no row for 2 of the 4 clips");
    }
}
