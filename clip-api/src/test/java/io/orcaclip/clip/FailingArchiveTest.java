package io.orcaclip.clip;

import static io.orcaclip.clip.BatchReport.Status.FAILED;
import static io.orcaclip.clip.BatchReport.Status.REUSED;
import static io.orcaclip.clip.BatchReport.Status.WRITTEN;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Limits;
import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class FailingArchiveTest {
    private static final int ROWS = 100;

    private Lab lab;
    private Path folder;

    @BeforeEach
    void makeLab(@TempDir Path root) {
        lab = new Lab(root);
        folder = lab.write(Lab.minute());
    }

    private static Manifest.Row row(int n) {
        return Manifest.Row.of(Lab.request(n / 2.0, n / 2.0 + 0.25), "text " + n);
    }

    private BatchReport run(URI archive, List<Manifest.Row> rows) {
        var builder = lab.clipper()
                .archive(Archive.at(archive))
                .threads(2)
                .limits(Limits.defaults().withAttempts(2));
        try (Clipper clipper = builder.build()) {
            return clipper.clipAll(Manifest.of(rows));
        }
    }

    private static List<Manifest.Row> allRows() {
        return IntStream.range(0, ROWS).mapToObj(FailingArchiveTest::row).toList();
    }

    @Test
    void anArchiveThatCannotBeReachedIsNotAskedForEveryRowAndFinishedRowsAreStillReused() {
        URI gone;
        try (var bucket = LoopbackBucket.serve(lab.archive())) {
            gone = bucket.uri();
            assertThat(run(gone, List.of(row(ROWS - 1))).rows(WRITTEN)).hasSize(1);
        }
        BatchReport report = run(gone, allRows());
        assertThat(report.rows().get(ROWS - 1).status()).isEqualTo(REUSED);
        assertThat(report.rows(FAILED)).hasSize(ROWS - 1);
        assertThat(report.rows().get(ROWS - 2).error().orElseThrow())
                .contains("cannot connect")
                .doesNotContain("attempts");
    }

    @Test
    void rowsThatTheArchiveRefusesHoldUpNoOther() throws IOException {
        // A remote playlist may not name a local file, so only the segment from 30 s to 40 s can be read.
        Path playlist = folder.resolve("live.m3u8");
        Files.writeString(playlist, Files.readString(playlist).replaceAll("(?m)^live00[0145]", "file:///$0"));
        try (var bucket = LoopbackBucket.serve(lab.archive())) {
            BatchReport report = run(bucket.uri(), allRows());
            assertThat(report.rows().subList(0, 59))
                    .allSatisfy(row -> assertThat(row.failure()).containsInstanceOf(ArchiveException.class));
            assertThat(report.rows().subList(62, 78))
                    .allSatisfy(row -> assertThat(row.status()).isEqualTo(WRITTEN));
        }
    }
}
