package io.orcaclip.clip;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Works through a list on a few threads, in order, so that neighbours run at about the same time. */
final class BatchThreads {
    private BatchThreads() {}

    /**
     * Returns when every item is done. If the work throws or the caller is interrupted, the rest is given up. Either
     * way no thread outlives the call.
     *
     * @param meanwhile run by the calling thread about once a second
     */
    static <T> void forEach(List<T> items, int concurrency, Consumer<T> work, Runnable meanwhile) {
        if (items.size() <= 1) {
            items.forEach(work);
            return;
        }
        var next = new AtomicInteger();
        var left = new AtomicInteger(items.size());
        var outcome = new CompletableFuture<Boolean>();
        Runnable loop = () -> {
            try {
                for (int i = next.getAndIncrement();
                        i < items.size() && !outcome.isDone();
                        i = next.getAndIncrement()) {
                    work.accept(items.get(i));
                    if (left.decrementAndGet() == 0) outcome.complete(true);
                }
            } catch (RuntimeException | Error e) {
                outcome.completeExceptionally(e);
            }
        };
        List<Thread> threads = new ArrayList<>();
        try {
            while (threads.size() < Math.min(concurrency, items.size())) {
                Thread thread = new Thread(loop, "orcaclip-batch-" + threads.size());
                thread.setDaemon(true);
                threads.add(thread);
                thread.start();
            }
            while (!await(outcome)) meanwhile.run();
        } finally {
            outcome.complete(false);
            threads.forEach(Thread::interrupt);
            threads.forEach(BatchThreads::join);
        }
    }

    private static boolean await(CompletableFuture<Boolean> outcome) {
        try {
            return outcome.get(1, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The batch was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) throw error;
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    private static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) Thread.currentThread().interrupt();
    }
}
