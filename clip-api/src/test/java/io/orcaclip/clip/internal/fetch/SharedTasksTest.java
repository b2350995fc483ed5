package io.orcaclip.clip.internal.fetch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedTasksTest {
    @ParameterizedTest
    @CsvSource({"true, first", "false, second"})
    void workUnderWayServesTheNextWhoWantsItOnlyIfItWasKept(boolean keep, String expected) {
        var pool = Executors.newCachedThreadPool();
        try {
            var tasks = new SharedTasks<String, String>(pool, 4, result -> true, result -> {});
            var download = new CompletableFuture<String>();
            tasks.start("segment", download::get).release(keep);
            var next = tasks.start("segment", () -> "second");
            download.complete("first");
            assertThat(next.await()).isEqualTo(expected);
        } finally {
            pool.shutdownNow();
        }
    }
}
