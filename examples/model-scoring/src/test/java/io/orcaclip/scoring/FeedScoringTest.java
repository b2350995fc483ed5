package io.orcaclip.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.cli.Cli;
import io.orcaclip.testarchive.Form;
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
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Both feeds have audio from 10:00:00 to 10:00:40. Worked by hand for 10:00:00 to 10:00:30, under {@code overlap}:
 *
 * <pre>
 * orcasound_lab: labels at 1, 2, 12   scores .9 at 1, .6 at 5, .4 at 2   AP = (1 + 2/3 + 3/30) / 3 = 0.589
 * bush_point:    a label at 25        scores .8 at 1, .7 at 25           AP = 1/2
 * </pre>
 */
class FeedScoringTest {
    private static final Recording RECORDING = Recording.of(Signal.tone(440, 0.1), 40, 1);
    private static final long EPOCH = Instant.parse("2025-09-12T09:59:58Z").getEpochSecond();
    private static final String PERIOD = "--start 2025-09-12T10:00:00Z --end 2025-09-12T10:00:30Z";
    private static final String LABELS = """
            feedSlug,start,duration,label
            orcasound_lab,2025-09-12T10:00:01.5Z,1,orca
            orcasound_lab,2025-09-12T10:00:12Z,1,orca
            Bush Point,2025-09-12T03:00:25-07:00,1,Orca
            """;
    private static final String HEADER = "feedSlug,start,duration,confidence\n";
    private static final String DETECTIONS = HEADER + """
            orcasound_lab,2025-09-12T10:00:01Z,1,0.9
            orcasound_lab,2025-09-12T10:00:05Z,1,0.6
            rpi_orcasound_lab,2025-09-12T10:00:02Z,1,0.4
            bush_point,2025-09-12T10:00:01Z,1,0.8
            bush_point,2025-09-12T10:00:25Z,1,0.7
            """;

    @TempDir
    Path dir;

    private Path labFolder;
    private StringWriter out = new StringWriter();
    private StringWriter err = new StringWriter();

    @BeforeEach
    void writeInput() throws IOException {
        labFolder = RECORDING.writeFolder(dir.resolve("archive"), "rpi_orcasound_lab", EPOCH, Form.LEGACY);
        RECORDING.writeFolder(dir.resolve("archive"), "rpi_bush_point", EPOCH, Form.LEGACY);
        write("labels.csv", LABELS);
        write("model.csv", DETECTIONS);
    }

    @Test
    void eachFeedIsADataset() throws IOException {
        assertThat(scores(PERIOD)).containsExactly("bush_point 30 0.5", "orcasound_lab 30 0.589");
        assertThat(dir.resolve("metrics.tsv")).content().contains("OVERALL\t0.544\tmodel");
    }

    /** The segment holds 10.005 s to 20.011 s, so 11 seconds lack audio. One is labelled: AP = (1 + 2/3) / 2. */
    @Test
    void aDamagedSegmentIsLeftOutUnlessThePlaylistsAreTrusted() throws IOException {
        Files.write(labFolder.resolve("live001.ts"), new byte[5000]);
        assertThat(scores(PERIOD)).contains("orcasound_lab 19 0.833");
        assertThat(err.toString()).contains("11 of the period's 30 s lack audio, and are left out. Labels mark 1 of");
        assertThat(scores(PERIOD + " --trust-playlists")).contains("orcasound_lab 30 0.589");
    }

    @ParameterizedTest
    @CsvSource({"--json", "--trust-playlists"})
    void timeBeforeTheRecordingChangesNoScore(String option) throws IOException {
        write("model.csv", DETECTIONS + "bush_point,2025-09-12T09:59:10Z,20,1\n");
        String period = "--start 2025-09-12T09:59:00Z --end 2025-09-12T10:00:29.5Z ";
        assertThat(scores(period + option)).containsExactly("bush_point 30 0.5", "orcasound_lab 30 0.589");
    }

    @Test
    void rowsAreCutAtThePeriodsEnds() throws IOException {
        assertThat(scores("--start 2025-09-12T10:00:02Z --end 2025-09-12T10:00:06Z"))
                .containsExactly("orcasound_lab 4 0.5");
        assertThat(err.toString())
                .contains("2 rows outside the period", "1 feed without a label in the period: bush_point");
    }

    @Test
    void oneLabelCanBeChosen() throws IOException {
        write("labels.csv", LABELS + "bush_point,2025-09-12T10:00:01Z,1,ship\n");
        assertThat(scores(PERIOD)).contains("bush_point 30 1.0");
        assertThat(err.toString()).contains("2 different labels in use: orca, ship");
        assertThat(scores(PERIOD + " --label ORCA")).contains("bush_point 30 0.5");
    }

    @Test
    void spreadsheetsScoreTheSame() throws IOException {
        write("labels.csv", "Heard;Length s\n2025-09-12 03:00:25;1\n");
        write("model.csv", """
                Start;End;Confidence
                2025-09-12 03:00:01;2025-09-12 03:00:02;0,8
                2025-09-12 03:00:25;2025-09-12 03:00:26;0,7
                """);
        assertThat(scores("--start 2025-09-12T03:00 --end 2025-09-12T03:00:30 --tz America/Los_Angeles"
                        + " --feed bush-point --column start=Heard"))
                .containsExactly("bush_point 30 0.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                                                  | no rows
            sunset_bay,2025-09-12T10:00:01Z,1,0.5 | names none of the test set's feeds
            bush_point,2025-09-12T03:00:01Z,1,0.5 | no detection from 2025-09-12T10:00:00Z
            bush_point,2025-09-12T10:00:01,1,0.5  | --tz
            bush_point,2025-09-12T10:00:01Z,,0.5  | apply to the labels alone
            bush_point,2025-09-12T10:00:01Z,1,NaN | line 2: the confidence 'NaN'
            bush_point,2025-09-12T10:00:01Z,1,    | line 2: no confidence
            """)
    void uselessDetectionsAreRefused(String row, String cause) throws IOException {
        write("model.csv", HEADER + (row == null ? "" : row));
        assertRefused(PERIOD, "model.csv", cause);
    }

    @Test
    void whatCannotBeScoredIsRefused() throws IOException {
        assertRefused("--start 2025-09-12T10:00:00Z", "--end is missing");
        assertRefused(PERIOD + " --testSetDir x", "does not go with");
        assertRefused(PERIOD + " --label seal", "no row with the label seal; its labels are orca");
        write("labels.csv", LABELS + "bush_point,soon,1,orca\n");
        assertRefused(PERIOD, "labels.csv, line 5", "soon");
        write("labels.csv", LABELS.replace("-12T", "-11T"));
        write("model.csv", DETECTIONS.replace("-12T", "-11T"));
        assertRefused(PERIOD.replace("-12T", "-11T"), "has no audio of bush_point or orcasound_lab");
    }

    private void assertRefused(String options, String... words) {
        assertThat(run(options)).isEqualTo(2);
        assertThat(err.toString()).hasLineCount(1).contains(words);
        assertThat(dir.resolve("metrics.tsv")).doesNotExist();
    }

    /** Each feed's name, windows and AU-PRC. */
    private List<String> scores(String options) throws IOException {
        assertThat(run(options.contains("--json") ? options : options + " --json"))
                .as("%s", err)
                .isZero();
        JsonNode json = new ObjectMapper().readTree(out.toString());
        var scores = new ArrayList<String>();
        for (JsonNode dataset : json.get("datasets")) {
            scores.add(dataset.get("dataset").asText() + " " + dataset.get("windows") + " "
                    + json.get("metrics").get(scores.size()).get("AUPRC"));
        }
        return scores;
    }

    private int run(String options) {
        var args = new ArrayList<>(List.of(options.split(" ")));
        args.addAll(List.of(
                "--quantize", "overlap", "--archive", dir.resolve("archive").toString()));
        args.addAll(List.of("--labels", dir + "/labels.csv", "--detections", dir + "/model.csv"));
        out = new StringWriter();
        err = new StringWriter();
        return Cli.run(
                new ScoreCommand(() -> false), new PrintWriter(out), new PrintWriter(err), args.toArray(String[]::new));
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(dir.resolve(name), text);
    }
}
