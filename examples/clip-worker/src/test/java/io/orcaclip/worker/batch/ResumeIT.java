package io.orcaclip.worker.batch;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.worker.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Whole processes, killed or side by side, against one that nobody disturbed. */
@Timeout(300)
class ResumeIT {
    @TempDir
    static Path dir;

    private static LoopbackBucket bucket;
    private static Path manifest;

    @BeforeAll
    static void runUndisturbed() throws Exception {
        Samples.record(dir.resolve("archive"));
        bucket = LoopbackBucket.serve(dir.resolve("archive"));
        manifest = manifest("all.csv", row -> true);
        Run run = Run.process(batch(manifest, "undisturbed"));
        assertThat(run.out()).contains("1000 rows: 960 written, 0 reused, 40 failed");
        assertThat(run.status()).isEqualTo(1);
    }

    @AfterAll
    static void stop() {
        bucket.close();
    }

    /** 1,000 shuffled rows. One in 50 is unreadable, and one in 50 lies past the audio. */
    private static Path manifest(String name, IntPredicate wanted) throws IOException {
        var text = new StringBuilder("feedSlug,start,duration,text,n\n");
        for (int i = 0; i < 1000; i++) {
            Instant start = Instant.ofEpochSecond(Samples.EPOCH + 2).plusMillis(i * 337 % 1000 * 350L);
            Object cell = i % 50 == 7 ? "soon" : i % 50 == 8 ? start.plusSeconds(3600) : start;
            if (wanted.test(i)) text.append("orcasound_lab," + cell + ",0.25,call " + i + "," + i + "\n");
        }
        return Files.writeString(dir.resolve(name), text);
    }

    private static ProcessBuilder batch(Path manifest, String out) {
        return Samples.worker(
                        "batch",
                        manifest,
                        "--archive",
                        bucket.uri(),
                        "--out",
                        dir.resolve(out),
                        "--base-url",
                        "https://example.org")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
    }

    private static int filesOfTheDay(String out) {
        String[] names = dir.resolve(out).resolve(Samples.DAY).toFile().list();
        return names == null ? 0 : names.length;
    }

    @Test
    void killedHalfWayAndRunAgain() throws Exception {
        bucket.delay(Duration.ofMillis(40));
        Process process = batch(manifest, "killed").start();
        try {
            while (filesOfTheDay("killed") < 960 && process.isAlive()) Thread.sleep(5);
        } finally {
            process.destroyForcibly().waitFor();
            bucket.delay(Duration.ZERO);
        }
        assertThat(filesOfTheDay("killed")).isBetween(960, 1900);

        Run again = Run.process(batch(manifest, "killed"));
        assertThat(again.status()).isEqualTo(1);
        assertThat(again.out()).containsPattern("1000 rows: [1-9]\\d* written, [1-9]\\d\\d reused, 40 failed");
        assertThat(Samples.fingerprint(dir.resolve("killed")))
                .hasSize(2 * 960 + 5)
                .isEqualTo(Samples.fingerprint(dir.resolve("undisturbed")));

        int requests = bucket.requests().size();
        Run finished = Run.process(batch(manifest("good.csv", i -> i % 50 != 7 && i % 50 != 8), "killed"));
        assertThat(finished.out()).contains("0 written, 960 reused, 0 failed");
        assertThat(bucket.requests()).hasSize(requests);
    }

    @Test
    void twoProcessesWithOverlappingRowsFillOneFolder() throws Exception {
        List<Process> both = List.of(
                batch(manifest("a.csv", i -> i < 600), "shared").start(),
                batch(manifest("b.csv", i -> i >= 400), "shared").start());
        try {
            for (Process process : both) assertThat(process.waitFor()).isEqualTo(1);
        } finally {
            both.forEach(Process::destroyForcibly);
        }
        assertThat(Samples.fingerprint(dir.resolve("shared/clips")))
                .isEqualTo(Samples.fingerprint(dir.resolve("undisturbed/clips")));
    }
}
