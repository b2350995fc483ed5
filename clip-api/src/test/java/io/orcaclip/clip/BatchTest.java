package io.orcaclip.clip;

import static io.orcaclip.clip.BatchReport.Status.FAILED;
import static io.orcaclip.clip.BatchReport.Status.PLANNED;
import static io.orcaclip.clip.BatchReport.Status.REUSED;
import static io.orcaclip.clip.BatchReport.Status.WRITTEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.hls.Archive;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchTest {
    /** The audio runs for 40 s from here, across midnight. */
    private static final Instant START = Instant.parse("2025-09-12T23:59:40Z");

    private static final String DAY = "clips/orcasound_lab/2025/09/12/pairs.json";
    private static final String INDEX = "clips/metadata.jsonl";
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    static Path archive;

    @TempDir
    Path out;

    @BeforeAll
    static void record() {
        Recording.of(Signal.noiseAndSweep(4), 8, 1)
                .repeated(5)
                .writeFolder(archive, "rpi_orcasound_lab", START.getEpochSecond() - 2, Form.LEGACY);
    }

    private Clipper.Builder builder() {
        return Clipper.builder().archive(Archive.at(archive)).store(ClipStore.directory(out));
    }

    private static ClipRequest at(int second) {
        return ClipRequest.feed("orcasound_lab").from(START.plusSeconds(second)).lasting(Duration.ofSeconds(2));
    }

    private static Manifest.Row row(int second, String text) {
        return Manifest.Row.of(at(second), text);
    }

    private static Manifest everySecond() {
        return Manifest.of(IntStream.range(0, 36)
                .mapToObj(i -> row(i * 7 % 36, "text " + i))
                .toList());
    }

    private BatchReport run(Manifest.Row... rows) {
        try (var clipper = builder().build()) {
            return clipper.clipAll(Manifest.of(List.of(rows)));
        }
    }

    private JsonNode day() throws IOException {
        return JSON.readTree(out.resolve(DAY).toFile());
    }

    private List<JsonNode> index() throws IOException {
        List<JsonNode> lines = new ArrayList<>();
        for (String line : Files.readAllLines(out.resolve(INDEX))) lines.add(JSON.readTree(line));
        return lines;
    }

    @Test
    void rowsEndOnTheirOwnAndAreReportedInTheirOrder() throws IOException {
        BatchReport report =
                run(row(25, "next day"), row(900, "no audio"), row(1, "b"), row(1, "a"), row(1, "b"), row(5, " "));
        assertThat(report.rows())
                .extracting(BatchReport.Row::status)
                .containsExactly(WRITTEN, FAILED, WRITTEN, REUSED, REUSED, WRITTEN);
        assertThat(report.rows().get(1).failure()).containsInstanceOf(NoAudioException.class);
        assertThat(report).hasToString("6 rows: 3 written, 2 reused, 1 failed");
        assertThat(day().get("schema_version").asInt()).isEqualTo(1);
        assertThat(day().findValuesAsText("text")).containsExactly("a", "b");
        assertThat(index()).extracting(line -> line.get("text").asText()).containsExactly("a", "b", "next day");
        assertThat(index())
                .allSatisfy(line -> assertThat(out.resolve("clips")
                                .resolve(line.get("file_name").asText()))
                        .isRegularFile()
                        .isEqualTo(Path.of(URI.create(line.get("url").asText()))));
    }

    @Test
    void rowsShareSegmentsAndARerunAsksTheArchiveNothing(@TempDir Path alone) throws IOException {
        try (var bucket = LoopbackBucket.serve(archive)) {
            List<Integer> counts = new ArrayList<>();
            BatchReport report;
            try (var clipper = builder().archive(Archive.at(bucket.uri())).build()) {
                report = clipper.clipAll(everySecond(), (row, done, total) -> counts.add(done));
            }
            assertThat(counts).isEqualTo(IntStream.rangeClosed(1, 36).boxed().toList());
            List<Path> segments = bucket.requests().stream()
                    .filter(request -> request.endsWith(".ts"))
                    .distinct()
                    .map(request -> archive.resolve(request.substring("GET /".length())))
                    .toList();
            assertThat(segments).hasSize(4);
            // Each comes whole once. A row may get the last 8 kB of the one before first.
            long once =
                    segments.stream().mapToLong(file -> file.toFile().length()).sum();
            assertThat(bucket.bytesSent()).isBetween(once, once + 40_000);
            try (var single = builder().store(ClipStore.directory(alone)).build()) {
                assertThat(report.rows())
                        .allSatisfy(row -> assertThat(row.clip().orElseThrow().path())
                                .hasSameBinaryContentAs(
                                        single.clip(row.input().request().orElseThrow())
                                                .path()));
            }

            int requests = bucket.requests().size();
            String before = Files.readString(out.resolve(INDEX)) + Files.readString(out.resolve(DAY));
            try (var clipper = builder().archive(Archive.at(bucket.uri())).build()) {
                assertThat(clipper.clipAll(everySecond()).rows(REUSED)).hasSize(36);
            }
            assertThat(bucket.requests()).hasSize(requests);
            assertThat(Files.readString(out.resolve(INDEX)) + Files.readString(out.resolve(DAY)))
                    .isEqualTo(before);
        }
    }

    @Test
    void aPlanGivesTheSameUrlsAndTouchesNothing() {
        try (var bucket = LoopbackBucket.serve(archive);
                var clipper = builder()
                        .archive(Archive.at(bucket.uri()))
                        .baseUrl(URI.create("https://example.org/a%20b"))
                        .build()) {
            var manifest = Manifest.of(List.of(row(0, "x")));
            BatchReport.Row planned = clipper.plan(manifest).rows(PLANNED).get(0);
            assertThat(planned.url().orElseThrow())
                    .hasToString(
                            "https://example.org/a%20b/clips/orcasound_lab/2025/09/12/orcasound_lab_20250912T235940_2s.wav");
            assertThat(out).isEmptyDirectory();
            assertThat(bucket.requests()).isEmpty();
            assertThat(clipper.clipAll(manifest).rows().get(0).url()).isEqualTo(planned.url());
        }
    }

    @Test
    void laterRunsAddPairsAndCorrectColumns() throws IOException {
        run(
                Manifest.Row.of(at(0), "x", Map.of("kind", "ship", "by", "A")),
                Manifest.Row.of(at(0), "x", Map.of("by", "B")));
        run(Manifest.Row.of(at(0), "x", Map.of("kind", "whale")), row(2, "y \ud83d"));
        assertThat(day().findValuesAsText("kind")).containsExactly("whale");
        assertThat(day().findValuesAsText("by")).containsExactly("A");
        assertThat(index()).extracting(line -> line.get("kind").asText()).containsExactly("whale", "");
        assertThat(index().get(1).get("text").asText()).isEqualTo("y \ufffd");
    }

    /** Arrow would take these columns for timestamps if it saw only whole seconds in its first block. */
    @Test
    void theIndexShowsEveryColumnToBeTextAtItsStart() throws IOException {
        var dated = Map.of("checked", "2025-10-01");
        run(Manifest.Row.of(at(0), "a", dated), Manifest.Row.of(at(1), "b", dated), row(2, "c"));
        assertThat(index()).extracting(line -> line.get("text").asText()).containsExactly("a", "c", "b");
        assertThat(index().get(0).get("start").asText()).isEqualTo("2025-09-12T23:59:40.000Z");
    }

    @Test
    void theIndexIsMendedFromTheDaysThatARunTouches() throws IOException {
        run(row(0, "first"));
        Files.delete(out.resolve(INDEX));
        run(row(2, "second"));
        assertThat(index()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            day   | {"schema_version": 2, "pairs": {}}  | newer orcaclip
            day   | {"schema_version": 1, "pairs": [{   | damaged at line 1
            day   | {"pairs": [{"text": "x"}]}          | lacks "url"
            index | {"new": [], "schema_version": 2}    | newer orcaclip
            index | my notes                            | damaged
            """)
    void aFileThatCannotBeMergedIsLeftAsItIs(String which, String content, String cause) throws IOException {
        Path file = out.resolve(which.equals("day") ? DAY : INDEX);
        Files.createDirectories(file.getParent());
        Files.writeString(file, content);
        BatchReport report = run(row(0, "x"), row(2, ""), row(25, "next day"));
        assertThat(report.rows())
                .extracting(BatchReport.Row::status)
                .containsExactly(FAILED, WRITTEN, which.equals("day") ? WRITTEN : FAILED);
        assertThat(report.rows().get(0).error().orElseThrow())
                .contains(file.getFileName().toString(), cause);
        assertThat(file).hasContent(content);
    }

    @Test
    void concurrentBatchesLoseNoText() throws IOException {
        try (var clipper = builder().build()) {
            IntStream.range(0, 12)
                    .mapToObj(i -> CompletableFuture.runAsync(
                            () -> clipper.clipAll(Manifest.of(List.of(row(i % 3, "text " + i)))),
                            task -> new Thread(task).start()))
                    .toList()
                    .forEach(CompletableFuture::join);
        }
        assertThat(day().get("pairs")).hasSize(12);
        assertThat(index()).hasSize(12);
    }

    @Test
    void anInterruptEndsTheThreadsAndKeepsTheTextsSoFar() throws IOException {
        Thread caller = Thread.currentThread();
        List<String> texts = new ArrayList<>();
        try (var bucket = LoopbackBucket.serve(archive);
                var clipper = builder().archive(Archive.at(bucket.uri())).build()) {
            assertThatThrownBy(() -> clipper.clipAll(everySecond(), (row, done, total) -> {
                        texts.add(row.input().text());
                        bucket.delay(Duration.ofSeconds(10));
                        if (done == 1) caller.interrupt();
                    }))
                    .isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(t -> t.getName().startsWith("orcaclip-batch"));
        assertThat(index()).extracting(line -> line.get("text").asText()).containsExactlyInAnyOrderElementsOf(texts);
    }
}
