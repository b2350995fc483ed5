package io.orcaclip.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs work on other threads, and hands its result or its failure back. */
public final class Background {
    /** What to do with one item of a list. */
    @FunctionalInterface
    public interface Work<T> {
        /** Is called once for each item, on any thread. */
        void on(T item) throws IOException;
    }

    private Background() {}

    /**
     * Works through a list on several threads, in order, so that neighbours run together and share their segments. The
     * first exception, or an interrupt, ends all the work. No thread is still at it when this returns or throws.
     *
     * @throws CancellationException on an interrupt
     */
    public static <T> void forEach(String name, int threads, List<T> items, Work<T> work) throws IOException {
        ExecutorService pool = pool(name, threads);
        var loops = new ExecutorCompletionService<Boolean>(pool);
        var next = new AtomicInteger();
        int count = Math.min(threads, items.size());
        try {
            for (int started = 0; started < count; started++) {
                var unused = loops.submit(() -> {
                    for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
                        work.on(items.get(i));
                    }
                    return true;
                });
            }
            for (int ended = 0; ended < count; ended++) {
                await(loops.take());
            }
        } catch (InterruptedException e) {
            throw cancelled();
        } finally {
            next.set(items.size());
            stop(pool);
        }
    }

    /** Interrupts a pool's work, and waits for it to end even if this thread is interrupted. */
    private static void stop(ExecutorService pool) {
        pool.shutdownNow();
        boolean interrupted = Thread.interrupted();
        try {
            pool.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns a pool whose threads do not keep the JVM alive. */
    public static ExecutorService pool(String name, int threads) {
        return Executors.newFixedThreadPool(threads, task -> {
            var thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Waits for a result, and throws whatever the work threw. An interrupt gives an {@link InterruptedIOException}. */
    public static <T> T await(Future<T> result) throws IOException {
        try {
            return result.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof IOException io ? io : new IOException(e);
        }
    }

    /** As {@link #await}, for callers that report an interrupt as a {@link CancellationException}. */
    public static <T> T join(Future<T> result) {
        try {
            return await(result);
        } catch (InterruptedIOException e) {
            throw cancelled();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sets this thread's interrupt flag again, and returns the exception that ends its work. */
    public static CancellationException cancelled() {
        Thread.currentThread().interrupt();
        return new CancellationException("interrupted");
    }
}
