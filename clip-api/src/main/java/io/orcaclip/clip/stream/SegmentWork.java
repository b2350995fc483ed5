package io.orcaclip.clip.stream;

import io.orcaclip.clip.decode.Decoded;
import io.orcaclip.clip.decode.Ffmpeg;
import io.orcaclip.clip.decode.Job;
import io.orcaclip.clip.decode.SampleArrays;
import io.orcaclip.hls.Resource;
import io.orcaclip.hls.Segment;
import io.orcaclip.hls.Timeline;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;

/**
 * Starts the fetching and decoding of segments. The streams of one batch share an instance that remembers its latest
 * results, so that overlapping rows do the work once. Nothing is remembered beyond a batch. Thread-safe.
 */
public final class SegmentWork implements Ffmpeg.Workers, AutoCloseable {
    private static final long HEAP_PER_SHARED_SEGMENT = 16 << 20;
    private static final int MOST_SHARED = 48;

    private record Place(Resource media, Duration duration) {}

    private final Timeline timeline;
    private final Pools pools;
    private final int capacity;
    private final boolean recycles;
    private final SampleArrays arrays = new SampleArrays();
    private final Map<Place, Future<Loaded>> loads = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<Job, Future<Decoded>> decodes = new LinkedHashMap<>(16, 0.75f, true);

    private SegmentWork(Timeline timeline, Pools pools, int capacity, boolean recycles) {
        this.recycles = recycles;
        this.timeline = timeline;
        this.pools = pools;
        this.capacity = capacity;
    }

    /** For one stream, whose reader may keep its chunks. */
    public static SegmentWork unshared(Timeline timeline, Pools pools) {
        return new SegmentWork(timeline, pools, 0, false);
    }

    /** For one stream, whose reader is done with each chunk before it asks for the next. */
    public static SegmentWork recycling(Timeline timeline, Pools pools) {
        return new SegmentWork(timeline, pools, 0, true);
    }

    /** For the streams of a batch. */
    public static SegmentWork shared(Timeline timeline, Pools pools) {
        long fitting = Runtime.getRuntime().maxMemory() / HEAP_PER_SHARED_SEGMENT;
        return new SegmentWork(timeline, pools, (int) Math.max(2, Math.min(MOST_SHARED, fitting)), false);
    }

    SampleArrays arrays() {
        return arrays;
    }

    /** Takes back decoded samples whose chunks have all been read. */
    void recycle(float[] samples) {
        if (recycles) {
            arrays.giveBack(samples);
        }
    }

    Future<Loaded> load(Segment segment) {
        // Coded segments are a tenth the size of decoded ones.
        var place = new Place(segment.media(), segment.duration());
        return start(loads, 4 * capacity, place, pools.fetching, () -> {
            boolean whole = false;
            try {
                Loaded loaded = Loaded.read(timeline, segment);
                whole = loaded.fault() == null;
                return loaded;
            } finally {
                if (!whole) {
                    forget(place);
                }
            }
        });
    }

    @Override
    public int depth() {
        return pools.depth;
    }

    @Override
    public Future<Decoded> start(Job job, Callable<Decoded> work) {
        return start(decodes, capacity, job, pools.decoding, work);
    }

    @Override
    public void abandon(Future<?> result) {
        if (capacity == 0) {
            result.cancel(true);
        }
    }

    private synchronized <K, V> Future<V> start(
            Map<K, Future<V>> recent, int most, K key, ExecutorService pool, Callable<V> work) {
        try {
            if (most == 0) {
                return pool.submit(work);
            }
            Future<V> result = recent.computeIfAbsent(key, absent -> pool.submit(work));
            if (recent.size() > most) {
                var unused = recent.remove(recent.keySet().iterator().next());
            }
            return result;
        } catch (RejectedExecutionException e) {
            throw new CancellationException("The clipper was closed.");
        }
    }

    private synchronized void forget(Place place) {
        var unused = loads.remove(place);
    }

    @Override
    public synchronized void close() {
        loads.values().forEach(result -> result.cancel(true));
        decodes.values().forEach(result -> result.cancel(true));
        loads.clear();
        decodes.clear();
    }
}
