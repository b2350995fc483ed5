package io.orcaclip.clip;

import static io.orcaclip.clip.BatchReport.Status.FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Limits;
import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchQueueTest {
    private static final int ROWS = 1000;

    @TempDir
    static Path root;

    private static Lab lab;
    private static Clip cut;

    @TempDir
    Path out;

    @BeforeAll
    static void record() {
        lab = new Lab(root);
        lab.write(Lab.minute());
        cut = Lab.clip(lab.clipper(), 0, 1);
    }

    /** Row i starts i times 50 ms into the audio. */
    private static Manifest manifest(IntFunction<String> feed) {
        return Manifest.of(IntStream.range(0, ROWS)
                .mapToObj(i -> ClipRequest.feed(feed.apply(i))
                        .from(Lab.ZERO.plusMillis(50L * i))
                        .lasting(Duration.ofSeconds(1)))
                .map(request -> Manifest.Row.of(request, ""))
                .toList());
    }

    private BatchReport run(Manifest manifest, int threads, IntPredicate fails) {
        return Batch.run(
                manifest,
                (row, done, total) -> {},
                request -> {
                    int row = (int) Duration.between(Lab.ZERO, request.start()).toMillis() / 50;
                    if (fails.test(row)) throw new ArchiveException("HTTP 500", request, null, null);
                    return cut;
                },
                ClipStore.directory(out),
                null,
                threads);
    }

    private static List<Integer> failed(BatchReport report) {
        return report.rows(FAILED).stream().map(row -> row.line() - 1).toList();
    }

    @Test
    void anArchiveThatIsDownIsAskedForAFewRowsOnly() {
        try (var bucket = LoopbackBucket.serve(lab.archive()).flaky(1, 1);
                var clipper = Clipper.builder()
                        .archive(Archive.at(bucket.uri()))
                        .limits(Limits.defaults().withAttempts(1))
                        .threads(2)
                        .store(ClipStore.directory(out))
                        .build()) {
            BatchReport report = clipper.clipAll(manifest(i -> "orcasound_lab"));
            assertThat(bucket.requests()).hasSizeLessThan(50);
            assertThat(report.rows())
                    .hasSize(ROWS)
                    .allSatisfy(row -> assertThat(row.failure()).containsInstanceOf(ArchiveException.class));
            assertThat(report.rows().get(ROWS - 2).error().orElseThrow())
                    .contains("Not tried", "Run it again", bucket.uri().getAuthority());
        }
    }

    @Test
    void aStoreThatTakesNothingStopsTheBatchToo() throws IOException {
        Files.createFile(out.resolve("clips"));
        try (var clipper = lab.clipper().store(ClipStore.directory(out)).build()) {
            BatchReport.Row row =
                    clipper.clipAll(manifest(i -> "orcasound_lab")).rows().get(ROWS - 2);
            assertThat(row.failure()).containsInstanceOf(StoreException.class);
            assertThat(row.error().orElseThrow()).contains("Not tried", "Cannot store");
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 995, 1", "0, 995, 12", "100, 600, 12", "5, 1000, 12"})
    void aBrokenStretchHoldsUpNoOtherRow(int from, int to, int threads) {
        BatchReport report = run(manifest(i -> "lab"), threads, i -> i >= from && i < to);
        assertThat(failed(report)).isEqualTo(IntStream.range(from, to).boxed().toList());
    }

    @Test
    void aSmallFeedBetweenBrokenOnesIsCut() {
        IntPredicate broken = i -> i < 400 || i >= 403;
        BatchReport report = run(manifest(i -> i < 400 ? "a" : i < 403 ? "b" : "c"), 12, broken);
        assertThat(failed(report))
                .isEqualTo(IntStream.range(0, ROWS).filter(broken).boxed().toList());
    }

    @Test
    void aPassingFaultCostsOnlyTheRowsThatMetIt() {
        var calls = new AtomicInteger();
        BatchReport report = run(manifest(i -> "lab"), 1, i -> calls.incrementAndGet() > 10 && calls.get() <= 40);
        assertThat(failed(report)).hasSize(30);
    }
}
