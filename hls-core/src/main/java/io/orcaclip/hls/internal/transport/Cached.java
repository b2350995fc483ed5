package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.internal.ArchiveFailure;
import io.orcaclip.hls.internal.Tasks;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One remembered answer. Threads that want it at once share one request, and its failure; later ones ask again. */
public final class Cached<T> {
    public static final Duration LIFETIME = Duration.ofMinutes(1);

    private final ReentrantLock lock = new ReentrantLock();
    private @Nullable T value;
    private long requestedNanos;
    private volatile @Nullable ArchiveFailure failure;

    public T get(long notBefore, Function<Optional<T>, T> load) {
        return get(notBefore, known -> true, load);
    }

    /** Returns the answer if it is recent and {@code sufficient}, or else loads it, given the old one. */
    public T get(long notBefore, Predicate<T> sufficient, Function<Optional<T>, T> load) {
        ArchiveFailure earlierFailure = failure;
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException e) {
            throw Tasks.interrupted(e);
        }
        try {
            long now = System.nanoTime();
            boolean recent = requestedNanos - notBefore >= 0 && now - requestedNanos < LIFETIME.toNanos();
            if (value == null || !recent || !sufficient.test(value)) {
                value = loadUnlessJustFailed(load, earlierFailure);
                requestedNanos = now;
            }
            return value;
        } finally {
            lock.unlock();
        }
    }

    /** Otherwise each waiting thread would sit out the retries of all those before it. */
    @SuppressWarnings("ReferenceEquality")
    private T loadUnlessJustFailed(Function<Optional<T>, T> load, @Nullable ArchiveFailure earlierFailure) {
        ArchiveFailure latest = failure;
        if (latest != null && latest != earlierFailure) {
            throw latest;
        }
        try {
            return load.apply(Optional.ofNullable(value));
        } catch (ArchiveFailure e) {
            failure = e;
            throw e;
        }
    }
}
