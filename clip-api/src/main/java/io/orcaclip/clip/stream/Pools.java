package io.orcaclip.clip.stream;

import io.orcaclip.clip.decode.Futures;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The threads of one clipper. They start when there is work, and end when there has been none for a while. */
public final class Pools implements AutoCloseable {
    /** Enough for five minutes of segments to be requested at once. */
    private static final int CONNECTIONS = 40;

    private static final long HEAP_PER_DECODED_SEGMENT = 24 << 20;

    final ExecutorService fetching;
    final ExecutorService decoding;

    /** How many decoded segments a stream keeps ahead. */
    final int depth;

    public Pools(int threads, boolean remote) {
        this.fetching = pool("fetch", remote ? CONNECTIONS : Math.max(4, threads));
        this.decoding = pool("decode", threads);
        this.depth = (int)
                Math.max(2, Math.min(2L * threads + 1, Runtime.getRuntime().maxMemory() / HEAP_PER_DECODED_SEGMENT));
    }

    /** Starts something that streams will wait for, beside their first requests. */
    public <T> Future<T> prepare(Callable<T> work) {
        return decoding.submit(work);
    }

    private static ExecutorService pool(String name, int threads) {
        var pool = new ThreadPoolExecutor(
                threads, threads, 20, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Futures.daemons(name));
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    @Override
    public void close() {
        List<ExecutorService> pools = List.of(fetching, decoding);
        pools.forEach(pool -> pool.shutdownNow().forEach(task -> ((Future<?>) task).cancel(false)));
        try {
            for (ExecutorService pool : pools) {
                pool.awaitTermination(5, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
