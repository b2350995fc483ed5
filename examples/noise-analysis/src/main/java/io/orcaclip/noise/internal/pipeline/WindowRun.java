package io.orcaclip.noise.internal.pipeline;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.NoAudioException;
import io.orcaclip.clip.PcmBlock;
import io.orcaclip.clip.PcmStream;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Window;
import io.orcaclip.noise.NoRowsException;
import io.orcaclip.noise.internal.units.EpochMicros;
import io.orcaclip.noise.internal.units.EpochMicros.Span;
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

    /** The window's complete rows that no timestamps were checked for, as the run found them. */
    private final TimeSpans unchecked = new TimeSpans();

    /** Where the stream had a segment that cannot be read now. Old rows there can be neither checked nor made again. */
    private final TimeSpans unreadable = new TimeSpans();

    private long computed;
    private boolean warned;

    public WindowRun(PipelineContext context, ClipRequest request, DoubleConsumer progress) {
        this.context = context;
        this.request = request;
        this.progress = progress;
        files = new HourFiles(context, request.feed());
        writer = new RowWriter(context, files);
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
            for (long hour = EpochMicros.floor(start, EpochMicros.HOUR); hour < end; hour += EpochMicros.HOUR) {
                HourRecord held = files.read(hour);
                unchecked.addAll(held.unchecked());
                if (!force) {
                    complete.addAll(held.complete().times());
                    warnIfFromElsewhere(held.complete());
                }
            }
            stored.addAll(complete);
            reused += (end - start) / step;
            for (Span missing : complete.missingFrom(start, end).spans()) {
                reused -= (missing.end() - missing.start()) / step;
                compute(missing);
            }
            writer.flush();
            report(end);
            start = end;
        }
        unchecked.remove(Long.MIN_VALUE, whole.start());
        unchecked.remove(whole.end(), Long.MAX_VALUE);
        if (computed + reused == 0) {
            throw noAudio();
        }
        if (force) {
            removeMisplacedRows();
        } else {
            warnOfUncheckedRows();
        }
        lost.addAll(stored.missingFrom(whole.start(), whole.end()));
        List<Window> gaps = lost.spans().stream().map(Span::window).toList();
        return new PsdReport(whole.window(), computed, reused, gaps, force ? 0 : unchecked.length() / step);
    }

    private void warnOfUncheckedRows() {
        if (!unchecked.isEmpty()) {
            LOG.warn(
                    "{}: {} reused rows, from {} to {}, were stored by an earlier release that did not check the audio's timestamps. They may be at the wrong time if their folder lost capture or has a repaired playlist, as Orcasound Lab's can. To compute them again, run 'noise psd' over that time with --force.",
                    request.feed().slug(),
                    unchecked.length() / step,
                    EpochMicros.instant(unchecked.spans().get(0).start()),
                    EpochMicros.instant(unchecked.endOr(0)));
        }
    }

    /** An unchecked row that a forced run did not replace stands where nothing was recorded: it holds another time's audio. */
    private void removeMisplacedRows() throws IOException {
        TimeSpans empty = stored.missingFrom(whole.start(), whole.end());
        empty.removeAll(unreadable);
        int removed = 0;
        for (long hour = EpochMicros.floor(whole.start(), EpochMicros.HOUR);
                hour < unchecked.endOr(hour);
                hour += EpochMicros.HOUR) {
            var span = new Span(hour, hour + EpochMicros.HOUR);
            if (unchecked.overlaps(span) && empty.overlaps(span)) {
                removed += files.removeUnchecked(hour, empty);
            }
        }
        if (removed > 0) {
            LOG.warn(
                    "{}: removed {} rows that an earlier release had stored where there is no audio. Their files as they were then are in {}.",
                    request.feed().slug(),
                    removed,
                    context.root().store().locate(HourFiles.REPLACED));
        }
    }

    /** Rows from another address are kept, as it is usually a mirror. It could be different audio, hence the warning. */
    private void warnIfFromElsewhere(RowSources origins) {
        if (!warned && origins.hasOther(files.source, whole)) {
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
                if (block.isAudio() && !block.isPadding()) {
                    writer.note(block);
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
            Gap.Reason reason = gap.gap().map(Gap::reason).orElse(Gap.Reason.NOT_RECORDED);
            if (reason != Gap.Reason.NOT_RECORDED && reason != Gap.Reason.SEGMENT_MISPLACED) {
                unreadable.add(EpochMicros.floor(start, step), EpochMicros.ceiling(end, step));
            }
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
            if (wanted.contains(row.time())) {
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
