package io.orcaclip.noise.survey;

import static io.orcaclip.noise.survey.RecorderFiles.chunk;
import static io.orcaclip.noise.survey.RecorderFiles.int32;
import static io.orcaclip.noise.survey.RecorderFiles.sound;
import static io.orcaclip.noise.survey.Sounds.FULL_SCALE_180;
import static io.orcaclip.noise.survey.Sounds.bins;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which of a file's header, its name and the user's zone dates it. */
class StatedTimesTest {
    @TempDir
    Path dir;

    private static String header(String maker, String time) {
        return switch (maker) {
            case "guano" ->
                chunk(
                        "guan",
                        "GUANO|Version: 1.0\nWA|Sync Timestamp: 2001-01-01T00:00:00Z\n Timestamp:  " + time + "\r\n");
            case "wamd" -> chunk("wamd", "\0\0" + int32(2) + "\1\0\5\0" + int32(time.length()) + time);
            case "frontier" -> chunk("LIST", "INFO" + chunk("ICMT", "RecordingStart=" + time));
            case "iclisten" -> chunk("LIST", "INFO" + chunk("IART", "icListen HF #1\0") + chunk("ICRD", time + "\0"));
            case "bext" -> chunk("bext", "\0".repeat(320) + time + "\0".repeat(264));
            case "edited" -> header("iclisten", "2024-02-02T10:00:00+01:00") + header("guano", time);
            case "rtsys" -> {
                long bits = Double.doubleToLongBits((double) Instant.parse(time).getEpochSecond());
                yield chunk("conf", int32(2) + int32(0) + int32((int) bits) + int32((int) (bits >> 32)));
            }
            default -> "";
        };
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        guano    | 2023-11-20T14:30:00+11:00    | x_20231120_143000      |                  | 03:30:00     | 1 | GUANO Timestamp, which states UTC+11:00
        guano    | 2023-11-20 14:30:00.25-5:00  | take1                  |                  | 19:30:00.250 | 0 | GUANO Timestamp, which states UTC-05:00
        guano    | 2023-11-20T14:30:00+11:00    | x_20231120_143000      | Australia/Sydney | 03:30:00     | 0 | GUANO
        guano    | 2023-11-20T14:30:00+11:00    | x_20231120_143000      | +10:00           | 04:30:00     | 1 | GUANO Timestamp, in --tz +10:00
        guano    | 2023-11-20T03:30:00Z         | x_20231120_143000      | +11:00           | 03:30:00     | 0 | GUANO
        guano    | 2023-11-20T14:30:00          | take1                  | +11:00           | 03:30:00     | 0 | GUANO Timestamp, in --tz +11:00
        guano    | 2023-11-20T14:30:00          | x_20231120T143000+1100 |                  | 03:30:00     | 0 | name, which states UTC+11:00
        guano    | 2023-11-20T14:30:00          | x_20231120T033000Z     |                  | 03:30:00     | 1 | name, which states UTC
        guano    | 2023-11-20T14:30:00Z         | x_20231120_150000      |                  | 14:30:00     | 1 | GUANO
        guano    | 2023-13-20T14:30:00Z         | x_20231120_150000      |                  | 15:00:00     | 1 | name
        wamd     | 2023-11-20 14:30:00+09:30    | x_20231120_143000      |                  | 05:00:00     | 1 | wamd chunk
        frontier | 2023-11-20T14:30:00+1000     | take1                  |                  | 04:30:00     | 0 | Frontier Labs tag
        iclisten | 2023-11-20T14:30:00+00       | take1                  |                  | 14:30:00     | 0 | creation date, which states UTC
        iclisten | 2024-02-02T10:00:00+00       | x_20231120_143000      |                  | 14:30:00     | 1 | name
        rtsys    | 2023-11-20T14:30:00Z         | take1                  |                  | 14:30:00     | 0 | RTSys header
        bext     | 2023:11:2014-30-00           | ZOOM0001               | -02:00           | 16:30:00     | 0 | bext chunk, in --tz -02:00
        bext     | 2024-02-0210:00:00           | x_20231120_143000      |                  | 14:30:00     | 1 | name, taken as UTC
        bext     | 2023-11-2014:30:00+5         | ZOOM0001               |                  | 14:30:00     | 0 | bext chunk, taken as UTC
        edited   | 2023-11-20T14:30:00          | take1                  |                  | 14:30:00     | 0 | GUANO
        none     |                              | x_20231120T143000+0000 | +10:00           | 04:30:00     | 1 | name, in --tz +10:00
        none     |                              | x_20231120T143000+1000 | +10:00           | 04:30:00     | 0 | name
        none     |                              | x_20231120T143000Z     | +10:00           | 14:30:00     | 1 | name, which states UTC
        """)
    void aFileIsDatedOnDiskAndInAZip(
            String maker, String time, String name, String zone, String utc, int warnings, String by)
            throws IOException {
        RecorderFiles.write(dir.resolve("in/" + name + ".wav"), chunk("data", sound(60)), header(maker, time));
        Survey.Builder builder = Survey.builder().alignment(Alignment.START);
        Survey survey = (zone == null ? builder : builder.zone(ZoneId.of(zone))).build(FULL_SCALE_180);

        for (Path input : new Path[] {dir.resolve("in"), Sounds.zip(dir.resolve("in"), dir.resolve("in.zip"))}) {
            SurveyReport report = survey.run(input, dir.resolve("out.nc"));
            assertThat(report.warnings()).hasSize(warnings);
            assertThat(report.datedBy()).singleElement().asString().startsWith("1 file by the " + by);
            try (var saved = SurveyFile.open(report.file())) {
                assertThat(saved.bin(0).start()).isEqualTo(Instant.parse("2023-11-20T" + utc + "Z"));
                assertThat(saved.text("dated_by")).hasValue(report.datedBy().get(0));
            }
        }
    }

    @Test
    void aPatternDatesFilesThatWereCutFromOneAndKeptItsHeader() throws IOException {
        for (String name : new String[] {"143000", "143100"}) {
            RecorderFiles.write(
                    dir.resolve("in/x_20231120_" + name + ".wav"),
                    header("guano", "2023-11-20T14:30:00+11:00"),
                    chunk("data", sound(60)));
        }
        Path out = dir.resolve("out.nc");
        assertThat(Survey.builder()
                        .build(FULL_SCALE_180)
                        .run(dir.resolve("in"), out)
                        .warnings())
                .anyMatch(line -> line.contains("--time-pattern"));
        assertThat(bins(Survey.builder()
                        .timePattern("yyyyMMdd_HHmmss")
                        .build(FULL_SCALE_180)
                        .run(dir.resolve("in"), out)))
                .containsExactly("03:30:00 60", "03:31:00 60");
    }

    @Test
    void piecesThatOnlyOneHeaderDatesAreSkippedButACopyIsNot() throws IOException {
        String header = header("guano", "2023-11-20T14:30:00Z");
        RecorderFiles.write(dir.resolve("in/a.wav"), header, chunk("data", sound(60)));
        RecorderFiles.write(dir.resolve("in/b.wav"), header, chunk("data", sound(60)));
        Survey survey = Survey.builder().build(FULL_SCALE_180);
        assertThat(bins(survey.run(dir.resolve("in"), dir.resolve("out.nc")))).containsExactly("14:30:00 60");

        RecorderFiles.write(dir.resolve("in/x_20231120_143000.wav"), header, chunk("data", sound(60)));
        RecorderFiles.write(dir.resolve("in/x_20231120_143100.wav"), header, chunk("data", sound(120)));
        SurveyReport report = survey.run(dir.resolve("in"), dir.resolve("out.nc"));
        assertThat(bins(report)).containsExactly("14:30:00 60");
        assertThat(report.skipped())
                .allMatch(file -> file.reason().contains("--time-pattern"))
                .extracting(SurveyReport.SkippedFile::file)
                .containsExactly("a.wav", "b.wav", "x_20231120_143100.wav");
    }

    @Test
    void slowedDownAudioIsSkipped() throws IOException {
        for (int factor : new int[] {1, 10}) {
            RecorderFiles.write(
                    dir.resolve("in/" + factor + ".wav"),
                    chunk("data", sound(60)),
                    header("guano", "2023-11-20T14:30:00Z\nTE: " + factor));
        }
        SurveyReport report = Survey.builder().build(FULL_SCALE_180).run(dir.resolve("in"), dir.resolve("out.nc"));
        assertThat(report.skipped()).singleElement().asString().contains("10.wav", "slowed down");
    }

    private static String skipped(int blocks) {
        var block = new StringBuilder();
        for (int bit = 0; bit < 32; bit++) {
            block.append(int32((blocks >> bit & 1) == 1 ? 1 : -1), 0, 2);
        }
        return block + "\0".repeat(512 - 64);
    }

    /** A block stands for 0.256 s here, so 1,875 are eight minutes. */
    @ParameterizedTest
    @ValueSource(strings = {"20210610_030000T.WAV", "renamed.wav", "renamed.flac"})
    void whatATriggeredAudioMothSkippedIsAGap(String name) throws Exception {
        String comment = "Recorded at 03:00:00 10/06/2021 (UTC) by AudioMoth. Amplitude threshold was 256.\0";
        Path wav = RecorderFiles.write(
                dir.resolve("in").resolve(name.replace("flac", "wav")),
                chunk("LIST", "INFO" + chunk("ICMT", comment)),
                chunk("data", skipped(1875) + sound(60) + skipped(1875) + skipped(1875) + sound(60) + skipped(7)));
        if (name.endsWith("flac")) {
            String ffmpeg = Needs.program("ffmpeg").toString();
            assertThat(new ProcessBuilder(
                                    ffmpeg,
                                    "-v",
                                    "error",
                                    "-i",
                                    wav.toString(),
                                    wav.resolveSibling(name).toString())
                            .start()
                            .waitFor())
                    .isZero();
            Files.delete(wav);
        }
        assertThat(bins(Survey.builder().build(FULL_SCALE_180).run(dir.resolve("in"), dir.resolve("out.nc"))))
                .containsExactly("03:08:00 60", "03:25:00 60");
    }
}
