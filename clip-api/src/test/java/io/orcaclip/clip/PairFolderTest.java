package io.orcaclip.clip;

import static io.orcaclip.clip.PairsLab.at;
import static io.orcaclip.clip.PairsLab.row;
import static io.orcaclip.clip.Review.Verdict.ACCEPTED;
import static io.orcaclip.clip.Review.Verdict.REJECTED;
import static io.orcaclip.clip.Review.Verdict.UNREVIEWED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.orcaclip.hls.Archive;
import io.orcaclip.wav.SampleFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PairFolderTest {
    private static final Manifest.Row[] ROWS = {row(0, 2, "a"), row(4, 6, "b"), row(18, 24, "c"), row(30, 32, "d")};
    private static final List<String> REVIEWED = List.of("0-2 calls whale", "21-23 c", "30-32 d");

    @TempDir
    static Path archive;

    private PairsLab lab;
    private Path log;

    @BeforeAll
    static void record() {
        PairsLab.record(archive, 0);
    }

    @BeforeEach
    void batch(@TempDir Path out) {
        lab = new PairsLab(archive, out);
        log = out.resolve("reviews.jsonl");
        lab.batch(ROWS);
    }

    /** The trim moves its pair over midnight. */
    private void correctRejectAndTrim() {
        lab.save(lab.review("a", ACCEPTED).withText(" calls ").withLabel("whale"));
        lab.save(lab.review("b", REJECTED));
        lab.save(lab.review("c", ACCEPTED).withWindow(at(21, 23).window()));
    }

    @Test
    void thePairsFilesFollowTheReviewsAndTheFolderStillListsTheRejected() throws IOException {
        correctRejectAndTrim();
        assertThat(lab.stored()).isEqualTo(REVIEWED);
        assertThat(lab.index())
                .extracting(pair -> pair.get("by").asText())
                .containsExactly("boat 0", "boat 18", "boat 30");
        assertThat(PairFolder.at(lab.out()).pairs())
                .extracting(
                        pair -> pair.row().text(),
                        Pair::verdict,
                        Pair::isCorrected,
                        pair -> pair.original().row().text())
                .containsExactly(
                        tuple("calls", ACCEPTED, true, "a"),
                        tuple("b", REJECTED, false, "b"),
                        tuple("c", ACCEPTED, true, "c"),
                        tuple("d", UNREVIEWED, false, "d"));
    }

    @Test
    void anUnsurePairIsInNoPairsFileButTheFolderGivesItsSoundAndClaim() throws IOException {
        try (Clipper left = lab.builder().channel(Channel.LEFT).build()) {
            left.clipAll(Manifest.of(List.of(Manifest.Row.of(at(8, 9), "e", Map.of("Species", "orca")))));
        }
        lab.save(lab.review("e", Review.Verdict.UNSURE));
        assertThat(lab.stored()).hasSize(4);
        assertThat(PairFolder.at(lab.out()).reviewed())
                .extracting(
                        pair -> pair.row().request().orElseThrow(),
                        Pair::channel,
                        pair -> pair.row().label())
                .containsExactly(tuple(at(8, 9), Channel.LEFT, "orca"));
        assertThat(lab.save(lab.review("e", ACCEPTED).withLabel("")).row().label())
                .isEmpty();
    }

    @Test
    void undoingEverythingGivesTheFirstIndexBackAndOnlyAppends() throws IOException {
        String index = Files.readString(lab.out().resolve("clips/metadata.jsonl"));
        correctRejectAndTrim();
        String logged = Files.readString(log);
        for (String text : List.of("a", "b", "c")) lab.save(lab.review(text, UNREVIEWED));
        assertThat(lab.out().resolve("clips/metadata.jsonl")).hasContent(index);
        assertThat(lab.stored()).hasSize(4);
        assertThat(Files.readString(log)).startsWith(logged).hasLineCount(6);
    }

    @Test
    void aRerunUndoesNoReviewAndBringsColumnsUpToDate() throws IOException {
        correctRejectAndTrim();
        lab.batch(Arrays.stream(ROWS)
                .map(row -> Manifest.Row.of(row.request().orElseThrow(), row.text(), Map.of("by", "new", "Label", "x")))
                .toArray(Manifest.Row[]::new));
        lab.save(lab.review("c", ACCEPTED).withWindow(at(19, 23).window()));
        assertThat(lab.stored()).containsExactly("0-2 calls whale", "19-23 c", "30-32 d");
        assertThat(lab.index()).extracting(pair -> pair.get("by").asText()).containsOnly("new");
    }

    @Test
    void theReviewsAndTheManifestAloneRebuildAFolder(@TempDir Path elsewhere) throws IOException {
        correctRejectAndTrim();
        Clip typed = lab.batch(row(8, 9, "typed")).rows().get(0).clip().orElseThrow();
        PairFolder.at(lab.out()).keep(typed, "typed");
        Files.copy(log, elsewhere.resolve("reviews.jsonl"));
        for (Path file : lab.pairsFiles()) Files.delete(file);
        for (PairsLab each : List.of(lab, new PairsLab(archive, elsewhere))) {
            each.batch(ROWS);
            assertThat(each.stored()).containsExactly("0-2 calls whale", "8-9 typed", "21-23 c", "30-32 d");
        }
    }

    @Test
    void aCrashBeforeThePairsFilesWereWrittenIsMadeGood() throws IOException {
        lab.save(lab.review("a", ACCEPTED).withText("first try"));
        Map<Path, byte[]> before = new HashMap<>();
        for (Path file : lab.pairsFiles()) before.put(file, Files.readAllBytes(file));
        Path applied = lab.out().resolve(".reviews-applied");
        before.put(applied, Files.readAllBytes(applied));
        correctRejectAndTrim();
        for (var file : before.entrySet()) Files.write(file.getKey(), file.getValue());

        assertThat(PairFolder.at(lab.out()).pairs())
                .extracting(pair -> pair.row().text())
                .containsExactly("calls", "b", "c", "d");
        PairFolder.at(lab.out()).applyReviews();
        assertThat(lab.stored()).isEqualTo(REVIEWED);
    }

    @Test
    void aLineTornAtAnyByteLosesNothingElse() throws IOException {
        lab.save(lab.review("a", REJECTED));
        int first = (int) Files.size(log);
        lab.save(lab.review("b", ACCEPTED).withText("Café \ud83d\udc0b"));
        byte[] whole = Files.readAllBytes(log);
        for (int length = first; length < whole.length; length++) {
            Files.write(log, Arrays.copyOf(whole, length));
            assertThat(PairFolder.at(lab.out()).reviewed()).hasSize(length < whole.length - 1 ? 1 : 2);
        }
        Files.write(log, Arrays.copyOf(whole, first + 200));
        lab.save(lab.review("d", ACCEPTED));
        assertThat(PairFolder.at(lab.out()).reviewed())
                .extracting(Pair::verdict)
                .containsExactly(REJECTED, ACCEPTED);
    }

    @Test
    void aDamagedOrNewerLogStopsTheBatchFromUndoingReviews() throws IOException {
        lab.save(lab.review("b", REJECTED));
        String good = Files.readString(log);
        List<byte[]> damaged = List.of(
                good.replace("}}", "},}").getBytes(UTF_8),
                good.replace("rejected", "gone").getBytes(UTF_8),
                good.replace("boat", "b\u00f6at").getBytes(ISO_8859_1),
                ("\ufeff" + good).getBytes(UTF_16LE),
                good.replace("\"schema_version\":1", "\"schema_version\":2").getBytes(UTF_8));
        for (byte[] bytes : damaged) {
            Files.write(log, bytes);
            assertThat(lab.batch(ROWS).rows().get(1).error().orElseThrow())
                    .contains("reviews.jsonl")
                    .containsAnyOf("line 1 is damaged", "newer orcaclip");
        }
        assertThat(lab.stored()).doesNotContain("4-6 b");
    }

    @Test
    void aCorrectionThatEqualsAnotherPairDoesNotTakeItAway() throws IOException {
        lab.batch(row(0, 2, "twin"));
        lab.save(lab.review("a", ACCEPTED).withText("twin"));
        assertThat(lab.stored()).containsOnlyOnce("0-2 twin").doesNotContain("0-2 a");
        lab.save(lab.review("a", REJECTED));
        assertThat(lab.stored()).containsOnlyOnce("0-2 twin").doesNotContain("0-2 a");
    }

    @Test
    void aTrimHasTheSettingsOfItsOwnClipAndNoOtherArchivesAudio(@TempDir Path other) throws IOException {
        var special = lab.builder().sampleRate(16_000).channel(Channel.BOTH).format(SampleFormat.S24);
        try (Clipper clipper = special.build();
                Clipper direct =
                        special.store(ClipStore.directory(other.resolve("out"))).build()) {
            clipper.clipAll(Manifest.of(List.of(row(10, 16, "e"))));
            Review review = lab.review("e", ACCEPTED).withWindow(at(12, 13).window());
            PairsLab.record(other, 1);
            assertThatThrownBy(() ->
                            PairFolder.at(lab.out()).save(review, lab.builder().archive(Archive.at(other))))
                    .hasMessageContaining("has other audio");
            assertThat(lab.save(review).path())
                    .hasSameBinaryContentAs(direct.clip(at(12, 13)).path());
        }
    }

    @Test
    void aReviewThatCannotBeCarriedOutIsNotStored() {
        Review review = lab.review("d", ACCEPTED);
        assertThatThrownBy(() -> lab.save(Review.of(review.id(), "other", REJECTED)))
                .isInstanceOf(NoSuchElementException.class);
        assertThatThrownBy(() -> lab.save(review.withWindow(at(0, 2).window()))).hasMessageContaining("lies outside");
        assertThatThrownBy(() -> lab.save(review.withWindow(at(31, 90).window())))
                .isInstanceOf(GapException.class);
        assertThatThrownBy(() -> review.withText(" ")).hasMessageContaining("blank");
        assertThat(log).doesNotExist();
    }

    /** Four reviewers, each with a pair and a {@code PairFolder} of their own, change their minds beside a batch. */
    @Test
    void reviewersAndABatchSideBySideLoseNothing() throws IOException {
        var tasks = IntStream.range(0, 5).<Runnable>mapToObj(n -> () -> {
            var folder = PairFolder.at(lab.out());
            var random = new Random(n);
            for (int round = 0; round < 12; round++) {
                if (n == 4) {
                    lab.batch(ROWS);
                } else {
                    var verdict = round == 11
                            ? ACCEPTED
                            : List.of(Review.Verdict.values()).get(random.nextInt(3));
                    folder.save(lab.review(ROWS[n].text(), verdict).withText(n + "." + round), lab.builder());
                }
            }
        });
        tasks.map(task -> CompletableFuture.runAsync(task, it -> new Thread(it).start()))
                .toList()
                .forEach(CompletableFuture::join);
        assertThat(lab.stored()).containsExactly("0-2 0.11", "4-6 1.11", "18-24 2.11", "30-32 3.11");
        assertThat(Files.readAllLines(log)).hasSize(48);
    }
}
