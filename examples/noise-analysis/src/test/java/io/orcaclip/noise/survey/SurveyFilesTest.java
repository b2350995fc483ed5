package io.orcaclip.noise.survey;

import static io.orcaclip.noise.survey.Sounds.FULL_SCALE_180;
import static io.orcaclip.noise.survey.Sounds.bins;
import static io.orcaclip.noise.survey.Sounds.rows;
import static io.orcaclip.noise.survey.Sounds.sea;
import static io.orcaclip.noise.survey.Sounds.wav;
import static io.orcaclip.noise.survey.Sounds.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.orcaclip.testarchive.Needs;
import io.orcaclip.wav.SampleFormat;
import io.orcaclip.wav.WavFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms that recordings come in, damage to them, and the saved file. */
class SurveyFilesTest {
    private static final int RATE = 8000;
    private static final Survey SURVEY =
            Survey.builder().binSize(Duration.ofSeconds(10)).build(FULL_SCALE_180);

    @TempDir
    Path dir;

    private Path source() throws IOException {
        return wav(dir.resolve("in/x_20240101_120000.wav"), new WavFormat(RATE, 1, SampleFormat.S16), sea(RATE, 40));
    }

    private SurveyReport run(Path input) throws IOException {
        return SURVEY.run(input, dir.resolve(input.getFileName() + ".nc"));
    }

    private Path convert(String extension, String options) throws Exception {
        Path file = Files.createDirectories(dir.resolve("converted")).resolve("x_20240101_120000." + extension);
        var command =
                new ArrayList<>(List.of(Needs.program("ffmpeg").toString(), "-v", "error", "-i", source().toString()));
        command.addAll(List.of(options.split(" ")));
        command.add(file.toString());
        Process ffmpeg = new ProcessBuilder(command).redirectErrorStream(true).start();
        assertThat(ffmpeg.getInputStream()).isEmpty();
        assertThat(ffmpeg.waitFor()).isZero();
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "wav, -c:a pcm_s24le -write_bext 1 -metadata title=odd",
        "wav, -c:a pcm_s32le -af pan=4c|c0=c0",
        "wav, -c:a pcm_f64le",
        "WAV, -c:a pcm_s16le -rf64 always",
        "flac, -frame_size 100",
        "flac, -sample_fmt s32 -af pan=stereo|c0=c0"
    })
    void everyEncodingGivesTheSameLevels(String extension, String options) throws Exception {
        Path converted = convert(extension, options);
        List<double[]> expected = rows(run(source()), Feature.RMS);
        assertThat(rows(run(converted), Feature.RMS)).hasSize(4).containsExactlyElementsOf(expected);
        assertThat(rows(run(zip(converted.getParent(), dir.resolve("all.zip"))), Feature.RMS))
                .containsExactlyElementsOf(expected);
    }

    @Test
    void aFlacThatIsCutShortIsReadAsFarAsItGoes() throws Exception {
        Path file = convert("flac", "-c:a flac");
        byte[] bytes = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(bytes, bytes.length * 6 / 10));
        assertThat(rows(run(file), Feature.RMS))
                .containsExactlyElementsOf(rows(run(source()), Feature.RMS).subList(0, 2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"one bit", "a hole", "zeros", "one bit and no length"})
    void aDamagedFlacLosesOnlyTheBinsThatHoldTheDamage(String damage) throws Exception {
        Path file = convert("flac", "-c:a flac");
        byte[] bytes = Files.readAllBytes(file);
        int at = bytes.length * 6 / 10;

        switch (damage) {
            case "one bit" -> bytes[at] ^= 1;
            case "one bit and no length" -> ByteBuffer.wrap(bytes).putInt(22, 0).put(at, (byte) ~bytes[at]);
            case "zeros" -> Arrays.fill(bytes, at, at + 20_000, (byte) 0);
            default -> System.arraycopy(bytes, at + 20_000, bytes, at, bytes.length - at - 20_000);
        }
        SurveyReport report = run(Files.write(file, bytes));
        assertThat(report.skipped()).singleElement().asString().contains("x_20240101_120000.flac", "damaged between 2");
        var expected = new ArrayList<>(rows(run(source()), Feature.RMS));
        expected.remove(2);
        assertThat(rows(report, Feature.RMS)).containsExactlyElementsOf(expected);
    }

    @Test
    void aFlacIsReadOnPastEachDamagedPlace() throws Exception {
        Path file = convert("flac", "-c:a flac");
        byte[] bytes = Files.readAllBytes(file);
        for (int eighth : new int[] {1, 5}) {
            Arrays.fill(bytes, bytes.length * eighth / 8, bytes.length * eighth / 8 + 4096, (byte) 0);
        }
        List<double[]> whole = rows(run(source()), Feature.RMS);
        assertThat(rows(run(Files.write(file, bytes)), Feature.RMS)).containsExactly(whole.get(1), whole.get(3));
    }

    @Test
    void aSoundTrapFlacIsReadOnPastEachDamagedPlace() throws IOException {
        Path sound = Needs.shared("data/survey/67416073.210610033655.flac");
        byte[] bytes = Files.readAllBytes(sound);
        for (int at = 200_000; at < 2_000_000; at += 400_000) {
            Arrays.fill(bytes, at, at + 4096, (byte) 0);
        }
        List<double[]> expected = rows(run(sound), Feature.RMS);
        Path damaged = Files.write(dir.resolve("67416073.210610033655.flac"), bytes);
        // Each of the five places is in one bin, or on the edge of two.
        assertThat(rows(run(damaged), Feature.RMS))
                .hasSizeBetween(expected.size() - 10, expected.size() - 5)
                .isSubsetOf(expected);
    }

    @Test
    void aWrongSampleInAZipIsNoticed() throws IOException {
        Files.copy(source(), dir.resolve("in/x_20240101_130000.wav"));
        Path zip = zip(dir.resolve("in"), dir.resolve("all.zip"));
        byte[] bytes = Files.readAllBytes(zip);
        bytes[1001] ^= 0x40;
        SurveyReport report = run(Files.write(zip, bytes));
        assertThat(report.skipped())
                .singleElement()
                .asString()
                .startsWith("all.zip/x_20240101_120000.wav: its checksum");
        assertThat(bins(report)).hasSize(4).startsWith("13:00:00 10");
    }

    @Test
    void aDamagedFileDoesNotCostTheFilteredBinAfterIt() throws IOException {
        Files.copy(source(), dir.resolve("in/x_20240101_120040.wav"));
        Path zip = zip(dir.resolve("in"), dir.resolve("all.zip"));
        byte[] bytes = Files.readAllBytes(zip);
        bytes[1001] ^= 0x40;
        Survey survey = Survey.builder()
                .binSize(Duration.ofSeconds(10))
                .bands(new Passband(10, 100))
                .build(FULL_SCALE_180);
        assertThat(rows(survey.run(Files.write(zip, bytes), dir.resolve("zip.nc")), Feature.RMS))
                .hasSize(4)
                .containsExactlyElementsOf(rows(survey.run(source(), dir.resolve("alone.nc")), Feature.RMS));
    }

    @Test
    void badFilesAreNamedAndClutterIsNot() throws IOException {
        Path in = source().getParent();
        Files.copy(source(), in.resolve("undated.wav"));
        for (String name : List.of(
                "x_20240101_130000.wav",
                "x_20240101_140000.flac",
                "broken.zip",
                "talk.mp3",
                "notes.txt",
                "._x_20240101_120000.wav")) {
            Files.writeString(in.resolve(name), "this is not audio at all, whatever its name");
        }
        wav(in.resolve("x_20240101_150000.wav"), RATE, new float[0]);
        Files.createSymbolicLink(in.resolve("loop"), in);
        SurveyReport report = run(in);
        assertThat(report.bins()).isEqualTo(4);
        assertThat(report.skipped())
                .map(Object::toString)
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("broken.zip: the zip is damaged"),
                        line -> assertThat(line).startsWith("talk.mp3: only WAV and FLAC"),
                        line -> assertThat(line)
                                .startsWith("undated.wav: no start time")
                                .contains("--time-pattern"),
                        line -> assertThat(line).startsWith("x_20240101_130000.wav: not a WAV"),
                        line -> assertThat(line).startsWith("x_20240101_140000.flac: not a FLAC"),
                        line -> assertThat(line).isEqualTo("x_20240101_150000.wav: it holds no audio"));
    }

    @Test
    void anInterruptLeavesTheEarlierResult() throws IOException {
        Path out = Files.writeString(Files.createDirectory(dir.resolve("out")).resolve("survey.nc"), "earlier");
        try {
            assertThatThrownBy(() -> SURVEY.run(
                            source(), out, fraction -> Thread.currentThread().interrupt()))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(out.getParent().toFile().list()).containsExactly("survey.nc");
        assertThat(out).hasContent("earlier");
    }

    @Test
    void ncdumpDecodesTheTimes() throws Exception {
        Process ncdump = new ProcessBuilder(
                        Needs.program("ncdump").toString(),
                        "-t",
                        run(source()).file().toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(ncdump.getInputStream().readAllBytes(), UTF_8))
                .contains("\"2024-01-01 12:00:10\"", "double rms(id, band)");
        assertThat(ncdump.waitFor()).isZero();
    }

    @Test
    void aSavedFileThatIsCutShortOrNewerIsRefused() throws IOException {
        Path file = run(source()).file();
        byte[] bytes = Files.readAllBytes(file);
        for (int length = 0; length < bytes.length; length += 37) {
            Files.write(file, Arrays.copyOf(bytes, length));
            assertThatThrownBy(() -> SurveyFile.open(file))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageStartingWith(file.toString());
        }
        // After the name come its padding, the type and the count.
        int version = new String(bytes, ISO_8859_1).indexOf("orcaclip_survey_format") + 24 + 8;
        Files.write(file, ByteBuffer.wrap(bytes).putInt(version, 3).array());
        assertThatThrownBy(() -> SurveyFile.open(file)).hasMessageContainingAll("format 3", "later release");
        assertThatThrownBy(() -> SURVEY.update(source(), file, fraction -> {})).hasMessageContaining("later release");
    }
}
