package io.orcaclip.hls.internal;

import java.time.Instant;
import java.util.concurrent.TimeUnit;

/** The library's one way to the clock, so that a test can move the time and skip the waiting. */
public interface TimeSource {
    TimeSource SYSTEM = new TimeSource() {
        private final long origin = System.nanoTime();

        @Override
        public Instant now() {
            return Instant.now();
        }

        @Override
        public long elapsedNanos() {
            return System.nanoTime() - origin;
        }

        @Override
        public void sleep(long nanos) {
            try {
                TimeUnit.NANOSECONDS.sleep(nanos);
            } catch (InterruptedException e) {
                throw Tasks.interrupted(e);
            }
        }
    };

    Instant now();

    /** Returns a count from 0 that never goes back, even if the date is reset. */
    long elapsedNanos();

    /** Waits, or throws {@link java.util.concurrent.CancellationException} on an interrupt. */
    void sleep(long nanos);
}
