package io.orcaclip.hls.internal;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Runs work on other threads, waits for it, and passes its failures on unchanged. */
public final class Tasks {
    private Tasks() {}

    public static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            throw interrupted(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }

    /** Runs tasks side by side, on threads that end with the call. The first failure stops the rest. */
    public static <T> List<T> all(List<Callable<T>> tasks, String name, int threads) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, daemons(name));
        try {
            List<Future<T>> started = tasks.stream().map(pool::submit).toList();
            return started.stream().map(Tasks::await).toList();
        } finally {
            pool.shutdownNow();
        }
    }

    /** Returns the exception for an interrupt, and keeps the thread's flag. */
    public static CancellationException interrupted(@Nullable Exception cause) {
        Thread.currentThread().interrupt();
        var cancelled = new CancellationException("Interrupted.");
        cancelled.initCause(cause);
        return cancelled;
    }

    /** Returns a source of threads that never keep the JVM alive. */
    public static ThreadFactory daemons(String name) {
        var count = new AtomicInteger();
        return task -> {
            var thread = new Thread(task, "orcaclip-" + name + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }
}
