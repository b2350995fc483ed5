package io.orcaclip.noise.survey;

import io.orcaclip.noise.recording.Recording;
import io.orcaclip.noise.recording.Skipped;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Measures bins on several threads, and hands them over in order. A plain WAV file is shared out a few bins at a time.
 * FLAC and zip entries can only be read from their start, so one thread takes all the bins whose reading begins in each.
 */
final class Workers implements AutoCloseable {
    private static final long FRAMES_PER_TASK = 1 << 21;
    /** How many measured numbers a task may hold before it waits for its turn. */
    private static final int VALUES_PER_TASK = 1 << 20;

    sealed interface Outcome {}

    record Measured(Bin bin, Map<Feature, double[]> values) implements Outcome {}

    record Lost(Skipped file) implements Outcome {}

    private record Task(BlockingQueue<Outcome> outcomes, int bins, Future<?> work) {}

    private final Bins bins;
    private final LeadIn leadIn;
    private final int channel;
    private final int tasksAhead;
    private final int binsHeld;
    private final ExecutorService pool;
    private final ThreadLocal<Meter> meters;
    private final Cursor.Checks checks = new Cursor.Checks();
    private final Deque<Task> tasks = new ArrayDeque<>();
    private @Nullable Bin upcoming;
    private int taken;

    Workers(Bins bins, Settings settings, Frequencies frequencies, int threads) {
        this.bins = bins;
        leadIn = new LeadIn(settings, frequencies);
        channel = settings.channel();
        tasksAhead = 2 * threads;
        int values = 64
                + settings.spectra().stream()
                        .mapToInt(s -> frequencies.centres(s).length)
                        .sum();
        binsHeld = Math.max(2, VALUES_PER_TASK / values);
        meters = ThreadLocal.withInitial(() -> new Meter(settings, frequencies));
        pool = Executors.newFixedThreadPool(threads, work -> {
            var thread = new Thread(work, "survey");
            thread.setDaemon(true);
            return thread;
        });
        upcoming = bins.next();
    }

    /** Returns the outcome of the next bin; call it once for each. */
    Outcome next() {
        while (upcoming != null && tasks.size() < tasksAhead) {
            submit(upcoming);
        }
        Task task = tasks.getFirst();
        Outcome outcome = await(task);
        if (++taken == task.bins()) {
            taken = 0;
            tasks.removeFirst();
        }
        return outcome;
    }

    private void submit(Bin first) {
        var share = new ArrayList<Bin>();
        Recording recording = leadIn.firstRecording(first);
        long frames = 0;
        while (upcoming != null
                && leadIn.firstRecording(upcoming).equals(recording)
                && !(recording.isSeekable() && frames >= FRAMES_PER_TASK)) {
            share.add(upcoming);
            frames += upcoming.frames();
            upcoming = bins.next();
        }
        var outcomes = new LinkedBlockingQueue<Outcome>(binsHeld);
        tasks.add(new Task(outcomes, share.size(), pool.submit(() -> measure(share, outcomes))));
    }

    private boolean measure(List<Bin> share, BlockingQueue<Outcome> outcomes) throws IOException, InterruptedException {
        try (var cursor = new Cursor(channel, checks);
                var ahead = new Cursor(channel, checks)) {
            for (Bin bin : share) {
                try {
                    outcomes.put(new Measured(bin, meters.get().measure(bin, cursor, ahead)));
                } catch (Cursor.Unreadable e) {
                    outcomes.put(new Lost(e.file));
                }
            }
        }
        return true;
    }

    private static Outcome await(Task task) {
        try {
            while (true) {
                Outcome outcome = task.outcomes().poll(200, TimeUnit.MILLISECONDS);
                if (outcome != null) {
                    return outcome;
                }
                if (task.work().isDone()) {
                    task.work().get();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException("a bin could not be measured: " + e.getCause(), e);
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
