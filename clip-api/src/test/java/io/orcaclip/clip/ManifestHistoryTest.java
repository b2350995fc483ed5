package io.orcaclip.clip;

import static io.orcaclip.clip.PairsLab.row;
import static io.orcaclip.clip.Review.Verdict.ACCEPTED;
import static io.orcaclip.clip.Review.Verdict.REJECTED;
import static io.orcaclip.clip.Review.Verdict.UNREVIEWED;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManifestHistoryTest {
    @TempDir
    static Path archive;

    private PairsLab lab;
    private int rate = 48_000;

    @BeforeAll
    static void record() {
        PairsLab.record(archive, 0);
    }

    @BeforeEach
    void makeLab(@TempDir Path out) {
        lab = new PairsLab(archive, out);
    }

    private ManifestHistory run(String name, Manifest.Row... rows) {
        Manifest manifest = Manifest.of(List.of(rows));
        try (Clipper clipper = lab.builder().sampleRate(rate).build()) {
            ManifestHistory history = clipper.history(name, manifest);
            history.record();
            clipper.clipAll(manifest);
            return history;
        }
    }

    private static List<String> described(List<ManifestHistory.Leftover> leftovers) {
        return leftovers.stream()
                .map(it -> it.text() + " " + it.difference() + " " + it.owner())
                .toList();
    }

    @Test
    void changedAndDeletedRowsAreFoundAndRemovedAlsoFromADayThatIsNoLongerTouched() throws IOException {
        run("m", row(0, 2, "same"), row(2, 4, "typo"), row(6, 8, "moved"), row(30, 32, "deleted"));
        ManifestHistory history = run("m", row(0, 2, "same"), row(2, 4, "fixed"), row(10, 12, "moved"));
        assertThat(described(history.leftovers()))
                .containsExactly(
                        "typo TEXT THIS_MANIFEST", "moved WINDOW THIS_MANIFEST", "deleted NO_ROW THIS_MANIFEST");
        assertThat(lab.stored()).hasSize(6);
        assertThat(history.removeLeftovers()).hasSize(3);
        assertThat(lab.stored()).containsExactly("0-2 same", "2-4 fixed", "10-12 moved");
        assertThat(history.leftovers()).isEmpty();
    }

    @Test
    void anotherRateReplacesThePairsOfTheFirst() throws IOException {
        run("m", row(0, 2, "a"));
        rate = 16_000;
        assertThat(described(run("m", row(0, 2, "a")).removeLeftovers())).containsExactly("a AUDIO THIS_MANIFEST");
        assertThat(lab.stored()).containsExactly("0-2 a");
        assertThat(lab.index().get(0).get("file_name").asText()).matches(".*_2s_\\w{8}\\.wav");
    }

    @Test
    void pairsOfOtherManifestsAndOfUnrecordedRunsStay() throws IOException {
        lab.batch(row(0, 3, "unrecorded"));
        run("other", row(4, 6, "shared"), row(8, 10, "theirs"));
        run("m", row(4, 6, "shared"));
        ManifestHistory history = run("m", row(0, 2, "unrecorded"), row(8, 11, "theirs"));
        assertThat(described(history.leftovers())).containsExactly("unrecorded WINDOW OTHER", "shared NO_ROW OTHER");
        assertThat(history.removeLeftovers()).isEmpty();
        assertThat(described(run("other").removeLeftovers()))
                .containsExactly("shared NO_ROW THIS_MANIFEST", "theirs NO_ROW THIS_MANIFEST");
        assertThat(lab.stored()).containsExactly("0-2 unrecorded", "0-3 unrecorded", "8-11 theirs");
    }

    @Test
    void reviewedPairsStayUntilTheirReviewIsUndone() throws IOException {
        run("m", row(0, 2, "a"), row(2, 4, "b"), row(4, 6, "c"));
        lab.save(lab.review("a", ACCEPTED).withText("calls"));
        lab.save(lab.review("b", REJECTED));
        assertThat(run("m", row(0, 2, "a"), row(2, 4, "b"), row(4, 6, "c")).leftovers())
                .isEmpty();
        assertThat(run("m").removeLeftovers()).hasSize(1);
        assertThat(lab.stored()).containsExactly("0-2 calls");
        lab.save(lab.review("b", UNREVIEWED));
        assertThat(described(run("m").removeLeftovers())).containsExactly("b NO_ROW THIS_MANIFEST");
        lab.batch(row(6, 8, "d"));
        assertThat(lab.stored()).containsExactly("0-2 calls", "6-8 d");
    }

    @Test
    void aRowThatFailsTakesNoPairAway() throws IOException {
        run("m", row(0, 2, "a"), row(2, 4, "b"));
        ManifestHistory unreadable = run("m", Manifest.Row.unreadable("a typo", "a", Map.of()), row(2, 4, "b"));
        assertThat(unreadable.canRemove()).isFalse();
        assertThat(unreadable.removeLeftovers()).isEmpty();
        assertThat(run("m", row(900, 902, "a"), row(2, 4, "b")).removeLeftovers())
                .isEmpty();
        assertThat(lab.stored()).containsExactly("0-2 a", "2-4 b");
        assertThat(run("m", row(9, 11, "a"), row(2, 4, "b")).removeLeftovers()).hasSize(1);
    }

    @Test
    void aLeftoverThatOnlyItsDayStillHasIsRemovedToo() throws IOException {
        run("m", row(0, 2, "a"), row(30, 32, "b"));
        Files.delete(lab.out().resolve("clips/metadata.jsonl"));
        assertThat(run("m", row(0, 2, "a")).removeLeftovers()).hasSize(1);
        assertThat(lab.stored()).containsExactly("0-2 a");
    }
}
