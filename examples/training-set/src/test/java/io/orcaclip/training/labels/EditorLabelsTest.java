package io.orcaclip.training.labels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Archive;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EditorLabelsTest {
    private static final Instant START = Instant.parse("2025-09-12T10:00:02Z");
    private static final String FIRST = "bush_point_20250912T100002_10s";
    private static final String HEADER = "Selection\tView\tChannel\tBegin Time (s)\tEnd Time (s)\t";

    @TempDir
    static Path out;

    private static Path first;
    /** Starts 20.25 s after the first. */
    private static Path second;

    @TempDir
    Path dir;

    @BeforeAll
    static void cut(@TempDir Path archive) {
        Recording.of(Signal.noiseAndSweep(4), 8, 1)
                .repeated(5)
                .writeFolder(archive, "rpi_bush_point", START.getEpochSecond() - 2, Form.LEGACY);
        try (var clipper = Clipper.builder()
                .archive(Archive.at(archive))
                .store(ClipStore.directory(out))
                .build()) {
            var feed = ClipRequest.feed("bush_point");
            first = clipper.clip(feed.from(START).lasting(Duration.ofSeconds(10)))
                    .path();
            second = clipper.clip(feed.from(START.plusMillis(20_250)).lasting(Duration.ofSeconds(10)))
                    .path();
        }
    }

    private Path file(String name, String... lines) throws IOException {
        return Files.write(dir.resolve(name), List.of(lines));
    }

    @Test
    void birdNetsTableKeepsItsLabelAndItsConfidence() throws IOException {
        Path table = file(
                "t.txt",
                HEADER + "Common Name\tSpecies Code\tConfidence\tBegin Path\tFile Offset (s)",
                "1\tSpectrogram 1\t1\t9.0\t12.0\tKiller Whale\tkilwha\t0.8125\t" + first + "\t9.0",
                "2\tSpectrogram 1\t1\t10\t13\tnocall\tnocall\t1.0\t" + second + "\t0");
        LabelsRun run = LabelsRun.of("raven", "--file", table, "--clips", out);
        assertThat(run.rows()).singleElement().satisfies(row -> {
            assertThat(row.times()).containsExactly(START.plusSeconds(9), START.plusSeconds(10));
            assertThat(row.label()).isEqualTo("Killer Whale");
            assertThat(row.columns()).containsEntry("Confidence", "0.8125");
        });
        assertThat(run.err()).contains("1 that say nocall");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5\t3\tOrca, \"S1\"\t0.75",
                "1.5\t3\t\"Orca, \"\"S1\"\"\"\t0.75\t\t",
                "\"1.5\"\t\"3\"\t\"Orca, \"\"S1\"\"\"\t\"0.75\"",
                "\"1.5\t3\tOrca, \"\"S1\"\"\t0.75\"",
                "1.5,3,\"Orca, \"\"S1\"\"\",0.75",
                "1,5;3;\"Orca, \"\"S1\"\"\";0,75",
                "1,5\t3,0\tOrca, \"S1\"\t0,75"
            })
    void birdNetsLabelsAreReadAlsoAfterASpreadsheetSavedThem(String line) throws IOException {
        assertThat(LabelsRun.of("audacity", "--file", file("t.txt", line), "--clips", first)
                        .rows())
                .singleElement()
                .satisfies(row -> {
                    assertThat(row.times()).containsExactly(START.plusMillis(1500), START.plusSeconds(3));
                    assertThat(List.of(row.text(), row.label())).containsOnly("Orca, \"S1\"");
                    assertThat(row.columns()).containsEntry("confidence", "0.75");
                });
    }

    @Test
    void aTableOverSeveralClipsIsPlacedByFileAndOffset() throws IOException {
        Path table = file(
                "t.txt",
                HEADER + "Low Freq (Hz)\tBegin Path\tFile Offset (s)\tAnnotation\tPeak (dB)",
                "1\tWaveform 1\t1\t1.5\t2.75\t\tC:\\clips\\" + first.getFileName() + "\t1.5\tS1\t",
                "1\tSpectrogram 1\t1\t1.5\t2.75\t800.0\tC:\\clips\\" + first.getFileName() + "\t1.5\tS1\t-41.5",
                "2\tSpectrogram 1\t1\t13.1\t13.3\t900.0\t" + second + "\t3.1\tclick\t-30");
        LabelsRun run = LabelsRun.of("raven", "--file", table, "--clips", out);
        assertThat(run.out().lines())
                .containsExactly(
                        "feedSlug,start,end,text,label,clip,Selection,Channel,Low Freq (Hz),Peak (dB)",
                        "bush_point,2025-09-12T10:00:03.500Z,2025-09-12T10:00:04.750Z,S1,S1," + FIRST
                                + ",1,1,800.0,-41.5",
                        "bush_point,2025-09-12T10:00:25.350Z,2025-09-12T10:00:25.550Z,click,click,"
                                + second.getFileName().toString().replace(".wav", "") + ",2,1,900.0,-30");

        LabelsRun byPathAlone = LabelsRun.of("raven", "--file", table);
        assertThat(byPathAlone.starts()).containsExactly(START.plusMillis(23_350));
        assertThat(byPathAlone.err()).contains("line 2: no " + FIRST + ".meta.json", "--clips");
        assertThat(byPathAlone.status()).isEqualTo(1);
    }

    @Test
    void timesThatRunOnAreNeverGuessed() throws IOException {
        Path noOffset = file(
                "a.txt",
                HEADER + "Begin File",
                "1\tS\t1\t1\t2\t" + first.getFileName(),
                "2\tS\t1\t3\t4\t" + second.getFileName());
        assertThat(LabelsRun.of("raven", "--file", noOffset, "--clips", out).err())
                .contains("File Offset (s)");
        Path noFile = file("b.txt", HEADER, "1\tS\t1\t1\t2", "2\tS\t1\t13\t14");
        LabelsRun run = LabelsRun.of("raven", "--file", noFile, "--clips", first);
        assertThat(run.starts()).containsExactly(START.plusSeconds(1));
        assertThat(run.err()).contains("line 3: it runs from 13.0 to 14.0 s, but " + FIRST + " lasts 10.0 s");
        assertThat(LabelsRun.of("raven", "--file", noFile, "--clips", out).status())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({".txt,0", ".Table.1.selections.txt,0", "_labels.txt,0", "_0123abcd.txt,2", "0.txt,2"})
    void aFileIsMatchedToTheClipThatItIsNamedAfter(String ending, int status) throws IOException {
        Files.copy(first.resolveSibling(FIRST + ".meta.json"), dir.resolve(FIRST + ".meta.json"));
        LabelsRun run = LabelsRun.of("audacity", "--file", file(FIRST + ending, "1\t2\tS1"));
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out().contains("2025-09-12T10:00:03Z")).isEqualTo(status == 0);
    }

    @Test
    void audacitysRegionsPointsAndFrequencies() throws IOException {
        Path labels = file(
                "l.txt",
                "0.500000\t2.000000\t\"S1\", faint",
                "\\\t800.000000\t-1.000000",
                "4,25\t4,25\tclick",
                "5\t6",
                "oops",
                "7\t6\tx");
        LabelsRun run = LabelsRun.of("audacity", "--file", labels, "--clips", second, "--before", 0.5);
        Instant clip = START.plusMillis(20_250);
        assertThat(run.rows())
                .extracting(
                        row -> Duration.between(
                                        clip, row.request().orElseThrow().start())
                                .toMillis(),
                        row -> row.request().orElseThrow().window().duration().toMillis(),
                        Manifest.Row::label)
                .containsExactly(
                        tuple(500L, 1500L, "\"S1\", faint"), tuple(3750L, 1500L, "click"), tuple(5000L, 1000L, ""));
        assertThat(run.rows().get(0).columns())
                .containsEntry("low_freq_hz", "800")
                .doesNotContainKey("high_freq_hz");
        assertThat(run.err()).contains("line 5: this is no label", "line 6: it ends before it starts");
    }

    @Test
    void rowsBetweenDittoMarksAreNotLostInSilence() throws IOException {
        Path table = file("t.txt", HEADER + "Annotation", "1\tS\t1\t1\t2\t\"", "2\tS\t1\t3\t4\t\"");
        LabelsRun run = LabelsRun.of("raven", "--file", table, "--clips", first);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("line 2: a cell starts with a quote");
    }

    @Test
    void anOptionOfAnotherSourceIsRefused() {
        assertThat(LabelsRun.of("raven", "--marks").err()).contains("--marks is for orcahello");
    }
}
