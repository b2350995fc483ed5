package io.orcaclip.clip;

import io.orcaclip.hls.internal.TimeSource;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** A clock that jumps ahead in place of sleeping, and notes each pause. */
final class FakeTime implements TimeSource {
    final List<Duration> pauses = new CopyOnWriteArrayList<>();
    private final Instant start;
    private final AtomicLong elapsed = new AtomicLong();

    FakeTime(Instant start) {
        this.start = start;
    }

    @Override
    public Instant now() {
        return start.plusNanos(elapsed.get());
    }

    @Override
    public long elapsedNanos() {
        return elapsed.incrementAndGet();
    }

    @Override
    public void sleep(long nanos) {
        pauses.add(Duration.ofNanos(nanos));
        elapsed.addAndGet(nanos);
    }
}
