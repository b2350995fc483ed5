package io.orcaclip.noise.psd;

import io.orcaclip.clip.ArchiveException;
import io.orcaclip.clip.PcmBlock;
import io.orcaclip.clip.PcmStream;
import io.orcaclip.hls.Feed;
import io.orcaclip.noise.dsp.Decibels;
import io.orcaclip.noise.store.Broadband;
import io.orcaclip.noise.store.Micros;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One run that follows a feed. It stores rows once a minute, when the node falls silent, and when it stops. */
final class LiveRun {
    private static final long SAVE_NANOS = Duration.ofMinutes(1).toNanos();

    private static final Duration UPLOAD_DELAY = Duration.ofSeconds(30);
    private static final Duration OUTAGE_PAUSE = Duration.ofSeconds(30);

    private final Parts parts;
    private final Feed feed;
    private final LiveListener listener;
    private final HourFiles files;
    private final RowWriter writer;
    private final long step;
    /** The first row still to make, once that is known: where to follow from. */
    private OptionalLong next = OptionalLong.empty();

    private boolean answered;

    LiveRun(Parts parts, Feed feed, LiveListener listener) {
        this.parts = parts;
        this.feed = feed;
        this.listener = listener;
        files = parts.files(feed);
        writer = new RowWriter(parts.root(), files);
        step = Micros.of(parts.settings().deltaT());
    }

    void run(@Nullable Instant from, @Nullable Instant until) throws IOException {
        OptionalLong start = from == null ? files.end() : OptionalLong.of(Micros.floor(Micros.of(from), step));
        long first = start.orElse(Long.MIN_VALUE);
        long end = until == null ? Long.MAX_VALUE : Micros.ceiling(Micros.of(until), step);
        if (from == null && start.isPresent()) {
            listener.resuming(Micros.instant(first));
        } else if (until != null && !until.isAfter(from == null ? Instant.now() : from)) {
            throw new IllegalArgumentException("the end, " + until + ", is not after the start, which is "
                    + (from == null ? "now, as there are no rows to resume from" : from)
                    + "; give an earlier --start or a later --end");
        }
        if (first >= end) {
            return;
        }
        next = start;
        try {
            followThroughOutages(end);
        } finally {
            // A set flag would abort the write.
            boolean interrupted = Thread.interrupted();
            try {
                writer.flush();
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
    }

    /** An archive that never answered is likely a mistake, and fails the run. One that has answered will be back. */
    private void followThroughOutages(long end) throws IOException {
        while (true) {
            OptionalLong before = next;
            try (Analyser analyser = parts.analyser();
                    PcmStream pcm = open()) {
                follow(pcm, analyser, new Spans.Span(next.orElse(Long.MIN_VALUE), end));
                return;
            } catch (ArchiveException e) {
                boolean stuck = next.equals(before);
                if (!answered || (stuck && Micros.of(Instant.now()) >= end)) {
                    throw e;
                }
                writer.flush();
                listener.outage(e);
                if (stuck) {
                    pause();
                }
            }
        }
    }

    private PcmStream open() {
        return next.isPresent()
                ? parts.clipper()
                        .follow(feed.slug(), Micros.instant(next.getAsLong()).minus(parts.reach()))
                : parts.clipper().follow(feed.slug());
    }

    private static void pause() {
        try {
            Thread.sleep(OUTAGE_PAUSE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    private void follow(PcmStream pcm, Analyser analyser, Spans.Span wanted) throws IOException {
        long saved = System.nanoTime() - SAVE_NANOS;
        boolean wasQuiet = false;
        for (PcmBlock block : pcm) {
            answered = true;
            if (next.isEmpty()) {
                next = OptionalLong.of(Micros.floor(Micros.of(block.start()), step));
            }
            boolean quiet = block.kind() == PcmBlock.Kind.QUIET;
            if (block.isAudio()) {
                keep(analyser.audio(block.start(), block.samples()), wanted);
            } else if (!quiet) {
                analyser.gap();
                block.gap().filter(gap -> Micros.of(gap.end()) > wanted.start()).ifPresent(listener::gap);
            } else if (!wasQuiet) {
                listener.quiet(block.start());
            }
            wasQuiet = quiet;
            // A silent node must not hold up a run whose end has passed.
            Instant reached = quiet ? Instant.now().minus(UPLOAD_DELAY) : block.end();
            boolean over = Micros.of(reached.minus(parts.reach())) >= wanted.end();
            keep(over ? analyser.finish() : analyser.catchUp(), wanted);
            if (over) {
                return;
            }
            if (quiet || System.nanoTime() - saved >= SAVE_NANOS) {
                writer.flush();
                saved = System.nanoTime();
            }
        }
    }

    private void keep(List<Row> all, Spans.Span wanted) throws IOException {
        List<Row> rows = all.stream()
                .filter(row -> row.time() >= wanted.start() && row.time() < wanted.end())
                .toList();
        for (Row row : rows) {
            writer.add(row);
        }
        if (!rows.isEmpty()) {
            var span =
                    new Spans.Span(rows.get(0).time(), rows.get(rows.size() - 1).time() + step);
            next = OptionalLong.of(span.end());
            listener.levels(new LiveListener.Levels(
                    span.window(),
                    mean(rows, Broadband.ALL),
                    mean(rows, Broadband.COMMUNICATION),
                    mean(rows, Broadband.SHIP)));
        }
    }

    @SuppressWarnings("EnumOrdinal") // the columns are in the enum's order
    private double mean(List<Row> rows, Broadband range) {
        int column = rows.get(0).values().length - Broadband.values().length + range.ordinal();
        double power = rows.stream()
                        .mapToDouble(row -> Decibels.toPower(row.values()[column]))
                        .sum()
                / rows.size();
        return Decibels.fromPower(parts.settings().orcasoundClock().isPresent() ? 2 * power : power);
    }
}
