package io.orcaclip.training;

import static io.orcaclip.training.Exports.START;
import static io.orcaclip.training.Exports.at;
import static io.orcaclip.training.Exports.column;
import static io.orcaclip.training.Exports.export;
import static io.orcaclip.training.Exports.manifest;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Pair;
import io.orcaclip.clip.PairFolder;
import io.orcaclip.clip.Review;
import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Window;
import io.orcaclip.training.internal.source.BatchFolder;
import io.orcaclip.training.internal.source.CutSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchFolderTest {
    @TempDir
    Path dir;

    private Path archive;
    private Path out;
    private Path set;
    private Clipper.Builder builder;

    @BeforeEach
    void runBatch() throws IOException {
        archive = dir.resolve("archive");
        out = dir.resolve("out");
        set = dir.resolve("set");
        Exports.record(archive, START);
        builder = Clipper.builder()
                .archive(Archive.at(archive))
                .store(ClipStore.directory(out))
                .clockOffset(Duration.ZERO);
        Path rows = manifest(
                dir.resolve("rows.csv"), "text,observer", "0,4,One,A", "10,4,Two,B", "20,4,Three,C", "30,4,Four,D");
        try (Clipper clipper = builder.build()) {
            clipper.clipAll(Manifest.read(rows));
        }
    }

    @Test
    void followsTheReviews() throws IOException {
        PairFolder folder = PairFolder.at(out);
        List<Pair> pairs = folder.pairs();
        folder.save(review(pairs.get(0), Verdict.ACCEPTED).withText("Corrected").withLabel("orca"), builder);
        folder.save(review(pairs.get(1), Verdict.ACCEPTED).withWindow(new Window(at(11), at(12.5))), builder);
        folder.save(review(pairs.get(2), Verdict.REJECTED), builder);

        export(out, "--to", set, "--archive", archive).succeeded();
        Path index = set.resolve("index.csv");
        assertThat(column(index, "text")).containsExactly("Corrected", "Two", "Four");
        assertThat(column(index, "label")).containsExactly("orca", "", "");
        assertThat(column(index, "observer")).containsExactly("A", "B", "D");
        assertThat(column(index, "key")).contains("orcasound_lab_20250912T180011_1p5s");

        export(out, "--to", set, "--archive", archive, "--reviewed-only --replace")
                .succeeded();
        assertThat(column(index, "text")).containsExactly("Corrected", "Two");
        assertThat(column(set.resolve("left-out.csv"), "reason")).containsExactly("rejected", "unreviewed");
        assertThat(Files.readString(set.resolve("README.md")))
                .contains(
                        "| accepted | 2 | yes |",
                        "| unreviewed | 1 | no |",
                        "| rejected | 1 | no |",
                        "rejected ones: 2.");
    }

    @Test
    void cutsOnTheClockOfItsClips() throws IOException {
        export(out, "--to", set, "--archive", archive, "--audio wav").succeeded();
        assertThat(set.resolve("train/orcasound_lab_20250912T180010_4s.wav"))
                .hasSameBinaryContentAs(PairFolder.at(out).pairs().get(1).path());
        export(out, "--to", set, "--archive", archive, "--clock-offset 5").refused("clock offset of 0.0 s");
        export(out, "--to", set, "--archive", archive, "--clock-offset 2").refused("clock offset of 0.0 s");
    }

    /** Nothing here is read from an archive, so a fault cannot send a request to Orcasound. */
    @Test
    void theDefaultArchiveGivesWayToThatOfTheClips() throws IOException {
        Clipper.Builder defaults = Clipper.builder();
        CutSettings.of(List.of(BatchFolder.read(out.resolve("clips")))).applyTo(defaults);
        try (Clipper clipper = defaults.build()) {
            assertThat(clipper.archive().uri()).isEqualTo(Archive.at(archive).uri());
        }
    }

    @Test
    void otherFoldersAndManifestOptionsAreRefused() {
        export(archive, "--to", set, "--archive", archive).refused("holds no pairs");
        export(out, "--to", set, "--archive", archive, "--caption {observer}").refused("--caption is for a manifest");
    }

    private static Review review(Pair pair, Verdict verdict) {
        return Review.of(pair.id(), pair.row().text(), verdict);
    }
}
