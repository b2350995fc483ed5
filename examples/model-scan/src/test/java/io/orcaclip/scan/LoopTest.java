package io.orcaclip.scan;

import static io.orcaclip.scan.Fixtures.audio;
import static io.orcaclip.scan.Fixtures.run;
import static io.orcaclip.testarchive.PracticeArchive.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Pair;
import io.orcaclip.clip.PairFolder;
import io.orcaclip.clip.Review;
import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.testarchive.PracticeArchive;
import io.orcaclip.wav.SampleFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built-in features and the examples of a search, on made-up calls and decoys. Only the first day is scanned. */
class LoopTest {
    @TempDir
    static Path archive;

    @TempDir
    static Path scan;

    private static List<Manifest.Row> truth;

    @TempDir
    Path dir;

    @BeforeAll
    static void scanTheArchive() throws IOException {
        PracticeArchive.write(archive, 2, 2, 400);
        truth = Manifest.read(archive.resolve("truth.csv")).rows();
        assertThat(run(
                                "scan",
                                "--archive",
                                archive,
                                "--feed",
                                "orcasound_lab",
                                "--start",
                                START,
                                "--duration",
                                400,
                                "--to",
                                scan)
                        .out())
                .contains("199 computed");
    }

    private static List<Manifest.Row> sounds(String label, int day, int count) {
        return truth.subList(40 * day, 40 * day + 40).stream()
                .filter(row -> row.label().equals(label))
                .limit(count)
                .toList();
    }

    private static ClipRequest soundOf(Manifest.Row row) {
        return row.request().orElseThrow();
    }

    private static String heard(ClipRequest sound) {
        return truth.stream()
                .filter(row -> soundOf(row).window().overlap(sound.window()).isPresent())
                .map(Manifest.Row::label)
                .findFirst()
                .orElse("noise");
    }

    private static List<String> heard(List<Event> events) {
        return events.stream().map(event -> heard(event.sound())).toList();
    }

    private static void assertNoneCovered(List<Event> events, List<Manifest.Row> rows) {
        assertThat(events)
                .isNotEmpty()
                .allSatisfy(event -> assertThat(rows)
                        .noneMatch(row -> soundOf(row)
                                .window()
                                .overlap(event.sound().window())
                                .isPresent()));
    }

    private Path reviewed(List<Manifest.Row> rows, Function<Pair, Review> judge) {
        Path folder = dir.resolve("round");
        try (Clipper clipper = audio(archive).store(ClipStore.directory(folder)).build()) {
            clipper.clipAll(Manifest.of(rows));
        }
        PairFolder.at(folder).pairs().forEach(pair -> PairFolder.at(folder).save(judge.apply(pair), audio(archive)));
        return folder;
    }

    private static Review verdict(Pair pair, Verdict verdict) {
        return Review.of(pair.id(), pair.row().text(), verdict);
    }

    private static Manifest.Row claimed(ClipRequest sound, String label) {
        return Manifest.Row.of(sound, "a candidate", Map.of("label", label));
    }

    @ParameterizedTest
    @CsvSource({"orca, 4, 0, 8", "orca, 4, 1, 10", "orca, 1, 0, 5", "knocks, 2, 1, 4", "hum, 2, 1, 4", "hiss, 2, 1, 4"})
    void examplesInTheScanOrOutsideItFindTheirKind(String label, int count, int day, int top) throws IOException {
        List<Manifest.Row> examples = sounds(label, day, count);
        List<Event> events =
                Find.in(scan).like("examples", Manifest.of(examples)).top(top).run();
        assertThat(heard(events)).hasSize(top).containsOnly(label);
        assertThat(events).extracting(Event::label).containsOnly(label);
        assertNoneCovered(events, examples);
    }

    @Test
    void markedStretchesThatAreMostlyNoiseTeachTheirCalls() throws IOException {
        List<Manifest.Row> stretches = sounds("orca", 1, 8).stream()
                .map(row -> ClipRequest.feed("orcasound_lab")
                        .from(soundOf(row).start().minusSeconds(3))
                        .lasting(Duration.ofSeconds(11)))
                .map(sound -> claimed(sound, "orca"))
                .toList();
        assertThat(heard(Find.in(scan)
                        .like("long", Manifest.of(stretches))
                        .top(10)
                        .run()))
                .containsOnly("orca");
    }

    @Test
    void rejectionsPushTheirKindDownAndNoVerdictIsAskedForAgain() throws IOException {
        // One example in two is wrong, so the first round offers hum as well.
        Manifest seed = Manifest.of(List.of(
                claimed(soundOf(sounds("orca", 1, 1).get(0)), "orca"),
                claimed(soundOf(sounds("hum", 1, 1).get(0)), "orca")));
        List<Event> first = Find.in(scan).like("seed", seed).top(8).run();
        assertThat(heard(first)).contains("hum");

        List<Manifest.Row> offered =
                first.stream().map(event -> claimed(event.sound(), "orca")).toList();
        Path round = reviewed(
                offered,
                pair -> verdict(pair, heard(soundOf(pair.row())).equals("orca") ? Verdict.ACCEPTED : Verdict.REJECTED));
        List<Event> second = Find.in(scan).like("seed", seed).like(round).top(6).run();
        assertThat(heard(second)).containsOnly("orca");
        assertNoneCovered(Find.in(scan).like("seed", seed).like(round).top(1000).run(), offered);
    }

    @Test
    void eachKindOfVerdictCountsAsItShouldAndBeatsAList() throws IOException {
        List<Manifest.Row> calls = sounds("orca", 0, 7);
        List<Manifest.Row> rows = calls.subList(0, 6).stream()
                .map(row -> claimed(soundOf(row), calls.indexOf(row) == 4 ? "seal" : "Orca"))
                .toList();
        List<Verdict> verdicts = List.of(
                Verdict.ACCEPTED,
                Verdict.REJECTED,
                Verdict.UNSURE,
                Verdict.ACCEPTED,
                Verdict.REJECTED,
                Verdict.UNREVIEWED);
        Path round = reviewed(rows, pair -> {
            int index = calls.stream().map(LoopTest::soundOf).toList().indexOf(soundOf(pair.row()));
            return index == 3
                    ? verdict(pair, Verdict.ACCEPTED).withLabel("vessel")
                    : verdict(pair, verdicts.get(index));
        });
        var notes = new StringBuilder();
        List<Manifest.Row> listed = List.of(calls.get(1), calls.get(2), calls.get(3), calls.get(6));
        List<Event> events = Find.in(scan)
                .like("list", Manifest.of(listed))
                .like(round)
                .label("orca")
                .notes(notes::append)
                .run();

        assertThat(notes).contains("2 examples, against 2 that");
        assertNoneCovered(events, calls.subList(0, 5));
        assertThat(events)
                .anyMatch(event -> event.sound()
                        .window()
                        .overlap(soundOf(calls.get(5)).window())
                        .isPresent());
        assertThat(run("find", scan, "--like", round).err()).contains("labels Orca, vessel", "--label");
        assertThat(run("find", scan, "--like", round, "--label", "seal").err()).contains("no example of 'seal'");
    }

    @ParameterizedTest
    @CsvSource({"44100, S16", "16000, F32", "96000, S24"})
    void aWavOfAnyRateIsMostLikeTheWindowThatItWasCutFrom(int rate, SampleFormat format) throws IOException {
        ClipRequest window = Find.in(scan)
                .like("one", Manifest.of(sounds("orca", 1, 1)))
                .run()
                .get(0)
                .sound();
        Path clip;
        try (Clipper clipper = audio(archive)
                .sampleRate(rate)
                .format(format)
                .store(ClipStore.directory(dir))
                .build()) {
            clip = clipper.clip(window).path();
        }
        Event best = Find.in(scan)
                .like(Files.copy(clip, dir.resolve("bare.wav")))
                .run()
                .get(0);
        assertThat(best.sound()).isEqualTo(window);
        assertThat(best.confidence()).isGreaterThan(0.9995);
        assertNoneCovered(Find.in(scan).like(clip).run(), List.of(claimed(window, "")));
    }

    @Test
    void aFolderOfShortWavsFindsTheirKind() throws IOException {
        Path wavs = Files.createDirectory(dir.resolve("wavs"));
        try (Clipper clipper = audio(archive).store(ClipStore.directory(dir)).build()) {
            for (Manifest.Row call : sounds("orca", 1, 5)) {
                Files.copy(clipper.clip(soundOf(call)).path(), wavs.resolve(call.line() + ".WAV"));
            }
        }
        assertThat(heard(Find.in(scan).like(wavs).top(6).run())).containsOnly("orca");
    }

    @Test
    void aScanOfRowsReportsThoseThatItCannotReadAndAPeriodWithoutAudioFails() throws IOException {
        Path list = Files.writeString(dir.resolve("list.csv"), "Heard;label\n2025-09-12 03:00:10;orca\nsoon;orca\n");
        Fixtures.Result rows = run(
                "scan",
                list,
                "--archive",
                archive,
                "--to",
                dir.resolve("rows"),
                "--feed",
                "orcasound_lab",
                "--column",
                "start=Heard",
                "--tz",
                "America/Los_Angeles",
                "--duration",
                5);
        assertThat(rows.out()).contains("2 computed");
        assertThat(rows.err()).contains("line 3 is not scanned");
        assertThat(rows.status()).isEqualTo(1);

        Fixtures.Result empty = run(
                "scan",
                "--archive",
                archive,
                "--feed",
                "orcasound_lab",
                "--start",
                START.plusSeconds(7200),
                "--duration",
                60,
                "--to",
                dir.resolve("rows"));
        assertThat(empty.err()).contains("no audio in that time");
        assertThat(empty.status()).isEqualTo(1);
    }
}
