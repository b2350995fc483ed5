package io.orcaclip.noise.survey;

import static io.orcaclip.noise.survey.RecorderFiles.chunk;
import static io.orcaclip.noise.survey.Sounds.FULL_SCALE_180;
import static io.orcaclip.noise.survey.Sounds.bins;
import static io.orcaclip.noise.survey.Sounds.tone;
import static io.orcaclip.noise.survey.Sounds.wav;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What SoundTraps, AudioMoths and HARPs write about their own files. */
class RecorderTimesTest {
    private static final int RATE = 1000;

    @TempDir
    Path dir;

    private SurveyReport run(Survey.Builder builder) throws IOException {
        return builder.build(FULL_SCALE_180).run(dir.resolve("in"), dir.resolve("out.nc"));
    }

    /** The click detector's stream comes first, with the huge gap that it always has. */
    private void soundTrap(String name, int seconds, String... fields) throws IOException {
        wav(dir.resolve("in/" + name + ".wav"), RATE, tone(100, 0.5, RATE, seconds));
        var log = new StringBuilder("""
            <ST>
            <CFG ID="12" FTYPE="wav"><FS> 576000 </FS><SUFFIX> dwv </SUFFIX></CFG>
            <CFG ID="4" FTYPE="wav"><FS> 96000 </FS><SUFFIX> wav </SUFFIX></CFG>
            <PROC_EVENT ID="12"><WavFileHandler SamplingStartTimeUTC="2001-01-01T00:00:00"/></PROC_EVENT>
            <PROC_EVENT ID="12"><WavFileHandler CumulativeSamplingGap="292971001 us"/></PROC_EVENT>
            """);
        for (String field : fields) {
            log.append("<PROC_EVENT ID=\"4\">\n<WavFileHandler " + field.replace("=", "=\"") + "\"/>\n</PROC_EVENT>\n");
        }
        Files.writeString(dir.resolve("in/" + name + ".log.xml"), log + "</ST>");
    }

    private void riff(String name, int seconds, String id, byte[] content) throws IOException {
        RecorderFiles.write(
                dir.resolve("in/" + name),
                chunk(id, new String(content, ISO_8859_1)),
                chunk("data", RecorderFiles.sound(seconds)));
    }

    /** Each piece lasts 30 s, and starts this many seconds after 03:00. */
    private static byte[] harp(int version, int... starts) {
        int extra = version == 2 ? 4 : 0;
        var chunk =
                ByteBuffer.allocate(56 + extra + (32 + extra) * starts.length).order(ByteOrder.LITTLE_ENDIAN);
        chunk.put(0, (byte) version).putShort(36, (short) starts.length);
        for (int i = 0; i < starts.length; i++) {
            int at = 56 + extra + (32 + extra) * i;
            chunk.put(at, new byte[] {21, 6, 10, 3, (byte) (starts[i] / 60), (byte) (starts[i] % 60)})
                    .putInt(at + 12, 60 * RATE)
                    .putInt(at + 20, RATE)
                    .put(at + 24, (byte) 1);
        }
        return chunk.array();
    }

    @Test
    void aLogBeatsANameInLocalTimeAndAGivenZoneBeatsBoth() throws IOException {
        soundTrap(
                "5000.221201000000",
                60,
                "SamplingStartTimeUTC=2022-12-01T08:00:00",
                "SamplingStopTimeUTC=2022-12-01T08:01:00",
                "SampleCount=5760000");
        soundTrap("5000.221201000100", 60, "SamplingStartTimeUTC=2022-12-01T08:01:00");
        SurveyReport byLog = run(Survey.builder());
        assertThat(bins(byLog)).containsExactly("08:00:00 60", "08:01:00 60");
        assertThat(byLog.warnings()).singleElement().asString().contains("log.xml", "2 files");
        assertThat(run(Survey.builder().zone(ZoneOffset.ofHours(-8))).warnings())
                .isEmpty();
        SurveyReport byUser = run(Survey.builder().zone(ZoneOffset.UTC));
        assertThat(bins(byUser)).first().isEqualTo("00:00:00 60");
        assertThat(byUser.warnings()).singleElement().asString().contains("--tz is used", "T08:00:00Z");
        Path zip = Sounds.zip(dir.resolve("in"), dir.resolve("in.zip"));
        assertThat(bins(Survey.builder().build(FULL_SCALE_180).run(zip, dir.resolve("out.nc"))))
                .first()
                .isEqualTo("08:00:00 60");
    }

    @Test
    void aLogThatIsASecondOffItsNameChangesNothing() throws IOException {
        soundTrap(
                "5000.221201080000",
                60,
                "SamplingStartTimeUTC=2022-12-01T07:59:59",
                "SamplingStopTimeUTC=2022-12-01T08:01:00",
                "CumulativeSamplingGap=-4882 us");
        SurveyReport report = run(Survey.builder());
        assertThat(bins(report)).containsExactly("08:00:00 60");
        assertThat(report.warnings()).isEmpty();
    }

    @Test
    void lostSamplesAreAGapWhereTheLogPlacesThemAndOtherwiseAFlag() throws IOException {
        String start = "SamplingStartTimeUTC=2022-12-01T08:00:00";
        String stop = "SamplingStopTimeUTC=2022-12-01T08:05:00";
        String gap = "CumulativeSamplingGap=180000000 us";
        soundTrap("5000.221201080000", 120, start, stop, gap, "SampleCount=11520000");
        SurveyReport unplaced = run(Survey.builder());
        assertThat(unplaced.warnings()).anyMatch(line -> line.contains("180 s of samples were lost"));
        try (var saved = SurveyFile.open(unplaced.file())) {
            assertThat(saved.quality(1))
                    .isEqualTo(new Quality(Quality.QUESTIONABLE, List.of(Quality.Reason.LOST_SAMPLES)));
        }

        soundTrap(
                "5000.221201080000",
                120,
                start,
                stop,
                gap,
                "Info=Sampling Gap 180000000 us at sample 5760000 (240 s), chunk 9");
        assertThat(bins(run(Survey.builder()))).containsExactly("08:00:00 60", "08:04:00 60");

        soundTrap(
                "5000.221201080000",
                300,
                start,
                stop,
                gap,
                "Info=Sampling Gap 180000000 us at sample 5760000 (240 s), chunk 9");
        assertThat(bins(run(Survey.builder())))
                .as("the gap was filled in")
                .hasSize(5)
                .last()
                .isEqualTo("08:04:00 60");
    }

    @Test
    void aLogWithADateThatReadsTwoWaysIsNotGuessedAt() throws IOException {
        soundTrap("5000.221201000000", 60, "SamplingStartTimeUTC=12/1/2022 8:00:00 AM");
        SurveyReport report = run(Survey.builder());
        assertThat(bins(report)).containsExactly("00:00:00 60");
        assertThat(report.warnings()).singleElement().asString().contains("check --tz");
    }

    @ParameterizedTest
    @CsvSource({
        "20220601_120000.WAV, UTC+10, , 02:00:00",
        "629754C0.WAV, UTC, , 12:00:00",
        "20220601_120000.WAV, UTC-3:30, , 15:30:00",
        "20220601_120000.WAV, UTC+10, +01:00, 11:00:00"
    })
    void anAudioMothStatesItsZone(String name, String stated, String given, String utc) throws IOException {
        String comment = "INFOICMT....Recorded at 12:00:00 01/06/2022 (" + stated + ") by AudioMoth 0000000000000001";
        riff(name, 60, "LIST", Arrays.copyOf(comment.getBytes(UTF_8), 200));
        SurveyReport report =
                run(given == null ? Survey.builder() : Survey.builder().zone(ZoneOffset.of(given)));
        try (var saved = SurveyFile.open(report.file())) {
            assertThat(saved.bin(0).start()).isEqualTo(Instant.parse("2022-06-01T" + utc + "Z"));
        }
        assertThat(report.warnings()).hasSize(stated.equals("UTC") ? 0 : 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, '1', 2})
    void aHarpsPiecesLieAtTheirOwnTimes(int version) throws IOException {
        riff("SITE_210610_030000.x.wav", 180, "harp", harp(version, 0, 30, 600, 630, 1200, 1230));
        SurveyReport report = run(Survey.builder());
        assertThat(bins(report)).containsExactly("03:00:00 60", "03:10:00 60", "03:20:00 60");
        assertThat(report.warnings()).isEmpty();
        assertThat(bins(run(Survey.builder().zone(ZoneOffset.ofHours(1)))))
                .last()
                .isEqualTo("02:20:00 60");
    }

    @Test
    void aDamagedHarpChunkIsNotTakenForUnbrokenAudio() throws IOException {
        riff("SITE_210610_030000.x.wav", 60, "harp", Arrays.copyOf(harp(1, 0, 600), 100));
        assertThatThrownBy(() -> run(Survey.builder())).hasMessageContaining("harp chunk is damaged");
    }

    @Test
    void namesWithTheDayFirstGetAWarning() throws IOException {
        wav(dir.resolve("in/x_100621_120000.wav"), RATE, tone(100, 0.5, RATE, 60));
        wav(dir.resolve("in/x_110621_120000.wav"), RATE, tone(100, 0.5, RATE, 60));
        assertThat(run(Survey.builder()).warnings()).singleElement().asString().contains("ddMMyy_HHmmss");
    }
}
