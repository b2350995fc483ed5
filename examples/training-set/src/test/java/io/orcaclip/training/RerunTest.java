package io.orcaclip.training;

import static io.orcaclip.training.Exports.START;
import static io.orcaclip.training.Exports.contents;
import static io.orcaclip.training.Exports.export;
import static io.orcaclip.training.Exports.manifest;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Archive;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happened before, a run ends with the bytes of an undisturbed one, and loses nobody's files. */
@Timeout(180)
class RerunTest {
    @TempDir
    static Path archive;

    @TempDir
    Path dir;

    @BeforeAll
    static void record() {
        Exports.record(archive, START);
    }

    @ParameterizedTest
    @CsvSource({"webdataset --shard-size 3, train/1.tar", "audiofolder, train/orcasound_lab_20250912T180001_1s.flac"})
    void aRerunCutsOnlyWhatIsNewOrDamaged(String layout, String damaged) throws IOException {
        Path set = dir.resolve("set");
        try (var bucket = LoopbackBucket.serve(archive)) {
            String options = "--archive " + bucket.uri() + " --window 1 --layout " + layout;
            Path rows = manifest(dir.resolve("rows.csv"), "text", "0,8,Calls", "20,2,Gone later");
            export(rows, "--to", set, options).succeeded();
            var first = contents(set);
            int requests = bucket.requests().size();

            assertThat(export(rows, "--to", set, options).succeeded().out()).contains("10 reused");
            assertThat(bucket.requests()).hasSize(requests);
            assertThat(contents(set)).isEqualTo(first);

            byte[] bytes = Files.readAllBytes(set.resolve(damaged));
            bytes[2000] ^= 1;
            Files.write(set.resolve(damaged), bytes);
            assertThat(export(rows, "--to", set, options).succeeded().out()).contains("9 reused");
            assertThat(contents(set)).isEqualTo(first);

            manifest(rows, "text", "0,8,Better text", "30,1,New");
            assertThat(export(rows, "--to", set, options).succeeded().out()).contains("8 reused");
            export(rows, "--to", dir.resolve("fresh"), options).succeeded();
            assertThat(contents(set)).isEqualTo(contents(dir.resolve("fresh")));
            assertThat(export(rows, "--to", set, options, "--force").succeeded().out())
                    .doesNotContain("reused");
        }
    }

    @Test
    void aKilledProcessIsResumed() throws Exception {
        Path rows = manifest(dir.resolve("rows.csv"), "text", "0,150,Calls");
        String options = "--window 1 --layout webdataset --shard-size 16 --negatives 10 --margin 10";
        Path set = dir.resolve("set");
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        var command = new ProcessBuilder(
                java.toString(), "-cp", System.getProperty("java.class.path"), Exports.class.getName());
        command.command().addAll(List.of(Exports.words(rows, "--to", set, "--archive", archive, options)));
        Process child = command.redirectError(Redirect.INHERIT).start();
        try {
            Path journal = set.resolve(".orcaclip-export/audio/samples.tsv");
            while (child.isAlive() && (!Files.exists(journal) || Files.size(journal) < 500)) Thread.sleep(2);
        } finally {
            child.destroyForcibly().waitFor();
        }
        assertThat(set.resolve("README.md")).doesNotExist();

        assertThat(export(rows, "--to", set, "--archive", archive, options)
                        .succeeded()
                        .out())
                .contains("reused");
        export(rows, "--to", dir.resolve("fresh"), "--archive", archive, options)
                .succeeded();
        assertThat(contents(set)).isEqualTo(contents(dir.resolve("fresh")));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void aRunThatEndsWhilePackingLeavesNoPartOfASet(int packed) throws IOException {
        var builder = Clipper.builder().archive(Archive.at(archive));
        var set = TrainingSet.of(Manifest.read(manifest(dir.resolve("rows.csv"), "text", "0,10,Calls")))
                .window(Duration.ofSeconds(1))
                .layout(Layout.WEBDATASET)
                .shardSize(4);
        set.export(builder, dir.resolve("fresh"));

        set.listener((stage, done, total) -> {
            if (stage.equals("Packing") && done == packed) throw new CancellationException();
        });
        assertThatThrownBy(() -> set.export(builder, dir.resolve("set"))).isInstanceOf(CancellationException.class);
        assertThat(dir.resolve("set").toFile().list()).containsExactly(".orcaclip-export");

        assertThat(set.listener((stage, done, total) -> {})
                        .export(builder, dir.resolve("set"))
                        .reused())
                .isEqualTo(10);
        assertThat(contents(dir.resolve("set"))).isEqualTo(contents(dir.resolve("fresh")));
    }

    @Test
    void aFolderWithSomethingElseIsRefused() throws IOException {
        Path rows = manifest(dir.resolve("rows.csv"), "text", "0,2,Calls");
        Path set = Files.createDirectory(dir.resolve("set"));
        Files.writeString(set.resolve("README.md"), "Mine");
        export(rows, "--to", set, "--archive", archive, "--replace").refused("README.md", "no export wrote");
        assertThat(set.toFile().list()).containsExactly("README.md");
        Files.delete(set.resolve("README.md"));

        export(rows, "--to", set, "--archive", archive).succeeded();
        var first = contents(set);
        export(rows, "--to", set, "--archive", archive, "--sample-rate 16000").refused("other settings", "--replace");
        export(Files.copy(rows, dir.resolve("other.csv")), "--to", set, "--archive", archive)
                .refused("another source");
        Files.writeString(set.resolve("train/notes.txt"), "Mine");
        export(rows, "--to", set, "--archive", archive, "--replace").refused("notes.txt");
        Files.delete(set.resolve("train/notes.txt"));
        assertThat(contents(set)).isEqualTo(first);

        Files.writeString(set.resolve("README.md"), "My own card");
        export(rows, "--to", set, "--archive", archive).refused("has been edited");
        assertThat(export(rows, "--to", set, "--archive", archive, "--replace --layout webdataset")
                        .succeeded()
                        .out())
                .contains("1 reused");
        assertThat(set.resolve("train").toFile().list()).containsExactlyInAnyOrder("0.tar", "sizes.json");
    }

    @Test
    void aPaddedSampleIsCutAgainOnceItsAudioHasArrived() throws IOException {
        Path growing = dir.resolve("growing");
        Recording sea = Recording.of(Signal.noiseAndSweep(1), 8, 2);
        sea.repeated(2).writeFolder(growing, "rpi_orcasound_lab", START.getEpochSecond() - 2, Form.LEGACY);
        Path rows = manifest(dir.resolve("rows.csv"), "text", "15,1.04,Calls");
        export(rows, "--to", dir.resolve("set"), "--archive", growing).succeeded();
        var padded = contents(dir.resolve("set/train"));

        sea.repeated(3).writeFolder(growing, "rpi_orcasound_lab", START.getEpochSecond() - 2, Form.LEGACY);
        export(rows, "--to", dir.resolve("set"), "--archive", growing).succeeded();
        export(rows, "--to", dir.resolve("fresh"), "--archive", growing).succeeded();
        assertThat(contents(dir.resolve("set/train")))
                .isEqualTo(contents(dir.resolve("fresh/train")))
                .isNotEqualTo(padded);
    }

    @Test
    void aRowThatHasBecomeUnreadableCostsNoSampleUnlessThatIsAllowed() throws IOException {
        Path set = dir.resolve("set");
        Path rows = manifest(dir.resolve("rows.csv"), "text", "0,2,Calls", "10,2,Clicks");
        export(rows, "--to", set, "--archive", archive).succeeded();
        Object audio = Files.getAttribute(set.resolve("train/orcasound_lab_20250912T180000_2s.flac"), "fileKey");

        manifest(rows, "text", "0,2,Calls", "10,two,Clicks");
        assertThat(export(rows, "--to", set, "--archive", archive).err())
                .contains("line 3", "left as it was", "--allow-failures");
        assertThat(Exports.samples(set)).hasSize(2);
        assertThat(export(rows, "--to", set, "--archive", archive, "--allow-failures")
                        .status())
                .isEqualTo(1);
        assertThat(Exports.samples(set)).hasSize(1);
        assertThat(Files.getAttribute(set.resolve("train/orcasound_lab_20250912T180000_2s.flac"), "fileKey"))
                .as("unchanged audio is not copied")
                .isEqualTo(audio);
    }

    @Test
    void aWrongArchiveDoesNotCostTheSetThatIsThere() throws IOException {
        Path rows = manifest(dir.resolve("rows.csv"), "text", "0,2,Calls");
        export(rows, "--to", dir.resolve("set"), "--archive", archive).succeeded();
        var train = contents(dir.resolve("set/train"));
        assertThat(export(rows, "--to", dir.resolve("set"), "--archive", dir).status())
                .isEqualTo(1);
        assertThat(contents(dir.resolve("set/train"))).isEqualTo(train);
        assertThat(export(rows, "--to", dir.resolve("set"), "--archive", archive)
                        .succeeded()
                        .out())
                .contains("1 reused");
    }
}
