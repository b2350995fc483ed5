package io.orcaclip.training;

import static io.orcaclip.training.Exports.START;
import static io.orcaclip.training.Exports.contents;
import static io.orcaclip.training.Exports.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Window;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A seeded history of added rows, exports, kills and outages. After each step the set is whole, and has the right audio.
 * A step that fails changes nothing, and one that succeeds changes only the days that got rows.
 * {@code -Dorcaclip.runs=N} tries more histories.
 */
class ExportHistoryTest {
    private static final List<String> FEEDS = List.of("orcasound_lab", "bush_point");
    private static final int DAYS = 6;
    private static final int STEPS = 14;
    private static final Duration MARGIN = Duration.ofSeconds(2);

    @TempDir
    static Path archive;

    @TempDir
    static Path clips;

    @TempDir
    Path dir;

    private final List<Manifest.Row> rows = new ArrayList<>();
    private final Set<String> daysWithNewRows = new HashSet<>();
    private Random random;
    private Layout layout;
    private boolean byRatio;
    private Path set;
    private Path keptFrom;

    @BeforeAll
    static void record() {
        for (int day = 0; day < DAYS; day++) {
            for (int feed = 0; feed < FEEDS.size(); feed++) {
                Recording.of(Signal.noiseAndSweep(2 * day + feed), 4, 1)
                        .repeated(15)
                        .writeFolder(
                                archive, "rpi_" + FEEDS.get(feed), startOf(day).getEpochSecond() - 2, Form.LEGACY);
            }
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("orcaclip.runs", 4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theLastGoodSetIsNeverHarmed(int seed) throws IOException {
        random = new Random(seed * 7919L);
        layout = seed % 2 == 0 ? Layout.AUDIOFOLDER : Layout.WEBDATASET;
        byRatio = seed % 4 < 2;
        set = dir.resolve("set0");
        // With the seed 0, these days give every split some rows.
        IntStream.range(0, DAYS - 2).forEach(this::addRow);
        succeed();
        for (int step = 1; step <= STEPS; step++) {
            for (int added = random.nextInt(3); added > 0; added--) addRow(random.nextInt(DAYS));
            switch (random.nextInt(5)) {
                case 0 -> kill();
                case 1, 2 -> exportDuringAnOutage();
                case 3 -> succeed();
                default -> startTheNextRound(step);
            }
            assertWhole();
        }
        succeed();
    }

    private void addRow(int day) {
        Instant start = startOf(day).plusMillis(1000 + 500 * random.nextInt(60));
        var request = ClipRequest.feed(FEEDS.get(random.nextInt(2))).from(start).lasting(Duration.ofSeconds(1));
        rows.add(Manifest.Row.of(request, "", Map.of("label", random.nextBoolean() ? "call" : "seal")));
        daysWithNewRows.add(start.toString().substring(0, 10));
    }

    private void succeed() throws IOException {
        List<Map<String, String>> before = index(set);
        Map<String, ExportReport.Change> foretold =
                settings().plan(clipper(), set).changes();
        ExportReport report = settings().export(clipper(), set);
        assertThat(report.failures()).isEmpty();
        assertThat(report.changes()).isEqualTo(foretold);
        assertUpToDate(before);
    }

    private void kill() throws IOException {
        List<Map<String, String>> before = index(set);
        Map<Path, Integer> files = visibleFiles();
        var calls = new AtomicInteger(random.nextInt(2 * before.size()));
        TrainingSet dying = mayCutAgain().listener((stage, done, total) -> {
            if (calls.decrementAndGet() < 0) throw new CancellationException();
        });
        try {
            dying.export(clipper(), set);
            assertUpToDate(before);
        } catch (CancellationException killed) {
            assertThat(visibleFiles()).isEqualTo(files);
        }
    }

    /** The whole archive, a hydrophone, a day or a segment is away, and only ones that the set has audio from. */
    private void exportDuringAnOutage() throws IOException {
        List<Map<String, String>> before = index(set);
        Map<Path, Integer> files = visibleFiles();
        Map<String, String> sample = before.get(random.nextInt(before.size()));
        long second =
                Duration.between(START, Instant.parse(sample.get("start"))).toSeconds();
        Path node = archive.resolve("rpi_" + sample.get("feedSlug"));
        Path day = node.resolve("hls/" + (startOf((int) (second / 86_400)).getEpochSecond() - 2));
        List<Path> away = switch (random.nextInt(4)) {
            case 0 -> FEEDS.stream().map(feed -> archive.resolve("rpi_" + feed)).toList();
            case 1 -> List.of(node);
            case 2 -> List.of(day);
            default -> List.of(day.resolve("live00" + second % 86_400 / 10 + ".ts"));
        };
        for (Path path : away) Files.move(path, dir.resolve(path.getFileName()));
        try {
            ExportReport report = mayCutAgain().export(clipper(), set);
            if (report.written()) {
                assertUnchangedDays(before);
                assertThat(keys(index(set))).containsAll(keys(labelled(before)));
                // A new row in a gap is left out until its audio is back, which changes its day again.
                if (!report.leftOutByReason().containsKey("gap")) daysWithNewRows.clear();
            } else {
                assertThat(report.failures()).isNotEmpty();
                assertThat(visibleFiles()).isEqualTo(files);
            }
        } catch (IOException refused) {
            assertThat(refused).hasMessageContaining("again");
            assertThat(visibleFiles()).isEqualTo(files);
        } finally {
            for (Path path : away) Files.move(dir.resolve(path.getFileName()), path);
        }
    }

    private void startTheNextRound(int number) throws IOException {
        List<Map<String, String>> before = index(set);
        Map<Path, Integer> files = visibleFiles();
        keptFrom = set;
        assertThat(settings().export(clipper(), dir.resolve("set" + number)).failures())
                .isEmpty();
        assertThat(visibleFiles()).isEqualTo(files);
        set = dir.resolve("set" + number);
        assertUpToDate(before);
    }

    private void assertUpToDate(List<Map<String, String>> before) throws IOException {
        assertUnchangedDays(before);
        daysWithNewRows.clear();
        Set<String> closed = keptFrom == null ? Set.of() : days(heldOut(index(keptFrom)));
        List<Map<String, String>> open = index(set).stream()
                .filter(sample -> !closed.contains(day(sample)))
                .toList();
        for (Manifest.Row row : rows) {
            ClipRequest request = row.request().orElseThrow();
            if (closed.contains(request.start().toString().substring(0, 10))) continue;
            assertThat(open)
                    .anyMatch(sample -> window(sample).equals(request)
                            && sample.get("label").contains(row.label()));
            var near = new Window(request.start().minus(MARGIN), request.end().plus(MARGIN));
            assertThat(open)
                    .noneMatch(sample -> sample.get("label").equals("background")
                            && near.overlap(window(sample).window()).isPresent());
        }
    }

    /** With a fixed number of negatives, one that a new row displaces is drawn again on any day. */
    private void assertUnchangedDays(List<Map<String, String>> before) throws IOException {
        Predicate<Map<String, String>> untouched = sample -> !daysWithNewRows.contains(day(sample));
        List<Map<String, String>> now = index(set).stream().filter(untouched).toList();
        List<Map<String, String>> then = before.stream().filter(untouched).toList();
        assertThat(now).containsAll(then);
        assertThat(byRatio ? now : labelled(now)).hasSameSizeAs(byRatio ? then : labelled(then));
    }

    private void assertWhole() throws IOException {
        List<Map<String, String>> index = index(set);
        Map<String, byte[]> audio = audio();
        assertThat(set.resolve("README.md")).content().contains(index.size() + " samples of");
        assertThat(audio).hasSameSizeAs(index);
        try (Clipper reference = clipper().store(ClipStore.directory(clips)).build()) {
            for (Map<String, String> sample : index) {
                assertThat(clips.resolve(reference.clip(window(sample)).key()))
                        .hasBinaryContent(audio.get(sample.get("split") + "/" + sample.get("key") + ".wav"));
            }
        }
        List<Map<String, String>> train = index.stream()
                .filter(sample -> sample.get("split").equals("train"))
                .toList();
        assertThat(days(train)).doesNotContainAnyElementsOf(days(heldOut(index)));
        if (keptFrom != null) assertThat(heldOut(index)).isEqualTo(heldOut(index(keptFrom)));
    }

    private TrainingSet settings() {
        TrainingSet settings = TrainingSet.of(Manifest.of(rows))
                .window(Duration.ofSeconds(1))
                .margin(MARGIN)
                .split(40, 30, 30)
                .layout(layout)
                .shardSize(5)
                .audio(AudioType.WAV);
        if (keptFrom != null) settings.keepTest(keptFrom);
        return byRatio ? settings.negativeRatio(1) : settings.negatives(9);
    }

    private TrainingSet mayCutAgain() {
        return random.nextInt(3) == 0 ? settings().cutAgain() : settings();
    }

    private Map<String, byte[]> audio() throws IOException {
        Map<String, byte[]> audio = new HashMap<>();
        for (Path file : visibleFiles().keySet()) {
            if (file.toString().endsWith(".wav"))
                audio.put(file.getParent() + "/" + file.getFileName(), Files.readAllBytes(set.resolve(file)));
            if (!file.toString().endsWith(".tar")) continue;
            try (var tar = new TarFile(set.resolve(file))) {
                for (var entry : tar.getEntries()) {
                    if (entry.getName().endsWith(".wav"))
                        audio.put(
                                file.getParent() + "/" + entry.getName(),
                                tar.getInputStream(entry).readAllBytes());
                }
            }
        }
        return audio;
    }

    private Map<Path, Integer> visibleFiles() throws IOException {
        Map<Path, Integer> files = contents(set);
        files.keySet().removeIf(file -> file.startsWith(".orcaclip-export"));
        return files;
    }

    private static Clipper.Builder clipper() {
        return Clipper.builder().archive(Archive.at(archive)).sampleRate(8000);
    }

    private static List<Map<String, String>> index(Path set) throws IOException {
        return Files.exists(set) ? table(set.resolve("index.csv")) : List.of();
    }

    private static List<Map<String, String>> heldOut(List<Map<String, String>> samples) {
        return samples.stream()
                .filter(sample -> !sample.get("split").equals("train"))
                .toList();
    }

    private static List<Map<String, String>> labelled(List<Map<String, String>> samples) {
        return samples.stream()
                .filter(sample -> !sample.get("origin").equals("(drawn)"))
                .toList();
    }

    private static List<String> keys(List<Map<String, String>> samples) {
        return samples.stream().map(sample -> sample.get("key")).toList();
    }

    private static Set<String> days(List<Map<String, String>> samples) {
        return samples.stream().map(ExportHistoryTest::day).collect(Collectors.toSet());
    }

    private static String day(Map<String, String> sample) {
        return sample.get("start").substring(0, 10);
    }

    private static ClipRequest window(Map<String, String> sample) {
        return ClipRequest.feed(sample.get("feedSlug"))
                .from(Instant.parse(sample.get("start")))
                .to(Instant.parse(sample.get("end")));
    }

    private static Instant startOf(int day) {
        return START.plus(Duration.ofDays(day));
    }
}
