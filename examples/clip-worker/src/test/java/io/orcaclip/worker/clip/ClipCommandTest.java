package io.orcaclip.worker.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import io.orcaclip.wav.WavHeader;
import io.orcaclip.worker.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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

class ClipCommandTest {
    private static final Recording RECORDING = Recording.of(Signal.noiseAndSweep(1), 40, 2);
    /** The audio then starts at 10:00:00. */
    private static final long EPOCH = Instant.parse("2025-09-12T09:59:58Z").getEpochSecond();

    private static final String WINDOW = "--feedSlug orcasound_lab --start 2025-09-12T10:00:05Z --duration 20";

    @TempDir
    Path dir;

    private Path archive;
    private Path folder;
    private Path out;

    @BeforeEach
    void writeArchive() {
        archive = dir.resolve("archive");
        out = dir.resolve("my clips");
        folder = RECORDING.writeFolder(archive, "rpi_orcasound_lab", EPOCH, Form.LEGACY);
    }

    @Test
    void printsThePathOfTheRightAudio() throws IOException {
        Run run = clip(WINDOW);
        Path wav = out.resolve("clips/orcasound_lab/2025/09/12/orcasound_lab_20250912T100005_20s.wav");
        assertThat(run.status()).isZero();
        assertThat(run.out().strip()).isEqualTo(wav.toString());
        assertHoldsTheMixFrom(wav, 5, 20);
        assertThat(clip(WINDOW).err()).startsWith("Reused 20 s");
        assertThat(clip(WINDOW + " --force").err()).startsWith("Cut 20 s");
    }

    @Test
    void cutsOverHttpOnTheClockThatIsAskedFor() throws IOException {
        try (var bucket = LoopbackBucket.serve(archive)) {
            Run run = run(WINDOW + " --clock-offset -1", "--archive", bucket.uri());
            assertHoldsTheMixFrom(Path.of(run.out().strip()), 8, 20);
        }
    }

    @Test
    void aPlaylistNeedsNoFeed() throws IOException {
        Run run = run(
                "--start 2020-01-01T00:00:12Z --duration 3 --playlist-start 2020-01-01T00:00:00Z",
                "--playlist",
                folder.resolve("live.m3u8"));
        Path wav = Path.of(run.out().strip());
        assertThat(wav).hasParent(out.resolve("clips/playlist/2020/01/01"));
        assertHoldsTheMixFrom(wav, 12, 3);
    }

    @Test
    void jsonDescribesTheFileThatTheOptionsAskFor() throws IOException {
        JsonNode json = clip(WINDOW + " --json --channel both --sample-rate 16000 --format s24")
                .json();
        WavHeader header = WavHeader.read(Path.of(json.get("path").asText()));
        assertThat(List.of(header.channels(), header.sampleRate(), header.bitsPerSample()))
                .containsExactly(2, 16000, 24);
        assertThat(header.frames()).isEqualTo(320_000);
        assertThat(json.get("feedSlug").asText()).isEqualTo("orcasound_lab");
        assertThat(json.get("segments")).hasSize(3);
        assertThat(json.get("sha256").asText()).hasSize(64);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | --feed orcasound_lob --start 2025-09-12T10:00:05Z --duration 5                  | orcasound_lab
            2 | --feed orcasound_lab --start 2025-09-12T10:00:05Z --end 2025-09-12T10:00:00Z    | must be after --start
            2 | --feed orcasound_lab --start 2025-09-12T10:00:05 --duration 5                   | zone
            2 | --feed orcasound_lab --start 2025-09-12T10:00:05Z --duration 90000              | --max-clip-hours
            2 | --feed orcasound_lab --start 2025-09-12T10:00:05Z --duration 9 --max-clip-hours 0.001 | --max-clip-hours
            2 | --feed orcasound_lab --start 2025-09-12T10:00:05Z --duration 5 --threads 0      | threads
            1 | --feed orcasound_lab --start 2025-09-11T10:00:00Z --duration 5                  | 2025-09-12T10:00:00
            """)
    void aBadRequestGivesOneMessageAndNoFile(int status, String line, String cause) throws IOException {
        assertFailed(clip(line), status, cause);
    }

    @Test
    void anUnwritableFolderGivesOneMessage() throws IOException {
        // Permissions do not stop root, but a file in the way does.
        out = Files.createFile(dir.resolve("file")).resolve("out");
        assertFailed(clip(WINDOW), 1, out.toString());
    }

    @Test
    void aMissingSegmentFailsUnlessSilenceIsAskedFor() throws IOException {
        Files.delete(folder.resolve("live001.ts"));
        assertFailed(clip(WINDOW), 1, "2025-09-12T10:00:10", "--gaps silence");

        Run run = clip(WINDOW + " --gaps silence");
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("Silence fills 1 gap of 10.0");
    }

    @Test
    void fileWritesTheSameWavAndNothingElse() throws IOException {
        Path file = dir.resolve("new/call");
        Run run = toFile(WINDOW, file);
        assertThat(run.out().strip()).isEqualTo(file.toString());
        assertHoldsTheMixFrom(file, 5, 20);
        assertThat(file.getParent().toFile().list()).containsExactly("call");
        assertThat(file).hasSameBinaryContentAs(Path.of(clip(WINDOW).out().strip()));
    }

    @Test
    void fileIsReplacedOnlyByAWholeClipAndItsGapsAreNamed() throws IOException {
        Path file = Files.writeString(dir.resolve("call.wav"), "earlier");
        Files.delete(folder.resolve("live001.ts"));
        assertFailed(toFile(WINDOW, file), 1, "--gaps silence");
        assertThat(file).hasContent("earlier");

        Run run = toFile(WINDOW + " --gaps silence --json", file);
        assertThat(run.err()).startsWith("warning: silence fills 2025-09-12T10:00:10");
        assertThat(run.json().get("gaps")).hasSize(1);
        assertThat(run.json().get("sidecar_url").isNull()).isTrue();
        assertThat(WavHeader.read(file).frames()).isEqualTo(960_000);
    }

    @Test
    void fileRefusesWhatItCannotWrite() throws IOException {
        assertFailed(toFile(WINDOW, dir), 2, "use --out");
        assertFailed(toFile(WINDOW, "s3://bucket/call.wav"), 2, "use --out");
        assertFailed(toFile(WINDOW, dir.resolve("call.flac")), 2, "writes a WAV");
        assertFailed(toFile(WINDOW + " --json", "-"), 2, "both need stdout");
        assertFailed(clip(WINDOW + " --file call.wav"), 2, "not both");
        assertFailed(toFile(WINDOW, Files.createFile(dir.resolve("file")).resolve("call.wav")), 1, "--file");
    }

    @Test
    void anOutThatLooksLikeAFileIsAFolderWithAWarning() throws IOException {
        out = dir.resolve("call.WAV");
        Run run = clip(WINDOW);
        assertThat(run.err()).startsWith("warning: --out names a folder").contains("--file");
        assertThat(Run.files(out)).hasSize(2);
    }

    private Run toFile(String line, Object file) {
        var args = new ArrayList<Object>(List.of("clip", "--archive", archive, "--file", file));
        args.addAll(List.of(line.split(" ")));
        return Run.orcaclip(args.toArray());
    }

    private void assertFailed(Run run, int status, String... words) throws IOException {
        assertThat(run.err()).startsWith("error: ").hasLineCount(1).contains(words);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out()).isEmpty();
        assertThat(Run.files(out)).isEmpty();
    }

    private static void assertHoldsTheMixFrom(Path wav, int second, int seconds) throws IOException {
        var samples = ByteBuffer.wrap(Files.readAllBytes(wav))
                .position(44)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        assertThat(samples.remaining()).isEqualTo(seconds * 48_000);
        float[][] truth = RECORDING.truth();
        double worst = 0;
        for (int frame = second * 48_000; samples.hasRemaining(); frame++) {
            worst = Math.max(worst, Math.abs(samples.get() - (truth[0][frame] + truth[1][frame]) * 16384));
        }
        assertThat(worst).isCloseTo(0, within(1.0));
    }

    private Run clip(String line) {
        return run(line, "--archive", archive);
    }

    private Run run(String line, String option, Object source) {
        var args = new ArrayList<Object>(List.of("clip", option, source, "--out", out));
        args.addAll(List.of(line.split(" ")));
        return Run.orcaclip(args.toArray());
    }
}
