package io.orcaclip.clip.internal.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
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
        var failure = new AtomicReference<Throwable>();
        var ended = new CountDownLatch(1);
        Runnable loop = () -> {
            try {
                for (int i; (i = next.getAndIncrement()) < items.size() && ended.getCount() > 0; ) {
                    work.accept(items.get(i));
                    if (left.decrementAndGet() == 0) ended.countDown();
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
                ended.countDown();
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
            while (!ended.await(1, TimeUnit.SECONDS)) meanwhile.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The batch was interrupted");
        } finally {
            ended.countDown();
            threads.forEach(Thread::interrupt);
            threads.forEach(BatchThreads::join);
        }
        if (failure.get() instanceof Error error) throw error;
        if (failure.get() instanceof RuntimeException exception) throw exception;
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
