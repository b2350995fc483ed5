package io.orcaclip.clip.internal.batch;

import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.Tasks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Schedules a batch: one job for each distinct clip, in the archive's order, with the pairs saved at intervals. */
public final class BatchJobs {
    private record Job(String feed, Window window) {}

    /** Neighbours in this order share playlists and decoded segments. */
    private static final Comparator<Job> ARCHIVE_ORDER = Comparator.comparing(Job::feed)
            .thenComparing(job -> job.window.start())
            .thenComparing(job -> job.window.end());

    private static final long CHECKPOINT_NANOS = TimeUnit.SECONDS.toNanos(10);
    /** A checkpoint rewrites the whole index. Waiting this many times as long for the next keeps the run linear. */
    private static final int CHECKPOINT_SPACING = 30;

    private final Map<Job, List<Integer>> rowsByJob = new TreeMap<>(ARCHIVE_ORDER);
    private long nextCheckpoint = System.nanoTime() + CHECKPOINT_NANOS;

    /** Adds the row at this index of the manifest. */
    public void add(int row, Feed feed, Window window) {
        var job = new Job(feed.slug(), window);
        rowsByJob.computeIfAbsent(job, key -> new ArrayList<>(1)).add(row);
    }

    /** Calls {@code cut} once for each clip, with the indexes of the rows that ask for it. */
    public void run(int concurrency, Consumer<List<Integer>> cut, PairFiles pairs) {
        try {
            Tasks.forEach(List.copyOf(rowsByJob.values()), "batch", concurrency, cut, () -> checkpoint(pairs));
        } finally {
            // Also after an interrupt, so that the clips cut so far have their texts.
            boolean interrupted = Thread.interrupted();
            try {
                pairs.flush();
            } finally {
                if (interrupted) Thread.currentThread().interrupt();
            }
        }
    }

    private void checkpoint(PairFiles pairs) {
        long start = System.nanoTime();
        if (start - nextCheckpoint < 0) return;
        pairs.flush();
        long end = System.nanoTime();
        nextCheckpoint = end + Math.max(CHECKPOINT_NANOS, CHECKPOINT_SPACING * (end - start));
    }
}
