package io.orcaclip.hls.internal.transport;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** A small thread-safe map that forgets what was used longest ago. */
public final class RecentlyUsed<K, V> {
    private final int capacity;
    private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);

    public RecentlyUsed(int capacity) {
        this.capacity = capacity;
    }

    /** The factory runs under the lock, so it must be quick. */
    public synchronized V get(K key, Function<K, V> factory) {
        V value = values.computeIfAbsent(key, factory);
        if (values.size() > capacity) {
            values.remove(values.keySet().iterator().next());
        }
        return value;
    }
}
