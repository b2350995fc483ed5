package io.orcaclip.training.internal;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Works through a list on several threads, in order, so that neighbours run together and share their segments. */
record Workers(int threads) {
    @FunctionalInterface
    interface Work<T> {
        void on(T item) throws IOException;
    }

    /** The first exception, or an interrupt, ends all the work. */
    <T> void forEach(List<T> items, Work<T> work) throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(threads, task -> new Thread(task, "orcaclip-export"));
        var loops = new ExecutorCompletionService<Boolean>(pool);
        var next = new AtomicInteger();
        int count = Math.min(threads, items.size());
        try {
            for (int started = 0; started < count; started++) {
                var unused = loops.submit(() -> {
                    for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement())
                        work.on(items.get(i));
                    return true;
                });
            }
            for (int ended = 0; ended < count; ended++) loops.take().get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The export was interrupted. Run it again to resume.");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException io) throw io;
            if (e.getCause() instanceof RuntimeException unchecked) throw unchecked;
            throw new IOException(e.getCause());
        } finally {
            next.set(items.size());
            stop(pool);
        }
    }

    /** No thread may write once the folder's lock is given up. */
    private static void stop(ExecutorService pool) {
        pool.shutdownNow();
        boolean interrupted = Thread.interrupted();
        try {
            pool.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) Thread.currentThread().interrupt();
    }
}
