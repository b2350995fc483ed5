package io.orcaclip.noise.psd;

import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.dsp.Periodogram;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Turns one stream of audio into rows, in order. Blocks are transformed in parallel, a bounded number at a time. */
final class Analyser implements AutoCloseable {
    private record Job(Framer.Batch batch, Future<double[][]> values) {}

    private record Workspace(Periodogram periodogram, double[] density) {}

    private final PsdSettings settings;
    private final Recipe recipe;
    private final int threads;
    private final Framer framer;
    private final RowAverager averager;
    private final ExecutorService pool;
    private final Queue<Job> jobs = new ArrayDeque<>();
    private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

    Analyser(PsdSettings settings, Recipe recipe, int threads) {
        this.settings = settings;
        this.recipe = recipe;
        this.threads = threads;
        framer = new Framer(settings.sampleRate(), settings.frameSize(), recipe.padsFrames());
        averager = new RowAverager(settings, recipe);
        pool = Executors.newFixedThreadPool(threads, task -> {
            var thread = new Thread(task, "orcaclip-psd");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Takes audio, which it may change, and returns rows from the blocks before it. */
    List<Row> audio(Instant start, float[] samples) {
        recipe.prepare(samples);
        submit(framer.add(start, samples));
        return collect(2 * threads);
    }

    /** Notes that the next audio does not run on from the last. */
    void gap() {
        submit(framer.cut());
    }

    /** Waits for the rows that the audio so far completes. */
    List<Row> catchUp() {
        return collect(0);
    }

    /** Ends the stream, and returns the remaining rows. */
    List<Row> finish() {
        gap();
        List<Row> rows = catchUp();
        averager.finish(rows);
        return rows;
    }

    private void submit(Framer.Batch batch) {
        if (!batch.frames().isEmpty()) {
            jobs.add(new Job(batch, pool.submit(() -> measure(batch))));
        }
    }

    private double[][] measure(Framer.Batch batch) {
        Workspace space = idle.poll();
        if (space == null) {
            var periodogram = new Periodogram(settings.frameSize(), settings.sampleRate());
            space = new Workspace(periodogram, new double[periodogram.bins()]);
        }
        double[][] values = new double[batch.frames().size()][];
        for (int i = 0; i < values.length; i++) {
            Arrays.fill(space.density(), 0);
            space.periodogram()
                    .addTo(
                            space.density(),
                            batch.samples(),
                            batch.frames().get(i).offset());
            values[i] = recipe.measure(space.density());
        }
        idle.add(space);
        return values;
    }

    private List<Row> collect(int leaveRunning) {
        var rows = new ArrayList<Row>();
        while (jobs.size() > leaveRunning) {
            Job job = jobs.remove();
            double[][] values = await(job.values());
            for (int i = 0; i < values.length; i++) {
                averager.add(job.batch().frames().get(i), values[i], rows);
            }
            framer.recycle(job.batch());
        }
        return rows;
    }

    private static double[][] await(Future<double[][]> values) {
        try {
            return values.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            throw new IllegalStateException("a spectrum could not be computed", e.getCause());
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
