package io.orcaclip.noise.internal.threads;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs work on other threads, and hands its result or its failure back. */
public final class Background {
    private Background() {}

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
