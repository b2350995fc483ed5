package io.orcaclip.noise.internal.pipeline;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.NoAudioException;
import io.orcaclip.clip.PcmBlock;
import io.orcaclip.clip.PcmStream;
import io.orcaclip.noise.NoRowsException;
import io.orcaclip.noise.internal.pipeline.TimeSpans.Span;
import io.orcaclip.noise.internal.units.EpochMicros;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.psd.PsdPipeline;
import io.orcaclip.noise.psd.PsdReport;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run over a window: day by day, it finds the rows that are not final yet and computes those. */
public final class WindowRun {
    private static final Logger LOG = LoggerFactory.getLogger(PsdPipeline.class);

    private final PipelineContext context;
    private final ClipRequest request;
    private final DoubleConsumer progress;
    private final HourFiles files;
    private final RowWriter writer;
    private final long step;
    private final Span whole;
    private final TimeSpans stored = new TimeSpans();
    private final TimeSpans lost = new TimeSpans();
    private long computed;
    private boolean warned;

    public WindowRun(PipelineContext context, ClipRequest request, DoubleConsumer progress) {
        this.context = context;
        this.request = request;
        this.progress = progress;
        files = context.files(request.feed());
        writer = new RowWriter(context.root(), files);
        step = EpochMicros.of(context.settings().deltaT());
        whole = new Span(
                EpochMicros.floor(EpochMicros.of(request.start()), step),
                EpochMicros.ceiling(EpochMicros.of(request.end().plusNanos(999)), step));
    }

    public PsdReport run(boolean force) throws IOException {
        long reused = 0;
        long last = Math.min(
                whole.end(), EpochMicros.ceiling(EpochMicros.of(Instant.now()) + EpochMicros.DAY, EpochMicros.DAY));
        for (long start = whole.start(); start < Math.max(last, whole.start() + 1); ) {
            long end = Math.min(whole.end(), EpochMicros.floor(start, EpochMicros.DAY) + EpochMicros.DAY);
            var complete = new TimeSpans();
            for (long hour = EpochMicros.floor(start, EpochMicros.HOUR);
                    hour < end && !force;
                    hour += EpochMicros.HOUR) {
                RowSources rows = files.complete(hour);
                complete.addAll(rows.times());
                warnIfFromElsewhere(rows);
            }
            stored.addAll(complete);
            reused += (end - start) / step;
            for (Span missing : complete.missingFrom(start, end)) {
                reused -= (missing.end() - missing.start()) / step;
                compute(missing);
            }
            writer.flush();
            report(end);
            start = end;
        }
        if (computed + reused == 0) {
            throw noAudio();
        }
        stored.missingFrom(whole.start(), whole.end()).forEach(span -> lost.add(span.start(), span.end()));
        return new PsdReport(whole.window(), computed, reused, lost.windows());
    }

    /** Rows from another address are kept, as it is usually a mirror. It could be different audio, hence the warning. */
    private void warnIfFromElsewhere(RowSources origins) {
        if (!warned && origins.hasOther(files.source(), whole)) {
            warned = true;
            LOG.warn(
                    "{}: reusing rows that were computed from another source than {}. If that was other audio, use"
                            + " --force or another --out.",
                    request,
                    context.clipper().archive());
        }
    }

    private NoRowsException noAudio() {
        try (PcmStream asked = context.clipper().pcm(request)) {
            // Asking for exactly the user's window makes the library name it, and the nearest audio.
            asked.forEach(block -> {});
        } catch (NoAudioException e) {
            return new NoRowsException(String.valueOf(e.getMessage()));
        }
        return new NoRowsException(request.feed().slug() + " has too little audio from " + request.start() + " to "
                + request.end() + " for a row, which needs "
                + Numbers.plain(1 / context.settings().deltaF()) + " s unbroken");
    }

    private void compute(Span rows) throws IOException {
        try (AudioAnalyser analyser = context.analyser();
                PcmStream pcm = context.clipper().pcm(audioFor(rows))) {
            for (PcmBlock block : pcm) {
                if (block.isAudio()) {
                    keep(analyser.audio(block.start(), block.samples()), rows);
                } else {
                    analyser.gap();
                    noteGap(block, rows);
                }
                report(Math.min(rows.end(), EpochMicros.of(block.end())));
            }
            keep(analyser.finish(), rows);
        } catch (NoAudioException e) {
            // The whole span has no audio. It gets no rows, so the report lists it as a gap.
        }
    }

    /** Records a gap for the report. Missing rows alone would not show a gap that lies inside a long row. */
    private void noteGap(PcmBlock gap, Span rows) {
        long start = Math.max(rows.start(), toMillisecond(gap.start()));
        long end = Math.min(rows.end(), toMillisecond(gap.end()));
        if (start < end) {
            lost.add(start, end);
        }
    }

    /** Playlists round their durations, which leaves slivers of microseconds. */
    private static long toMillisecond(Instant time) {
        return EpochMicros.floor(EpochMicros.of(time) + 500, 1000);
    }

    /**
     * Frames reach beyond their rows, and a stream counts samples, whose clock drifts; so more is read on both sides.
     * Orcasound's job does not look beyond its window, and where that cuts through a row, neither does its stand-in.
     */
    private ClipRequest audioFor(Span rows) {
        Duration drift = rows.window().duration().dividedBy(1000);
        Instant from = EpochMicros.instant(rows.start()).minus(context.reach());
        Instant to = EpochMicros.instant(rows.end()).plus(context.reach()).plus(drift);
        if (context.settings().orcasoundClock().isPresent()) {
            from = EpochMicros.instant(rows.start()).isBefore(request.start()) ? request.start() : from;
            to = EpochMicros.instant(rows.end()).isAfter(request.end()) ? request.end() : to;
        }
        return ClipRequest.feed(request.feed()).from(from).to(to);
    }

    private void keep(List<NoiseRow> rows, Span wanted) throws IOException {
        for (NoiseRow row : rows) {
            if (row.time() >= wanted.start() && row.time() < wanted.end()) {
                writer.add(row);
                stored.add(row.time(), row.time() + step);
                computed++;
            }
        }
    }

    private void report(long time) {
        progress.accept(Math.max(0, (double) (time - whole.start()) / (whole.end() - whole.start())));
    }
}
