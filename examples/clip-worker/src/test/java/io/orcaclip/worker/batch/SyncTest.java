package io.orcaclip.worker.batch;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.Needs;
import io.orcaclip.worker.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SyncTest {
    private static final String FIRST = "00,1,typo 10,1,moved 20,1,deleted";
    private static final String SECOND = "00,1,fixed 10,2,moved";

    private Path dir;

    @BeforeEach
    void runTheFirstVersion(@TempDir Path root) throws IOException {
        dir = root.resolve("project");
        assertThat(batch("clips.csv", FIRST).err()).isEmpty();
    }

    /** Each row is "second,duration,text". */
    private Run batch(String name, String rows, String... options) throws IOException {
        Path manifest = dir.resolve(name);
        Files.createDirectories(manifest.getParent());
        Files.writeString(
                manifest,
                "feed,start,duration,text\n"
                        + rows.replaceAll("(\\w+)(,\\S+) ?", "orcasound_lab,2025-09-12T10:00:$1Z$2\n"));
        Path sample = Needs.root().resolve("examples/sample-archive");
        return Run.orcaclip(Stream.concat(
                        Stream.of("batch", manifest, "--archive", sample, "--out", dir.resolve("out")),
                        Stream.of(options))
                .toArray());
    }

    private List<String> texts() throws IOException {
        return Samples.pairs(dir.resolve("out")).findValuesAsText("text");
    }

    @Test
    void aRunWarnsOfEachKindOfLeftoverUntilSyncRemovesThem() throws IOException {
        assertThat(batch("clips.csv", SECOND).err())
                .contains(
                        "also keep 1 text from other runs, such as 'typo'",
                        "the earlier window of 1 row, such as 'moved'",
                        "1 pair that this manifest no longer has, such as 'deleted'",
                        "run it with --sync");
        assertThat(texts()).hasSize(5);
        Run sync = batch("clips.csv", SECOND, "--sync");
        assertThat(sync.out()).contains("Removed 3 pairs");
        assertThat(sync.err()).isEmpty();
        assertThat(texts()).containsExactly("fixed", "moved");
    }

    @Test
    void aRunWarnsOfOneMomentAtTwoRates() throws IOException {
        assertThat(batch("clips.csv", FIRST, "--sample-rate", "16000").err())
                .contains("3 moments twice, at two sample rates");
        assertThat(batch("clips.csv", FIRST, "--sample-rate", "16000", "--sync", "--json")
                        .json()
                        .get("removed")
                        .asInt())
                .isEqualTo(3);
        assertThat(texts()).hasSize(3);
    }

    @Test
    void aDryRunListsWhatWouldGo() throws Exception {
        var before = Samples.fingerprint(dir.resolve("out"));
        Run run = batch("clips.csv", SECOND, "--sync", "--dry-run");
        assertThat(run.err()).contains("would remove 'deleted'");
        assertThat(run.out()).contains("Would remove 3 pairs");
        assertThat(Samples.fingerprint(dir.resolve("out"))).isEqualTo(before);
    }

    @Test
    void aManifestIsKnownByItsPathFromTheOutput() throws IOException {
        assertThat(batch("other/clips.csv", "30,1,other", "--sync").out()).contains("Removed 0 pairs");
        dir = Files.move(dir, dir.resolveSibling("moved"));
        batch("other/../clips.csv", SECOND, "--sync");
        assertThat(texts()).containsExactly("fixed", "moved", "other");
    }

    @Test
    void anUnreadableRowStopsTheRemoval() throws IOException {
        Run run = batch("clips.csv", "xx,1,typo", "--sync");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("--sync removed nothing");
        assertThat(texts()).hasSize(3);
    }
}
