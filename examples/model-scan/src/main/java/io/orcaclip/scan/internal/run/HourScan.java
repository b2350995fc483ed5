package io.orcaclip.scan.internal.run;

import io.orcaclip.scan.ScanReport;
import io.orcaclip.scan.internal.audio.WindowReader;
import io.orcaclip.scan.internal.model.CheckedModel;
import io.orcaclip.scan.internal.store.FeedHour;
import io.orcaclip.scan.internal.store.HourResults;
import io.orcaclip.scan.internal.store.Micros;
import io.orcaclip.scan.internal.store.ScanStore;
import io.orcaclip.scan.internal.store.Unheard;
import io.orcaclip.scan.internal.store.Windowing;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Computes the windows that one hour's file lacks, and adds them to it. For one thread. */
public final class HourScan implements WindowReader.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(HourScan.class);
    /** A slow model's hour is also stored part by part. */
    private static final Duration SAVE_EVERY = Duration.ofMinutes(1);

    /** What all the hours of a run share. {@code progress} is told of each further share of an hour that is done. */
    public record Shared(ScanStore store, WindowReader audio, CheckedModel model, int batch, DoubleConsumer progress) {}

    private final Shared run;
    private final FeedHour hour;
    private final NavigableSet<Long> missing;
    private final int wanted;
    private final Set<Long> knownGaps = new HashSet<>();
    private final List<Long> batchStarts = new ArrayList<>();
    private final List<float[]> batchSamples = new ArrayList<>();
    private final Map<Unheard, Long> unheard = new EnumMap<>(Unheard.class);
    private HourResults unsaved = new HourResults();
    private long savedNanos = System.nanoTime();
    private long computed;
    private long reused;

    public HourScan(Shared run, FeedHour hour, NavigableSet<Long> starts) {
        this.run = run;
        this.hour = hour;
        this.missing = starts;
        this.wanted = starts.size();
    }

    public ScanReport run() throws IOException {
        if (wanted > 0) {
            leaveOutStored();
        }
        run.progress.accept(wanted == 0 ? 1 : 1 - (double) missing.size() / wanted);
        try {
            run.audio.read(hour.feed(), List.copyOf(missing), this);
            runBatch();
        } catch (IOException | RuntimeException failure) {
            saveAfter(failure);
            throw failure;
        }
        save();
        return new ScanReport(computed, reused, count(Unheard.GAP), count(Unheard.SILENT), count(Unheard.HUM));
    }

    private void leaveOutStored() throws IOException {
        try {
            run.store.read(hour, stored -> {
                // Reading to the end checks the file.
                stored.scores(row -> false, (values, row) -> {});
                stored.vectors(row -> false, (values, row) -> {});
                for (long start : stored.starts()) {
                    reused += missing.remove(start) ? 1 : 0;
                }
                stored.unheard().forEach(this::noteStored);
                return stored;
            });
        } catch (ScanStore.DamagedException e) {
            LOG.warn("{} was damaged. It now holds only the windows of this run.", hour.key());
            run.store.clear(hour);
        }
    }

    private void noteStored(long start, Unheard reason) {
        if (reason == Unheard.GAP) {
            knownGaps.add(start);
        } else if (missing.remove(start)) {
            unheard.merge(reason, 1L, Long::sum);
        }
    }

    @Override
    public void audio(long start, float[] samples) throws IOException {
        Windowing windowing = run.audio.windowing();
        Unheard dead = windowing.includesDead() ? null : DeadAudio.reason(samples, windowing.sampleRate());
        if (dead != null) {
            skip(start, dead);
            return;
        }
        batchStarts.add(start);
        batchSamples.add(samples);
        if (batchStarts.size() == run.batch) {
            runBatch();
            if (System.nanoTime() - savedNanos > SAVE_EVERY.toNanos()) {
                save();
            }
        }
    }

    @Override
    public void gap(long start) {
        skip(start, Unheard.GAP);
    }

    private void skip(long start, Unheard reason) {
        if (reason != Unheard.GAP || !knownGaps.contains(start)) {
            unsaved.addUnheard(start, reason);
        }
        unheard.merge(reason, 1L, Long::sum);
        run.progress.accept(1.0 / wanted);
    }

    private void runBatch() {
        if (batchStarts.isEmpty()) {
            return;
        }
        List<CheckedModel.Result> results = run.model.run(
                batchSamples.toArray(float[][]::new),
                i -> hour.feed().slug() + " at " + Micros.instant(batchStarts.get(i)));
        for (int i = 0; i < results.size(); i++) {
            unsaved.addHeard(
                    batchStarts.get(i), results.get(i).scores(), results.get(i).vector());
        }
        computed += results.size();
        run.progress.accept((double) results.size() / wanted);
        batchStarts.clear();
        batchSamples.clear();
    }

    private void save() throws IOException {
        if (!unsaved.isEmpty()) {
            run.store.add(hour, unsaved);
        }
        unsaved = new HourResults();
        savedNanos = System.nanoTime();
    }

    /** Keeps what was done before a failure or an interrupt, whose flag would close the file. */
    private void saveAfter(Exception failure) {
        boolean interrupted = Thread.interrupted();
        try {
            save();
        } catch (IOException | RuntimeException e) {
            failure.addSuppressed(e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private long count(Unheard reason) {
        return unheard.getOrDefault(reason, 0L);
    }
}
