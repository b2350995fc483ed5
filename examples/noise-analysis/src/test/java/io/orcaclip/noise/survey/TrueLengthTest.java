package io.orcaclip.noise.survey;

import static io.orcaclip.noise.survey.RecorderFiles.chunk;
import static io.orcaclip.noise.survey.RecorderFiles.int32;
import static io.orcaclip.noise.survey.RecorderFiles.sound;
import static io.orcaclip.noise.survey.Sounds.FULL_SCALE_180;
import static io.orcaclip.noise.survey.Sounds.bins;
import static io.orcaclip.noise.survey.Sounds.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.Needs;
import io.orcaclip.wav.SampleFormat;
import io.orcaclip.wav.WavFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The audio is the recording, whatever length its header gives. */
class TrueLengthTest {
    private static final Survey SURVEY =
            Survey.builder().binSize(Duration.ofSeconds(10)).build(FULL_SCALE_180);

    @TempDir
    Path dir;

    private SurveyReport run(String input) throws IOException {
        return SURVEY.run(dir.resolve(input), dir.resolve(input + ".nc"));
    }

    /** Half a minute as WAV, and as three FLAC files from ffmpeg's segment muxer, which may add an empty fourth. */
    private void segments() throws Exception {
        Path wav = Sounds.wav(
                dir.resolve("whole/x_20240101_120000.wav"),
                new WavFormat(16_000, 1, SampleFormat.S16),
                Sounds.sea(16_000, 30));
        Path pattern = Files.createDirectory(dir.resolve("in")).resolve("x_20240101_1200%d0.flac");
        Process ffmpeg = new ProcessBuilder(
                        Needs.program("ffmpeg").toString(),
                        "-v",
                        "error",
                        "-i",
                        wav.toString(),
                        "-f",
                        "segment",
                        "-segment_time",
                        "10",
                        pattern.toString())
                .start();
        assertThat(ffmpeg.waitFor()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 1000})
    void flacFilesWhoseNumbersRunOnAreWholeAtAnyStatedLength(int halves) throws Exception {
        segments();
        Path second = dir.resolve("in/x_20240101_120010.flac");
        Files.write(
                second,
                ByteBuffer.wrap(Files.readAllBytes(second))
                        .putInt(22, 80_001 * halves)
                        .array());
        Sounds.zip(dir.resolve("in"), dir.resolve("in.zip"));

        for (String input : List.of("in", "in.zip")) {
            SurveyReport report = run(input);
            assertThat(rows(report, Feature.RMS)).containsExactlyElementsOf(rows(run("whole"), Feature.RMS));
            assertThat(report.skipped()).isEmpty();
            assertThat(report.warnings())
                    .filteredOn(line -> line.contains("true length"))
                    .singleElement()
                    .asString()
                    .contains("3 files");
        }
    }

    @Test
    void aFlacThatEndsInEmptyRoomIsWholeButOneThatLostItsStartIsNotShifted() throws Exception {
        segments();
        Path first = dir.resolve("in/x_20240101_120000.flac");
        Files.write(first, Arrays.copyOf(Files.readAllBytes(first), 2_000_000));
        Path last = dir.resolve("in/x_20240101_120020.flac");
        byte[] bytes = Files.readAllBytes(last);
        int audio = 4;
        for (int block = 0; block >= 0; audio += 4 + (block & 0xFFFFFF)) {
            block = ByteBuffer.wrap(bytes).getInt(audio);
        }
        Arrays.fill(bytes, audio, audio + 50_000, (byte) 0);
        Files.write(last, bytes);

        SurveyReport report = run("in");
        assertThat(bins(report)).containsExactly("12:00:00 10", "12:00:10 10");
        assertThat(report.skipped()).singleElement().asString().contains("120020.flac", "damaged at its start");
    }

    /** The recorder had set aside room for a minute, lost power after 20 s, and began another file. */
    @ParameterizedTest
    @CsvSource({"0, 0", "44, 0", "44, 80000", "20000, 80000", "-1, 80000", "2147483647, 0"})
    void aWavIsReadToTheEndOfItsSound(int stated, int padding) throws IOException {
        RecorderFiles.write(
                dir.resolve("in/x_20240101_120000.wav"), "data" + int32(stated) + sound(20) + "\0".repeat(padding));
        RecorderFiles.write(dir.resolve("in/x_20240101_120030.wav"), chunk("data", sound(10)));
        SurveyReport report = run("in");
        assertThat(bins(report)).containsExactly("12:00:00 10", "12:00:10 10", "12:00:30 10");
        assertThat(report.warnings()).singleElement().asString().contains("true length, 20 s");
    }

    @ParameterizedTest
    @ValueSource(strings = {"id3 \0\0\1\0", "ID3\4\0\0\0\4", "APETAGEX"})
    void aLongChunkOrTagAfterTheAudioIsNoAudio(String start) throws IOException {
        Path file = RecorderFiles.write(dir.resolve("in/x_20240101_120000.wav"), chunk("data", sound(10)));
        Files.writeString(file, start + "x".repeat(65_536), StandardOpenOption.APPEND);
        SurveyReport report = run("in");
        assertThat(bins(report)).containsExactly("12:00:00 10");
        assertThat(report.warnings()).isEmpty();
    }
}
