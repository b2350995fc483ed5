package io.orcaclip.testarchive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {
    private static final long EPOCH = 1_757_670_898;
    private static final Recording EIGHT_SECONDS = Recording.of(Signal.noiseAndSweep(1), 8, 2);

    @TempDir
    Path archive;

    @Test
    void theTruthIsTheSignalWithNoDelay() {
        Signal tone = Signal.tone(997, 0.5);
        float[] truth = Recording.of(tone, 2, 1).truth()[0];

        assertThat(truth).hasSize(94 * 1024);
        double squares = 0;
        for (int n = 4096; n < truth.length; n++) {
            squares += Math.pow(truth[n] - tone.at(0, n, 48_000), 2);
        }
        // A delay of one frame would make this 0.046.
        assertThat(Math.sqrt(squares / truth.length)).isLessThan(0.025);
    }

    @Test
    void equalArgumentsShareOneEncoding() {
        assertThat(Recording.of(Signal.noiseAndSweep(1), 8, 2)).isSameAs(EIGHT_SECONDS);
    }

    @Test
    void ffmpegDecodesTheFolderToTheTruth() throws Exception {
        Recording recording = EIGHT_SECONDS.repeated(3);
        Path folder = recording.writeFolder(archive.resolve("100%d full"), "rpi_a", EPOCH, Form.LEGACY);
        Path joined = archive.resolve("joined.ts");
        try (var out = Files.newOutputStream(joined)) {
            for (int n = 0; n < 3; n++) {
                Files.copy(folder.resolve("live00" + n + ".ts"), out);
            }
        }

        FloatBuffer decoded = ByteBuffer.wrap(run("ffmpeg", "-i", joined, "-f", "f32le", "-"))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();

        float[][] truth = recording.truth();
        assertThat(decoded.limit()).isEqualTo(2 * 24 * 48_000).isEqualTo(2 * truth[0].length);
        double worst = 0;
        for (int i = 0; i < decoded.limit(); i++) {
            worst = Math.max(worst, Math.abs(decoded.get(i) - truth[i % 2][i / 2]));
        }
        assertThat(worst).isLessThan(1e-6);
    }

    @Test
    void segmentsStartWhereTheRecordingSaysAndAreStampedAsOnANode() throws Exception {
        Recording recording = EIGHT_SECONDS.repeated(7);
        Path folder = recording.writeFolder(archive, "rpi_a", EPOCH, Form.LEGACY);

        assertThat(folder.toFile().list()).hasSize(recording.segments() + 1);
        for (int n : new int[] {0, 3, 4, 5}) {
            Path segment = folder.resolve("live00" + n + ".ts");
            byte[] lines = run("ffprobe", "-show_entries", "packet=pts", "-of", "default=nw=1:nk=1", segment);
            List<String> stamps = new String(lines, UTF_8).lines().toList();
            long start = recording.segmentStartFrame(n);
            assertThat(Long.parseLong(stamps.get(0))).isEqualTo(126_000 + start * 90 / 48);
            assertThat(stamps.size() * 1024L).isEqualTo(recording.segmentStartFrame(n + 1) - start);
        }
    }

    @Test
    void eachFormHasItsPlaylists() throws IOException {
        Recording recording = EIGHT_SECONDS.repeated(15);
        Path rolling = recording.writeFolder(archive, "rpi_a", EPOCH, Form.ROLLING);
        Path dated = recording.writeFolder(archive, "rpi_b", EPOCH, Form.DATED);
        Path legacy = recording.writeFolder(archive, "rpi_a", EPOCH - 1000, Form.LEGACY);

        assertThat(legacy.resolve("live.m3u8"))
                .content()
                .contains("#EXTINF:10.005333,\nlive002.ts\n#EXTINF:9.984000,\nlive003.ts\n")
                .endsWith("live011.ts\n");
        assertThat(dated.resolve("live.m3u8"))
                .hasSameTextualContentAs(rolling.resolve("archive.m3u8"))
                .content()
                .contains("#EXTINF:10.005333,\n#EXT-X-PROGRAM-DATE-TIME:2025-09-12T02:55:10.005-0700\nlive001.ts\n");
        assertThat(rolling.resolve("live.m3u8"))
                .content()
                .contains("#EXT-X-MEDIA-SEQUENCE:2\n", "live002.ts")
                .doesNotContain("live001.ts");
        assertThat(Files.readString(archive.resolve("rpi_a/latest.txt"))).isEqualTo(EPOCH + "\n");
    }

    private static byte[] run(String program, Object... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(Needs.program(program).toString(), "-v", "error"));
        List.of(arguments).forEach(argument -> command.add(argument.toString()));
        Process process =
                new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
        byte[] output = process.getInputStream().readAllBytes();
        assertThat(process.waitFor()).isZero();
        return output;
    }
}
