package io.orcaclip.compatibility;

import static io.orcaclip.compatibility.Build.CURRENT;
import static io.orcaclip.compatibility.Build.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From healthy archives, both builds write WAVs with the same paths and bytes. */
class SameAudioTest {
    private static final long EPOCH = 1_757_671_168;

    @TempDir
    static Path folder;

    /** Noise substitution is on, as on real nodes, so the samples also show where each decoder was started. */
    @BeforeAll
    static void writeArchive() throws IOException {
        Path archive = folder.resolve("archive");
        Recording stereo =
                Recording.of(Signal.noiseAndSweep(1), 16, 2, 48_000, true).repeated(8);
        Recording mono =
                Recording.of(Signal.noiseAndSweep(2), 16, 1, 48_000, true).repeated(8);
        stereo.writeFolder(archive, "rpi_legacy", EPOCH, Form.LEGACY);
        mono.writeFolder(archive, "rpi_dated", EPOCH, Form.DATED);
        stereo.writeFolder(archive, "rpi_rolling", EPOCH, Form.ROLLING);
        Recording.of(Signal.noiseAndSweep(3), 32, 2, 44_100, true).writeFolder(archive, "rpi_cd", EPOCH, Form.LEGACY);
        mono.writeFolder(archive, "rpi_legacy", EPOCH + 150, Form.DATED);

        List<String> rows = new ArrayList<>();
        for (String feed : List.of("legacy", "dated", "rolling")) {
            rows.addAll(List.of(row(feed, 0, 3), row(feed, 8.25, 33.5), row(feed, 110.02, 121)));
        }
        rows.addAll(List.of(row("cd", 9.5, 21), row("legacy", 155, 163)));
        writeManifest("synthetic.csv", rows);
        writeManifest("restart.csv", List.of(row("legacy", 120, 160)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--channel mix",
                "--sample-rate 16000 --channel left",
                "--sample-rate 44100 --channel both --format s24",
                "--sample-rate 96000 --channel right --format f32 --clock-offset 1.5",
                "--decoder process --channel both --format f32",
                "--decoder process --sample-rate 22050"
            })
    void legacyDatedAndRollingFolders(String options) throws Exception {
        assertSameWavs("synthetic.csv", "--archive archive " + options);
    }

    @Test
    void aRestartFilledWithSilence() throws Exception {
        assertSameWavs("restart.csv", "--archive archive --gaps silence");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--channel both", "--decoder process --sample-rate 16000"})
    void realSegments(String options, @TempDir Path archive) throws Exception {
        Path real = Needs.shared("data/segments");
        List<String> rows = new ArrayList<>(List.of(row("stream_start", 0, 30), row("stream_start", 12.5, 24)));
        for (Path file : Differences.files(real, "")) {
            String feed = file.getName(0).toString().replace('-', '_');
            Path node = Files.createDirectories(archive.resolve("rpi_" + feed + "/hls/" + EPOCH));
            Files.copy(real.resolve(file), node.resolve(file.getFileName()));
            if (feed.equals("single")) {
                int start = 10 * Integer.parseInt(file.getFileName().toString().replaceAll("\\D", ""));
                rows.add(row(feed, start + 1, start + 9));
            }
        }
        writeManifest("real.csv", rows);
        assertSameWavs("real.csv", "--archive " + archive.toUri() + " " + options);
    }

    @Test
    void oneChangedByteAndAMovedFileAreNoticed(@TempDir Path released, @TempDir Path current) throws IOException {
        for (String name : List.of("same.wav", "changed.wav", "moved.wav")) {
            Files.write(released.resolve(name), new byte[] {1, 2, 3});
        }
        Files.write(current.resolve("same.wav"), new byte[] {1, 2, 3});
        Files.write(current.resolve("changed.wav"), new byte[] {1, 2, 4});
        Files.write(current.resolve("elsewhere.wav"), new byte[] {1, 2, 3});
        assertThat(Differences.inFiles(released, current, ".wav"))
                .containsExactly("changed.wav has other bytes", "moved.wav is absent");
    }

    private static void assertSameWavs(String manifest, String options) throws Exception {
        Path released = Files.createTempDirectory(folder, "released");
        Path current = Files.createTempDirectory(folder, "current");
        RELEASE.run(folder, "batch " + manifest + " " + options + " --out " + released.getFileName());
        CURRENT.run(folder, "batch " + manifest + " " + options + " --out " + current.getFileName());
        assertThat(Differences.files(released, ".wav"))
                .hasSize(Files.readAllLines(folder.resolve(manifest)).size() - 1);
        assertThat(Differences.inFiles(released, current, ".wav")).isEmpty();
    }

    /** The times are seconds into a folder's audio. */
    private static String row(String feed, double start, double end) {
        Instant first = Instant.ofEpochSecond(EPOCH + 2);
        return feed + "," + first.plusMillis(Math.round(start * 1000)) + "," + first.plusMillis(Math.round(end * 1000));
    }

    private static void writeManifest(String name, List<String> rows) throws IOException {
        Files.writeString(folder.resolve(name), "feedSlug,start,end\n" + String.join("\n", rows) + "\n");
    }
}
