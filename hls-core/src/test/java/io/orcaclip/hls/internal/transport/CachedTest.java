package io.orcaclip.hls.internal.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.internal.TimeSource;
import java.net.URI;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class CachedTest {
    @Test
    void aFailureReachesThoseWhoWaitedForItAndNobodyAfter() {
        var cached = new Cached<String>(TimeSource.SYSTEM);
        var failure = new HlsException(HlsException.Kind.UNREADABLE, URI.create("http://127.0.0.1/"), "down");
        long now = TimeSource.SYSTEM.elapsedNanos();
        var waiter = new FutureTask<>(() -> cached.get(now, known -> true, old -> "asked again"));

        assertThatThrownBy(() -> cached.get(now, known -> true, old -> {
                    var thread = new Thread(waiter);
                    thread.start();
                    while (thread.getState() != Thread.State.WAITING) {
                        Thread.onSpinWait();
                    }
                    throw failure;
                }))
                .isSameAs(failure);

        assertThatThrownBy(waiter::get).cause().isSameAs(failure);
        assertThat(cached.get(now, known -> true, old -> "back")).isEqualTo("back");
    }
}
