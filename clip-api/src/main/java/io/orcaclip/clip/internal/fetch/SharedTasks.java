package io.orcaclip.clip.internal.fetch;

import io.orcaclip.hls.internal.Tasks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Work on other threads that is done once for all who want it at the same time. Thread-safe. */
public final class SharedTasks<K, V> {
    private final ExecutorService pool;
    private final int mostIdle;
    private final Predicate<V> isFinal;
    private final Consumer<V> discard;
    private final Map<K, Task> inUse = new HashMap<>();
    private final Map<K, Task> idle = new LinkedHashMap<>();

    /**
     * Makes an empty table.
     *
     * @param mostIdle how many results may be kept that nobody holds
     * @param isFinal whether a result may serve those who ask after it has come. A failure never does.
     * @param discard takes a result that nobody will read again
     */
    public SharedTasks(ExecutorService pool, int mostIdle, Predicate<V> isFinal, Consumer<V> discard) {
        this.pool = pool;
        this.mostIdle = mostIdle;
        this.isFinal = isFinal;
        this.discard = discard;
    }

    /** One piece of work. Each who has got it from {@link #start} calls {@link #release} once. */
    public final class Task {
        private final K key;
        private final Future<V> future;
        private volatile @Nullable V result;
        private int holders;
        private final List<Object> purposes = new ArrayList<>(1);

        private Task(K key, Callable<V> work) {
            this.key = key;
            this.future = pool.submit(() -> {
                V value = work.call();
                result = value;
                return value;
            });
        }

        public V await() {
            return Tasks.await(future);
        }

        /** Returns the result if it has come, without waiting. */
        public Optional<V> result() {
            return Optional.ofNullable(result);
        }

        /** Notes what one holder wants the result for. */
        synchronized Task wantedFor(Object purpose) {
            if (!isSharedFor(purpose)) {
                purposes.add(purpose);
            }
            return this;
        }

        /** Returns whether it has been wanted for one purpose more than once. */
        synchronized boolean isSharedFor(Object purpose) {
            return purposes.indexOf(purpose) != purposes.lastIndexOf(purpose);
        }

        /** Lets go. The last holder stops the work or, if asked to, leaves it to the next who wants it. */
        public void release(boolean keep) {
            synchronized (SharedTasks.this) {
                if (--holders > 0) {
                    return;
                }
                if (inUse.remove(key, this) && keep && canServe()) {
                    idle.put(key, this);
                    trimTo(mostIdle);
                } else {
                    drop();
                }
            }
        }

        private boolean canServe() {
            V value = result;
            return value != null ? isFinal.test(value) : !future.isDone();
        }

        private void drop() {
            future.cancel(true);
            result().ifPresent(discard);
        }
    }

    /** Starts work, unless the same is under way or its result is still here. */
    public synchronized Task start(K key, Callable<V> work) {
        Task task = inUse.containsKey(key) ? inUse.get(key) : idle.remove(key);
        try {
            if (task == null || !task.canServe()) {
                task = new Task(key, work);
            }
        } catch (RejectedExecutionException e) {
            throw new CancellationException("The clipper was closed.");
        }
        task.holders++;
        inUse.put(key, task);
        return task;
    }

    public synchronized boolean has(K key) {
        return inUse.containsKey(key) || idle.containsKey(key);
    }

    /** Makes the next {@link #start} do the work again. */
    public synchronized void forget(K key) {
        inUse.remove(key);
        idle.remove(key);
    }

    /** Discards the results that nobody holds, oldest first, until so many are left. */
    public synchronized void trimTo(int size) {
        for (Iterator<Task> oldest = idle.values().iterator(); idle.size() > size; oldest.remove()) {
            oldest.next().drop();
        }
    }
}
