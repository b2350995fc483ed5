package io.orcaclip.hls.internal;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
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

    /**
     * Works through a list in order, so that neighbours run at about the same time. If the work throws or the caller
     * is interrupted, the rest is given up. Either way no work outlives the call.
     *
     * @param meanwhile run by the calling thread about once a second
     */
    public static <T> void forEach(List<T> items, String name, int threads, Consumer<T> work, Runnable meanwhile) {
        if (items.size() <= 1) {
            items.forEach(work);
            return;
        }
        ExecutorService pool = Executors.newCachedThreadPool(daemons(name));
        var workers = new ExecutorCompletionService<Boolean>(pool);
        var next = new AtomicInteger();
        Runnable loop = () -> {
            for (int i; !pool.isShutdown() && (i = next.getAndIncrement()) < items.size(); ) work.accept(items.get(i));
        };
        try {
            int running = Math.min(threads, items.size());
            for (int i = 0; i < running; i++) {
                var unused = workers.submit(loop, true);
            }
            while (running > 0) {
                Future<Boolean> ended = workers.poll(1, TimeUnit.SECONDS);
                if (ended == null) meanwhile.run();
                else if (await(ended)) running--;
            }
        } catch (InterruptedException e) {
            throw interrupted(e);
        } finally {
            stop(pool);
        }
    }

    private static void stop(ExecutorService pool) {
        pool.shutdownNow();
        boolean interrupted = false;
        while (!pool.isTerminated()) {
            try {
                pool.awaitTermination(1, TimeUnit.DAYS);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) Thread.currentThread().interrupt();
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
