package io.orcaclip.clip;

import static io.orcaclip.clip.PairsLab.at;
import static io.orcaclip.clip.Review.Verdict.ACCEPTED;
import static io.orcaclip.clip.Review.Verdict.REJECTED;
import static io.orcaclip.clip.Review.Verdict.UNREVIEWED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A verdict is about a sound and a claim, whatever later lists say. */
class SoundAndClaimTest {
    @TempDir
    static Path archive;

    private PairsLab lab;

    @BeforeAll
    static void record() {
        PairsLab.record(archive, 0);
    }

    @BeforeEach
    void makeLab(@TempDir Path out) {
        lab = new PairsLab(archive, out);
    }

    /** From "18-22 text label". A dash stands for no label. */
    private static Manifest.Row row(String row) {
        String[] words = row.split("[ -]", 4);
        return Manifest.Row.of(
                at(Integer.parseInt(words[0]), Integer.parseInt(words[1])),
                words[2],
                Map.of("label", words[3].replace("-", "")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ACCEPTED | 18-22 a call | 18-22 a whistle   | 18-22 a call
            ACCEPTED | 18-22 a -    | 18-22 a whistle   | 18-22 a
            ACCEPTED | 18-22 a call | 19-23 b call      | 18-22 a call
            ACCEPTED | 18-22 a call | 18-22 b ship      | 18-22 a call, 18-22 b ship
            ACCEPTED | 10-30 a call | 18-22 b call      | 10-30 a call, 18-22 b call
            REJECTED | 18-22 a call | 18-22 b CALL      | ''
            REJECTED | 18-22 a call | 20-24 a call      | ''
            REJECTED | 18-22 a call | 18-22 b call;ship | ''
            REJECTED | 10-30 a call | 21-23 b call      | ''
            REJECTED | 18-22 a call | 21-25 a call      | 21-25 a call
            REJECTED | 18-22 a call | 10-30 a call      | 10-30 a call
            REJECTED | 18-22 a call | 18-22 a ship      | 18-22 a (ship) ship
            REJECTED | 18-22 a -    | 19-23 a -         | ''
            REJECTED | 18-22 a -    | 18-22 b -         | 18-22 b
            UNSURE   | 18-22 a call | 17-21 b call      | ''
            """)
    void aLaterListMakesAPairOnlyOfANewClaim(Review.Verdict verdict, String first, String later, String stored)
            throws IOException {
        lab.batch(row(first));
        lab.save(lab.review("a", verdict));
        for (int run = 0; run < 2; run++) {
            lab.batch(row(later));
            assertThat(String.join(", ", lab.stored())).isEqualTo(stored);
        }
    }

    @Test
    void aRejectionHoldsAtAnotherRateButNotInAnotherChannel() throws IOException {
        lab.batch(row("0-2 a call"));
        lab.save(lab.review("a", REJECTED));
        for (Channel channel : List.of(Channel.MIX, Channel.LEFT)) {
            try (Clipper clipper =
                    lab.builder().sampleRate(16_000).channel(channel).build()) {
                clipper.clipAll(Manifest.of(List.of(row("0-2 " + channel + " call"))));
            }
        }
        assertThat(lab.stored()).containsExactly("0-2 LEFT call");
    }

    @Test
    void aCorrectedLabelAlsoJudgesTheOneThatWasProposed() throws IOException {
        lab.batch(row("0-4 a call"));
        lab.save(lab.review("a", ACCEPTED).withLabel("ship").withWindow(at(1, 2).window()));
        lab.batch(row("0-4 b call"), row("1-2 c ship"));
        assertThat(lab.stored()).containsExactly("1-2 a ship");
    }

    @Test
    void aCaptionFollowsItsLabelOnlyIfItWasMadeFromIt() throws IOException {
        Path list = Files.writeString(lab.out().resolve("list.csv"), """
                feed,start,duration,text,Species
                orcasound_lab,2025-09-12T23:59:40Z,1,,call
                orcasound_lab,2025-09-12T23:59:42Z,1,a call and a boat,call
                """);
        try (Clipper clipper = lab.builder().build()) {
            clipper.clipAll(Manifest.reader().caption("{species}, a close call").read(list));
        }
        lab.batch(Manifest.Row.of(at(4, 5), "", Map.of("class", "call")), row("6-7 call call"));
        for (Pair pair : PairFolder.at(lab.out()).pairs())
            lab.save(pair.review().withLabel("ship"));
        for (Pair pair : PairFolder.at(lab.out()).pairs())
            lab.save(pair.review().withLabel("big_seal"));
        assertThat(lab.stored())
                .containsExactly(
                        "0-1 big_seal, a close call big_seal",
                        "2-3 a call and a boat big_seal",
                        "4-5 An underwater recording of big seal big_seal",
                        "6-7 big_seal big_seal");
        lab.save(lab.review("call", ACCEPTED).withLabel("ship").withText("call"));
        assertThat(lab.stored()).contains("6-7 call ship");
    }

    @Test
    void aStepOverSeveralPairsIsStoredWholeOrNotAtAll() {
        lab.batch(row("0-2 a call"), row("4-6 b call"));
        var step = List.of(lab.review("a", ACCEPTED), lab.review("b", ACCEPTED));
        var folder = PairFolder.at(lab.out());
        lab.save(lab.review("b", REJECTED));
        assertThatThrownBy(() -> folder.saveIf(step, pair -> pair.verdict() == UNREVIEWED, lab.builder()))
                .isInstanceOf(ConcurrentModificationException.class);
        assertThat(folder.pairs()).extracting(Pair::verdict).containsExactly(UNREVIEWED, REJECTED);
    }

    @Test
    void aLabelThatWasUndoneDoesNotComeBackFromFilesThatLag() {
        lab.batch(row("0-2 a call"));
        lab.save(lab.review("a", ACCEPTED).withLabel("seal"));
        var folder = PairFolder.at(lab.out());
        folder.saveIf(List.of(lab.review("a", UNREVIEWED)), pair -> true, lab.builder());
        assertThat(lab.save(lab.review("a", ACCEPTED)).row().label()).isEqualTo("call");
    }

    @Test
    void reviewsAfterADeletedLineStillReachThePairsFiles() throws IOException {
        lab.batch(row("0-2 a x"), row("4-6 b x"), row("8-10 c x"), row("30-32 d x"));
        lab.save(lab.review("a", ACCEPTED));
        lab.save(lab.review("b", REJECTED));
        Path log = lab.out().resolve("reviews.jsonl");
        Files.write(log, Files.readAllLines(log).subList(1, 2));
        lab.save(lab.review("d", ACCEPTED).withText("e"));
        lab.save(lab.review("c", REJECTED));
        assertThat(lab.stored()).containsExactly("0-2 a x", "30-32 e x");
    }

    @Test
    void aVerdictLeavesTheIndexAsABatchWouldWriteIt() throws IOException {
        Manifest.Row[] rows = {row("0-2 a x"), row("4-6 b x"), row("30-32 c x")};
        lab.batch(rows);
        Path index = lab.out().resolve("clips/metadata.jsonl");
        for (Review review : List.of(
                lab.review("a", REJECTED),
                lab.review("b", REJECTED),
                lab.review("c", ACCEPTED).withLabel("y"),
                lab.review("a", UNREVIEWED))) {
            lab.save(review);
            String afterVerdict = Files.readString(index);
            Files.delete(index);
            lab.batch(rows);
            assertThat(index).hasContent(afterVerdict);
        }
    }
}
