package io.orcaclip.noise.internal.measure;

import io.orcaclip.cli.Background;
import io.orcaclip.noise.internal.binning.AudioBin;
import io.orcaclip.noise.internal.binning.BinCutter;
import io.orcaclip.noise.internal.binning.FrequencyAxes;
import io.orcaclip.noise.internal.binning.SurveySettings;
import io.orcaclip.noise.internal.recording.Recording;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Measures bins on several threads, and hands them over in order. A plain WAV file is shared out a few bins at a time.
 * FLAC and zip entries can only be read from their start, so one thread takes all the bins whose reading begins in each.
 */
public final class BinWorkers implements AutoCloseable {
    private static final long FRAMES_PER_TASK = 1 << 21;
    /** How many measured numbers a task may hold before it waits for its turn. */
    private static final int VALUES_PER_TASK = 1 << 20;

    private record Task(BlockingQueue<BinOutcome> outcomes, int bins, Future<?> work) {}

    private final BinCutter bins;
    private final FilterWarmUp warmUp;
    private final int channel;
    private final int tasksAhead;
    private final int binsHeld;
    private final ExecutorService pool;
    private final ThreadLocal<BinMeter> meters;
    private final Map<String, FutureTask<Boolean>> checks = new ConcurrentHashMap<>();
    private final Deque<Task> tasks = new ArrayDeque<>();
    private @Nullable AudioBin upcoming;
    private int taken;

    public BinWorkers(BinCutter bins, SurveySettings settings, FrequencyAxes frequencies, int threads) {
        this.bins = bins;
        warmUp = new FilterWarmUp(settings, frequencies);
        channel = settings.channel();
        tasksAhead = 2 * threads;
        int values = 64
                + settings.spectra().stream()
                        .mapToInt(s -> frequencies.centres(s).length)
                        .sum();
        binsHeld = Math.max(2, VALUES_PER_TASK / values);
        meters = ThreadLocal.withInitial(() -> new BinMeter(settings, frequencies));
        pool = Background.pool("orcaclip-survey", threads);
        upcoming = bins.next();
    }

    /** Returns the outcome of the next bin; call it once for each. */
    public BinOutcome next() {
        while (upcoming != null && tasks.size() < tasksAhead) {
            submit(upcoming);
        }
        Task task = tasks.getFirst();
        BinOutcome outcome = await(task);
        if (++taken == task.bins()) {
            taken = 0;
            tasks.removeFirst();
        }
        return outcome;
    }

    private void submit(AudioBin first) {
        var share = new ArrayList<AudioBin>();
        Recording recording = warmUp.firstRecording(first);
        long frames = 0;
        while (upcoming != null
                && warmUp.firstRecording(upcoming).equals(recording)
                && !(recording.isSeekable() && frames >= FRAMES_PER_TASK)) {
            share.add(upcoming);
            frames += upcoming.frames();
            upcoming = bins.next();
        }
        var outcomes = new LinkedBlockingQueue<BinOutcome>(binsHeld);
        tasks.add(new Task(outcomes, share.size(), pool.submit(() -> measure(share, outcomes))));
    }

    private boolean measure(List<AudioBin> share, BlockingQueue<BinOutcome> outcomes)
            throws IOException, InterruptedException {
        try (var cursor = new AudioCursor(channel, checks)) {
            for (AudioBin bin : share) {
                outcomes.put(meters.get().measure(bin, cursor));
            }
        }
        return true;
    }

    private static BinOutcome await(Task task) {
        try {
            while (true) {
                BinOutcome outcome = task.outcomes().poll(200, TimeUnit.MILLISECONDS);
                if (outcome != null) {
                    return outcome;
                }
                if (task.work().isDone()) {
                    Background.join(task.work());
                }
            }
        } catch (InterruptedException e) {
            throw Background.cancelled();
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
