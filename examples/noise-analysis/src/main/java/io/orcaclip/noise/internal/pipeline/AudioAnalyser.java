package io.orcaclip.noise.internal.pipeline;

import io.orcaclip.cli.Background;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.internal.dsp.Periodogram;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;

/** Turns one stream of audio into rows, in order. Blocks are transformed in parallel, a bounded number at a time. */
final class AudioAnalyser implements AutoCloseable {
    private record Job(FrameFinder.Batch batch, Future<double[][]> values) {}

    private final RowScale scale;
    private final int threads;
    private final FrameFinder framer;
    private final RowAverager averager;
    private final ExecutorService pool;
    private final Queue<Job> jobs = new ArrayDeque<>();
    private final ThreadLocal<Periodogram> periodograms;

    AudioAnalyser(PsdSettings settings, RowScale scale, int threads) {
        this.scale = scale;
        this.threads = threads;
        framer = new FrameFinder(settings.sampleRate(), settings.frameSize(), scale.padsFrames());
        averager = new RowAverager(settings, scale);
        periodograms = ThreadLocal.withInitial(() -> new Periodogram(settings.frameSize(), settings.sampleRate()));
        pool = Background.pool("orcaclip-psd", threads);
    }

    /** Takes a block of audio, whose array it may overwrite. Returns the rows that earlier blocks have completed. */
    List<NoiseRow> audio(Instant start, float[] samples) {
        scale.prepare(samples);
        submit(framer.add(start, samples));
        return collect(2 * threads);
    }

    /** Notes that the next audio does not run on from the last. */
    void gap() {
        submit(framer.cut());
    }

    /** Waits for the rows that the audio so far completes. */
    List<NoiseRow> catchUp() {
        return collect(0);
    }

    /** Ends the stream, and returns the remaining rows. */
    List<NoiseRow> finish() {
        gap();
        List<NoiseRow> rows = catchUp();
        averager.finish(rows);
        return rows;
    }

    private void submit(FrameFinder.Batch batch) {
        if (!batch.frames().isEmpty()) {
            jobs.add(new Job(batch, pool.submit(() -> measure(batch))));
        }
    }

    private double[][] measure(FrameFinder.Batch batch) {
        return batch.frames().stream()
                .map(frame -> scale.measure(periodograms.get().density(batch.samples(), frame.offset())))
                .toArray(double[][]::new);
    }

    private List<NoiseRow> collect(int leaveRunning) {
        var rows = new ArrayList<NoiseRow>();
        while (jobs.size() > leaveRunning) {
            Job job = jobs.remove();
            double[][] values = Background.join(job.values());
            for (int i = 0; i < values.length; i++) {
                averager.add(job.batch().frames().get(i), values[i], rows);
            }
            framer.recycle(job.batch());
        }
        return rows;
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
