package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.internal.Tasks;
import io.orcaclip.hls.internal.TimeSource;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A value that is loaded on demand and remembered in memory for a minute. Threads that want it at the same time share
 * one load, and also its failure. A failure is not remembered for threads that come later.
 */
public final class Cached<T> {
    public static final Duration LIFETIME = Duration.ofMinutes(1);

    private final ReentrantLock lock = new ReentrantLock();
    private final TimeSource time;
    private @Nullable T value;
    private long requestedNanos;
    private volatile @Nullable HlsException failure;

    public Cached(TimeSource time) {
        this.time = time;
    }

    /**
     * Returns the remembered value if it is recent and {@code sufficient}. Otherwise loads a new one, given the old.
     *
     * @param notBefore the {@link TimeSource#elapsedNanos} after which the value must have been asked for
     */
    public T get(long notBefore, Predicate<T> sufficient, Function<Optional<T>, T> load) {
        HlsException earlierFailure = failure;
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException e) {
            throw Tasks.interrupted(e);
        }
        try {
            long now = time.elapsedNanos();
            boolean recent = requestedNanos >= notBefore && now - requestedNanos < LIFETIME.toNanos();
            if (value == null || !recent || !sufficient.test(value)) {
                value = loadUnlessJustFailed(load, earlierFailure);
                requestedNanos = now;
            }
            return value;
        } finally {
            lock.unlock();
        }
    }

    /** If a load failed while this thread waited, throws that failure. Else each thread would repeat all the retries. */
    @SuppressWarnings("ReferenceEquality")
    private T loadUnlessJustFailed(Function<Optional<T>, T> load, @Nullable HlsException earlierFailure) {
        HlsException latest = failure;
        if (latest != null && latest != earlierFailure) {
            throw latest;
        }
        try {
            return load.apply(Optional.ofNullable(value));
        } catch (HlsException e) {
            failure = e;
            throw e;
        }
    }
}
