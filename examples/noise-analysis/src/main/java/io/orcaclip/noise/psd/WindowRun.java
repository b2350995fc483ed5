package io.orcaclip.noise.psd;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.NoAudioException;
import io.orcaclip.clip.PcmBlock;
import io.orcaclip.clip.PcmStream;
import io.orcaclip.noise.NoRowsException;
import io.orcaclip.noise.Numbers;
import io.orcaclip.noise.psd.Spans.Span;
import io.orcaclip.noise.store.Micros;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run over a window: day by day, it finds the rows that are not final yet and computes those. */
final class WindowRun {
    private static final Logger LOG = LoggerFactory.getLogger(PsdPipeline.class);

    private final Parts parts;
    private final ClipRequest request;
    private final DoubleConsumer progress;
    private final HourFiles files;
    private final RowWriter writer;
    private final long step;
    private final Span whole;
    private final Spans stored = new Spans();
    private final Spans lost = new Spans();
    private long computed;
    private boolean warned;

    WindowRun(Parts parts, ClipRequest request, DoubleConsumer progress) {
        this.parts = parts;
        this.request = request;
        this.progress = progress;
        files = parts.files(request.feed());
        writer = new RowWriter(parts.root(), files);
        step = Micros.of(parts.settings().deltaT());
        whole = new Span(
                Micros.floor(Micros.of(request.start()), step),
                Micros.ceiling(Micros.of(request.end().plusNanos(999)), step));
    }

    PsdReport run(boolean force) throws IOException {
        long reused = 0;
        long last = Math.min(whole.end(), Micros.ceiling(Micros.of(Instant.now()) + Micros.DAY, Micros.DAY));
        for (long start = whole.start(); start < Math.max(last, whole.start() + 1); ) {
            long end = Math.min(whole.end(), Micros.floor(start, Micros.DAY) + Micros.DAY);
            var complete = new Spans();
            for (long hour = Micros.floor(start, Micros.HOUR); hour < end && !force; hour += Micros.HOUR) {
                Origins rows = files.complete(hour);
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

    /** Another address is most often a mirror, so its rows are kept. But it may be other audio under the same name. */
    private void warnIfFromElsewhere(Origins origins) {
        if (!warned && origins.hasOther(files.source(), whole)) {
            warned = true;
            LOG.warn(
                    "{}: reusing rows that were computed from another source than {}. If that was other audio, use"
                            + " --force or another --out.",
                    request,
                    parts.clipper().archive());
        }
    }

    private NoRowsException noAudio() {
        try (PcmStream asked = parts.clipper().pcm(request)) {
            // Asking for exactly the user's window makes the library name it, and the nearest audio.
            asked.forEach(block -> {});
        } catch (NoAudioException e) {
            return new NoRowsException(String.valueOf(e.getMessage()));
        }
        return new NoRowsException(request.feed().slug() + " has too little audio from " + request.start() + " to "
                + request.end() + " for a row, which needs "
                + Numbers.plain(1 / parts.settings().deltaF()) + " s unbroken");
    }

    private void compute(Span rows) throws IOException {
        try (Analyser analyser = parts.analyser();
                PcmStream pcm = parts.clipper().pcm(audioFor(rows))) {
            for (PcmBlock block : pcm) {
                if (block.isAudio()) {
                    keep(analyser.audio(block.start(), block.samples()), rows);
                } else {
                    analyser.gap();
                    noteGap(block, rows);
                }
                report(Math.min(rows.end(), Micros.of(block.end())));
            }
            keep(analyser.finish(), rows);
        } catch (NoAudioException e) {
            // A gap as long as the span: the report lists it with the others.
        }
    }

    /** A long row is written even if a gap takes most of it. It is never final, so every run comes across that gap. */
    private void noteGap(PcmBlock gap, Span rows) {
        long start = Math.max(rows.start(), toMillisecond(gap.start()));
        long end = Math.min(rows.end(), toMillisecond(gap.end()));
        if (start < end) {
            lost.add(start, end);
        }
    }

    /** Playlists round their durations, which leaves slivers of microseconds. */
    private static long toMillisecond(Instant time) {
        return Micros.floor(Micros.of(time) + 500, 1000);
    }

    /**
     * Frames reach beyond their rows, and a stream counts samples, whose clock drifts; so more is read on both sides.
     * Orcasound's job does not look beyond its window, and where that cuts through a row, neither does its stand-in.
     */
    private ClipRequest audioFor(Span rows) {
        Duration drift = rows.window().duration().dividedBy(1000);
        Instant from = Micros.instant(rows.start()).minus(parts.reach());
        Instant to = Micros.instant(rows.end()).plus(parts.reach()).plus(drift);
        if (parts.settings().orcasoundClock().isPresent()) {
            from = Micros.instant(rows.start()).isBefore(request.start()) ? request.start() : from;
            to = Micros.instant(rows.end()).isAfter(request.end()) ? request.end() : to;
        }
        return ClipRequest.feed(request.feed()).from(from).to(to);
    }

    private void keep(List<Row> rows, Span wanted) throws IOException {
        for (Row row : rows) {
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
