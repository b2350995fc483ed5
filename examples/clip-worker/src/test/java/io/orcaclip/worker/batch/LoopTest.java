package io.orcaclip.worker.batch;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Pair;
import io.orcaclip.clip.PairFolder;
import io.orcaclip.clip.Review;
import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Window;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import io.orcaclip.worker.Run;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Goes round the loop at random: batches, syncs, verdicts and exports, some of them killed. Only a person changes a
 * verdict, the test split stays, and a failed export leaves the last set whole. {@code -Dorcaclip.runs} tries more seeds.
 */
class LoopTest {
    /** The archive has 24 s on each of two days. */
    private static final List<Instant> DAYS =
            List.of(Instant.parse("2025-09-12T20:00:00Z"), Instant.parse("2025-09-13T20:00:00Z"));

    private static final int MOVES = 40;

    @TempDir
    static Path archive;

    @TempDir
    Path dir;

    private record Name(String id, String text) {}

    /** What a person saw and decided. The test keeps it apart from the folder. */
    private record Decision(Verdict verdict, Window window, String text, String label) {
        static Decision of(Pair pair) {
            Manifest.Row row = pair.row();
            return new Decision(pair.verdict(), row.request().orElseThrow().window(), row.text(), row.label());
        }
    }

    private final Map<Name, Decision> decided = new HashMap<>();
    /** A batch was killed, perhaps between a day's file and the index. The next whole one makes that good. */
    private boolean indexMayLag;

    private Random random;

    @BeforeAll
    static void record() {
        var recording = Recording.of(Signal.noiseAndSweep(4), 8, 2).repeated(3);
        DAYS.forEach(day -> recording.writeFolder(archive, "rpi_orcasound_lab", day.getEpochSecond() - 2, Form.LEGACY));
    }

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("orcaclip.runs", 4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noVerdictIsLostAndNoSetIsBroken(long seed) throws Exception {
        random = new Random(seed);
        Path first = Files.writeString(
                dir.resolve("first.csv"),
                "feed,start,duration,label,split\n" + "orcasound_lab," + DAYS.get(0) + ",2,call,train\norcasound_lab,"
                        + DAYS.get(1) + ",2,call,test\n");
        assertThat(Run.orcaclip("export", first, "--to", dir.resolve("first"), "--archive", archive)
                        .status())
                .isZero();
        batch(false);
        for (int move = 0; move < MOVES; move++) {
            switch (random.nextInt(8)) {
                case 0, 1 -> batch(false);
                case 2 -> batch(true);
                case 3 -> export();
                default -> judge();
            }
            Map<Name, Decision> found = new HashMap<>();
            folder().pairs().stream()
                    .filter(pair -> pair.verdict() != Verdict.UNREVIEWED)
                    .forEach(pair -> found.put(name(pair), Decision.of(pair)));
            assertThat(found).as("the verdicts after move %d", move).isEqualTo(decided);
        }
    }

    /** A list of a few windows that often meet earlier ones, under other texts and labels. */
    private void batch(boolean killed) throws IOException {
        var list = new StringBuilder("feed,start,duration,text," + oneOf("label", "Species") + "\n");
        for (int row = 0; row < 5; row++) {
            Instant start = DAYS.get(random.nextInt(4) / 3).plusSeconds(4 + random.nextInt(12));
            list.append("orcasound_lab," + start + ",3," + oneOf("", "candidate", "maybe") + ","
                    + oneOf("call", "call", "ship") + "\n");
        }
        Path file = Files.writeString(dir.resolve(oneOf("a.csv", "b.csv")), list);
        Set<Name> before = folder().pairs().stream().map(LoopTest::name).collect(toSet());
        indexMayLag = killed;
        if (killed) {
            try (Clipper clipper =
                    builder().store(dyingAfter(random.nextInt(14))).build()) {
                clipper.clipAll(Manifest.read(file));
            } catch (Killed expected) {
                // What it wrote until then stays.
            }
        } else {
            Run run = Run.orcaclip(
                    "batch", file, "--out", dir.resolve("out"), "--archive", archive, oneOf("--sync", "--json"));
            assertThat(run.status()).as(run.err()).isZero();
            checkPairsFiles();
        }
        for (Pair pair : folder().pairs()) {
            if (before.contains(name(pair))) continue;
            Decision offered = Decision.of(pair);
            assertThat(decided.values())
                    .as("the rejections that %s repeats", offered)
                    .noneMatch(it -> it.verdict == Verdict.REJECTED
                            && it.label.equals(offered.label)
                            && it.window
                                    .overlap(offered.window)
                                    .filter(shared -> shared.duration().toSeconds() >= 2)
                                    .isPresent());
        }
    }

    private void judge() throws IOException {
        List<Pair> pairs = folder().pairs();
        Pair pair = pairs.get(random.nextInt(pairs.size()));
        Decision seen = Decision.of(pair.original());
        Verdict verdict =
                oneOf(Verdict.ACCEPTED, Verdict.ACCEPTED, Verdict.REJECTED, Verdict.UNSURE, Verdict.UNREVIEWED);
        Review review = Review.of(name(pair).id, name(pair).text, verdict);
        var wanted = new Decision(verdict, seen.window, seen.text, seen.label);
        if (verdict == Verdict.ACCEPTED && random.nextBoolean()) {
            var trim = new Window(seen.window.start().plusSeconds(random.nextInt(2)), seen.window.end());
            wanted = new Decision(verdict, trim, "heard " + random.nextInt(1000), oneOf("call", "seal"));
            review = review.withWindow(trim).withText(wanted.text).withLabel(wanted.label);
        }
        int kill = random.nextInt(6);
        if (kill == 0) {
            Files.writeString(
                    dir.resolve("out/reviews.jsonl"),
                    "\n{\"schema_version\":1,\"id\":\"" + name(pair).id,
                    CREATE,
                    APPEND);
            return;
        }
        // A kill between the log and the pairs files leaves what saveIf leaves.
        if (kill == 1) folder().saveIf(List.of(review), now -> true, builder());
        else folder().save(review, builder());
        if (verdict == Verdict.UNREVIEWED) decided.remove(name(pair));
        else decided.put(name(pair), wanted);
        if (kill > 1 && !indexMayLag) checkPairsFiles();
    }

    private void checkPairsFiles() throws IOException {
        List<String> index = new ArrayList<>();
        for (String line : Files.readAllLines(dir.resolve("out/clips/metadata.jsonl"))) {
            JsonNode pair = new ObjectMapper().readTree(line);
            String label = pair.path("label").asText().isEmpty()
                    ? pair.path("Species").asText()
                    : pair.path("label").asText();
            index.add(Instant.parse(pair.get("start").asText()) + " "
                    + pair.get("text").asText() + " " + label);
        }
        decided.values().forEach(it -> {
            String pair = it.window.start() + " " + it.text + " ";
            if (it.verdict == Verdict.ACCEPTED) assertThat(index).contains(pair + it.label);
            else assertThat(index).noneMatch(line -> line.equals(pair + "call") || line.equals(pair + "ship"));
        });
    }

    private void export() throws IOException {
        Path set = dir.resolve("set");
        Map<Path, Integer> before = contents(set);
        boolean down = random.nextInt(3) == 0;
        Path source = down ? Files.createDirectories(dir.resolve("nothing")) : archive;
        Run run = Run.orcaclip(
                "export",
                dir.resolve("first.csv"),
                dir.resolve("out"),
                "--reviewed-only",
                "--keep-test",
                dir.resolve("first"),
                "--to",
                set,
                "--archive",
                source);
        if (down && run.status() != 0) {
            if (before.containsKey(set.resolve("index.csv")))
                assertThat(contents(set)).isEqualTo(before);
            return;
        }
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(samples(set, "test")).isEqualTo(samples(dir.resolve("first"), "test"));
        Map<Window, List<String>> train = samples(set, "train");
        List<Decision> accepted = decided.values().stream()
                .filter(it -> it.verdict == Verdict.ACCEPTED && it.window.end().isBefore(DAYS.get(1)))
                .toList();
        accepted.forEach(it ->
                assertThat(train.get(it.window)).as("the labels of %s", it).contains(it.label));
        train.remove(new Window(DAYS.get(0), DAYS.get(0).plus(Duration.ofSeconds(2))));
        assertThat(train.keySet())
                .isEqualTo(accepted.stream().map(Decision::window).collect(toSet()));
    }

    private static Map<Window, List<String>> samples(Path set, String split) {
        Map<Window, List<String>> labels = new HashMap<>();
        for (Manifest.Row row : Manifest.read(set.resolve("index.csv")).rows()) {
            if (split.equals(row.columns().get("split")))
                labels.put(row.request().orElseThrow().window(), row.labels());
        }
        return labels;
    }

    /** A hash of each file that a trainer sees. */
    private static Map<Path, Integer> contents(Path set) throws IOException {
        Map<Path, Integer> hashes = new TreeMap<>();
        for (Path file : Run.files(set)) {
            if (!set.relativize(file).toString().startsWith("."))
                hashes.put(file, Arrays.hashCode(Files.readAllBytes(file)));
        }
        return hashes;
    }

    private static final class Killed extends Error {
        private static final long serialVersionUID = 1;
    }

    /** The store's writes are atomic, so a process that dies has made some of them whole and the rest not at all. */
    private ClipStore dyingAfter(int writes) {
        ClipStore store = ClipStore.directory(dir.resolve("out"));
        var left = new AtomicInteger(writes);
        return (ClipStore) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ClipStore.class}, (self, method, args) -> {
                    if (method.getName().matches("write|update") && left.decrementAndGet() < 0) throw new Killed();
                    try {
                        return method.invoke(store, args);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    private Clipper.Builder builder() {
        return Clipper.builder().archive(Archive.at(archive));
    }

    private PairFolder folder() {
        return PairFolder.at(dir.resolve("out"));
    }

    private static Name name(Pair pair) {
        return new Name(pair.review().id(), pair.review().text());
    }

    @SafeVarargs
    private <T> T oneOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
