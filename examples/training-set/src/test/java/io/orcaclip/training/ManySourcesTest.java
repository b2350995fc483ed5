package io.orcaclip.training;

import static io.orcaclip.training.Exports.START;
import static io.orcaclip.training.Exports.at;
import static io.orcaclip.training.Exports.column;
import static io.orcaclip.training.Exports.export;
import static io.orcaclip.training.Exports.manifest;
import static io.orcaclip.training.Exports.samples;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Pair;
import io.orcaclip.clip.PairFolder;
import io.orcaclip.clip.Review;
import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lists and reviewed folders in one set. A sample is written as "second label", by its start. */
class ManySourcesTest {
    @TempDir
    static Path archive;

    @TempDir
    Path dir;

    private Path set;

    @BeforeAll
    static void record() {
        Exports.record(archive, START);
    }

    @BeforeEach
    void nameTheSet() {
        set = dir.resolve("set");
    }

    @Test
    void aVerdictBeatsAnUnreviewedRowOnTheSameSound() throws IOException {
        Path seed = list("seed.csv", "0.5,3,call", "10,3,call", "21,1,call", "30,3,call", "40,3,call", "50,3,seal");
        Path round = reviewed(
                "round1",
                "0,3,call,accepted",
                "10,3,call,seal",
                "20,3,call,rejected",
                "30,3,call,unsure",
                "50,3,call,rejected");

        run(seed, round, "--window 3").succeeded();
        assertThat(samples(set)).containsExactly("0 call", "10 seal", "40 call", "50 seal");
        assertThat(column(set.resolve("index.csv"), "origin"))
                .containsExactly("round1", "round1", "seed.csv", "seed.csv");
        assertThat(column(set.resolve("left-out.csv"), "reason"))
                .containsExactly("overruled", "overruled", "overruled", "overruled", "rejected", "unsure", "rejected");
    }

    @Test
    void aRejectionTakesOnlyItsWindowsOutOfALongRow() throws IOException {
        Path seed = list("seed.csv", "0,12,call");
        Path round = reviewed("round1", "3.5,3,call,rejected");
        run(seed, round, "--window 3 --rejected-as background").succeeded();
        assertThat(samples(set)).containsExactly("0 call", "3.5 background", "6 call", "9 call");
    }

    @Test
    void rejectedPairsBecomeSamplesWhereNothingElseIsMarked() throws IOException {
        Path seed = list("seed.csv", "30,30,vessel");
        Path round = reviewed(
                "round1",
                "0,3,call,rejected",
                "10,3,call,rejected",
                "12,3,call,accepted",
                "20,3,background,rejected",
                "40,3,call,rejected",
                "70,3,call,rejected",
                "72,3,call,unsure");
        run(seed, round, "--rejected-as background").succeeded();
        assertThat(samples(set)).containsExactly("0 background", "12 call", "30 vessel");
        assertThat(column(set.resolve("index.csv"), "text").get(0)).isEqualTo("Underwater background sound");
    }

    @Test
    void verdictsOfTwoFoldersThatDisagreeAreNamed() throws IOException {
        Path first = reviewed("round1", "0,3,call,accepted", "10,3,call,accepted", "20,3,call,accepted");
        Path second = reviewed("round2", "0.5,3,call,rejected", "10,3,call,seal", "20,3,call,accepted");
        var result = run(first, second, "--rejected-as background");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err())
                .contains("in round1 is accepted as call", "in round2 is rejected as call", "is accepted as seal");
        assertThat(samples(set)).containsExactly("20 call");
        assertThat(column(set.resolve("index.csv"), "origin")).containsExactly("round1;round2");
    }

    @Test
    void aWindowHasTheLabelsOfEveryRowThatSoundsInIt() throws IOException {
        Path seed = list("seed.csv", "0,30,vessel", "9.1,2,seal");
        Path round = reviewed("round1", "21,1,call,accepted");
        run(seed, round, "--window 10").succeeded();
        assertThat(samples(set))
                .containsExactly("0 vessel", "5.1 seal;vessel", "10 seal;vessel", "16.5 call;vessel", "20 call;vessel");
    }

    @Test
    void backgroundBesideAnotherLabelNamesBothLines() throws IOException {
        Path seed =
                list("seed.csv", "0,12,Background", "4,1,call", "20,3,call;background", "30,3,background", "33,1,call");
        var result = run(seed, "--window 3");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err())
                .contains("seed.csv, line 2 says Background, and seed.csv, line 3 says call", "seed.csv, line 4");
        assertThat(samples(set))
                .containsExactly("0 Background", "6 Background", "9 Background", "30 background", "32 call");
    }

    @Test
    void aVerdictSettlesWhatIsBackground() throws IOException {
        Path seed = list("seed.csv", "0,9,background", "20,9,call");
        Path round = reviewed("round1", "4,1,call,accepted", "23,3,background,accepted");
        run(seed, round, "--window 3").succeeded();
        assertThat(samples(set))
                .containsExactly("0 background", "3 call", "6 background", "20 call", "23 background", "26 call");
    }

    @Test
    void noNegativeLiesNearAnythingThatASourceMarks() throws IOException {
        Path seed = Files.writeString(dir.resolve("seed.csv"), """
                feedSlug,start,end,label
                orcasound_lab,%s,,no end
                Nowhere at all!,%s,%s,no feed
                orcasound_lab,soon,%s,no start
                """.formatted(at(100), at(120), at(140), at(160)));
        Path round = reviewed("round1", "0,30,call,accepted", "50,3,,", "70,3,call,unsure");
        PairFolder folder = PairFolder.at(round);
        folder.save(folder.pairs().get(0).review().withWindow(new Window(at(1), at(2))), clipper(round));

        run(seed, round, "--window 1 --negatives 1000 --margin 5 --sample-rate 8000");
        List<String> free = new ArrayList<>(List.of("1 call"));
        for (int[] stretch : new int[][] {{35, 45}, {58, 65}, {78, 95}, {106, 115}, {146, 155}, {166, 239}}) {
            IntStream.range(stretch[0], stretch[1]).forEach(second -> free.add(second + " background"));
        }
        assertThat(samples(set)).startsWith(free.toArray(String[]::new)).hasSizeLessThan(free.size() + 2);
    }

    @Test
    void aFolderIsExportedWithTheChannelThatWasHeard() throws IOException {
        Path left = dir.resolve("left");
        try (Clipper clipper = clipper(left).channel(Channel.LEFT).build()) {
            clipper.clipAll(Manifest.read(list("left.csv", "0,3,call")));
        }
        run(left, "--audio wav").succeeded();
        assertThat(set.resolve("train/orcasound_lab_20250912T180000_3s.wav"))
                .hasSameBinaryContentAs(PairFolder.at(left).pairs().get(0).path());

        Path mixed = reviewed("mixed", "10,3,call,accepted");
        run(left, mixed, "--replace").refused("different channels: mix and left", "--channel");
        run(left, mixed, "--replace --channel mix").succeeded();
    }

    @Test
    void jitterPutsEachShortRowSomewhereInsideItsWindow() throws IOException {
        Path seed = list(
                "seed.csv",
                IntStream.range(1, 40).mapToObj(i -> 5 * i + ",0.5,call").toArray(String[]::new));
        run(seed, "--window 3 --jitter --sample-rate 8000").succeeded();
        List<Double> leads = new ArrayList<>();
        for (String sample : samples(set))
            leads.add(5 * (leads.size() + 1) - Double.parseDouble(sample.split(" ", -1)[0]));
        assertThat(leads)
                .hasSize(39)
                .allMatch(lead -> lead >= 0 && lead <= 2.5)
                .anyMatch(lead -> lead < 0.5)
                .anyMatch(lead -> lead > 2);
        assertThat(column(set.resolve("index.csv"), "start")).allMatch(time -> time.matches(".{19}\\.\\d{6}Z"));

        assertThat(run(seed, "--window 3 --jitter --sample-rate 8000").out()).contains("train: unchanged");
        assertThat(run(seed, "--window 3 --jitter --seed 1 --replace --dry-run").out())
                .contains("39 added, 39 removed");
    }

    @Test
    void eachRunAndADryRunSayWhatChanges() throws IOException {
        Path seed = list("seed.csv", "0,3,call", "10,3,call", "20,3,call");
        assertThat(run(seed).succeeded().err()).contains("The train split has only one class, call");

        Path round =
                reviewed("round1", "0,3,call,seal", "10,3,call,rejected", "30,3,call,accepted", "40,3,call,accepted");
        String changes = "train: 2 added, 1 removed, 1 relabelled";
        assertThat(run(seed, round, "--dry-run").out()).contains(changes);
        var result = run(seed, round).succeeded();
        assertThat(result.out()).contains(changes);
        assertThat(result.err()).isEmpty();
        run(seed).refused("another source");
    }

    private Exports.Result run(Object... args) {
        return export(Stream.concat(Stream.of(args), Stream.of("--to", set, "--archive", archive))
                .toArray());
    }

    /** Each row is "second,duration,label". */
    private Path list(String name, String... rows) throws IOException {
        return manifest(dir.resolve(name), "label", rows);
    }

    /** Each row is "second,duration,label,verdict". A label in place of the verdict corrects the pair and accepts it. */
    private Path reviewed(String name, String... rows) throws IOException {
        Path out = dir.resolve(name);
        try (Clipper clipper = clipper(out).build()) {
            clipper.clipAll(Manifest.read(manifest(dir.resolve(name + ".csv"), "label,decision", rows)));
        }
        PairFolder folder = PairFolder.at(out);
        for (Pair pair : folder.pairs()) {
            String decision = pair.row().columns().get("decision");
            Optional<Verdict> verdict = Stream.of(Verdict.values())
                    .filter(one -> one.name().equalsIgnoreCase(decision))
                    .findFirst();
            Review review = Review.of(pair.id(), pair.row().text(), verdict.orElse(Verdict.ACCEPTED));
            folder.save(verdict.isPresent() ? review : review.withLabel(decision), clipper(out));
        }
        return out;
    }

    private static Clipper.Builder clipper(Path out) {
        return Clipper.builder().archive(Archive.at(archive)).store(ClipStore.directory(out));
    }
}
