package io.orcaclip.hls;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One remembered answer. Threads that want it at once share one request, and a failure is not remembered. */
final class Cached<T> {
    static final Duration LIFETIME = Duration.ofMinutes(1);

    private final ReentrantLock lock = new ReentrantLock();
    private @Nullable T value;
    private long requestedNanos;

    T get(long notBefore, Function<Optional<T>, T> load) {
        return get(notBefore, known -> true, load);
    }

    /** Returns the answer if it is recent and {@code sufficient}, or else loads it, given the old one. */
    T get(long notBefore, Predicate<T> sufficient, Function<Optional<T>, T> load) {
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException e) {
            throw Interrupts.cancelled(e);
        }
        try {
            long now = System.nanoTime();
            boolean recent = requestedNanos - notBefore >= 0 && now - requestedNanos < LIFETIME.toNanos();
            if (value == null || !recent || !sufficient.test(value)) {
                value = load.apply(Optional.ofNullable(value));
                requestedNanos = now;
            }
            return value;
        } finally {
            lock.unlock();
        }
    }
}
