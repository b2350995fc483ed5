package io.orcaclip.noise.internal.pipeline;

import io.orcaclip.cli.Background;
import io.orcaclip.clip.ArchiveException;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.PcmBlock;
import io.orcaclip.clip.PcmStream;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Gap;
import io.orcaclip.noise.internal.archive.BroadbandColumn;
import io.orcaclip.noise.internal.units.Decibels;
import io.orcaclip.noise.internal.units.EpochMicros;
import io.orcaclip.noise.internal.units.EpochMicros.Span;
import io.orcaclip.noise.psd.LiveListener;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One run that follows a feed. It stores rows once a minute, when the node falls silent, and when it stops. */
public final class LiveRun {
    private static final long SAVE_NANOS = Duration.ofMinutes(1).toNanos();

    private static final Duration UPLOAD_DELAY = Duration.ofSeconds(30);
    private static final Duration OUTAGE_PAUSE = Duration.ofSeconds(30);

    private final PipelineContext context;
    private final Feed feed;
    private final LiveListener listener;
    private final HourFiles files;
    private final RowWriter writer;
    private final long step;
    /** The first row still to make, once that is known: where to follow from. */
    private OptionalLong next = OptionalLong.empty();

    private boolean answered;

    /** A long gap comes in many blocks, and is told once. */
    private @Nullable Gap lastGap;

    public LiveRun(PipelineContext context, Feed feed, LiveListener listener) {
        this.context = context;
        this.feed = feed;
        this.listener = listener;
        files = new HourFiles(context, feed);
        writer = new RowWriter(context, files);
        step = EpochMicros.of(context.settings().deltaT());
    }

    public void run(@Nullable Instant from, @Nullable Instant until) throws IOException {
        OptionalLong start =
                from == null ? files.end() : OptionalLong.of(EpochMicros.floor(EpochMicros.of(from), step));
        long first = start.orElse(Long.MIN_VALUE);
        long end = until == null ? Long.MAX_VALUE : EpochMicros.ceiling(EpochMicros.of(until), step);
        if (from == null && start.isPresent()) {
            listener.resuming(EpochMicros.instant(first));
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
            // Clear the interrupt flag while saving, or the write would be aborted.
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

    /** Retries after an outage. If the archive has never answered, its address is probably wrong, so the run fails. */
    private void followThroughOutages(long end) throws IOException {
        while (true) {
            OptionalLong before = next;
            try (AudioAnalyser analyser = context.analyser();
                    PcmStream pcm = open()) {
                follow(pcm, analyser, new Span(next.orElse(Long.MIN_VALUE), end));
                return;
            } catch (ArchiveException e) {
                boolean stuck = next.equals(before);
                if (!answered || (stuck && EpochMicros.of(Instant.now()) >= end)) {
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
        Clipper clipper = context.clipper();
        return next.isPresent()
                ? clipper.follow(
                        feed.slug(), EpochMicros.instant(next.getAsLong()).minus(context.reach()))
                : clipper.follow(feed.slug());
    }

    private static void pause() {
        try {
            Thread.sleep(OUTAGE_PAUSE.toMillis());
        } catch (InterruptedException e) {
            throw Background.cancelled();
        }
    }

    private void follow(PcmStream pcm, AudioAnalyser analyser, Span wanted) throws IOException {
        long saved = System.nanoTime() - SAVE_NANOS;
        boolean wasQuiet = false;
        for (PcmBlock block : pcm) {
            answered = true;
            if (next.isEmpty()) {
                next = OptionalLong.of(EpochMicros.floor(EpochMicros.of(block.start()), step));
            }
            boolean quiet = block.kind() == PcmBlock.Kind.QUIET;
            if (block.isAudio() && !block.isPadding()) {
                writer.note(block);
                keep(analyser.audio(block.start(), block.samples()), wanted);
            } else if (!quiet) {
                analyser.gap();
                block.gap()
                        .filter(gap -> EpochMicros.of(gap.end()) > wanted.start())
                        .filter(gap -> !gap.equals(lastGap))
                        .ifPresent(listener::gap);
                lastGap = block.gap().orElse(null);
            } else if (!wasQuiet) {
                listener.quiet(block.start());
            }
            wasQuiet = quiet;
            // A silent node must not hold up a run whose end has passed.
            Instant reached = quiet ? Instant.now().minus(UPLOAD_DELAY) : block.end();
            boolean over = EpochMicros.of(reached.minus(context.reach())) >= wanted.end();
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

    private void keep(List<NoiseRow> all, Span wanted) throws IOException {
        List<NoiseRow> rows =
                all.stream().filter(row -> wanted.contains(row.time())).toList();
        for (NoiseRow row : rows) {
            writer.add(row);
        }
        if (!rows.isEmpty()) {
            var span = new Span(rows.get(0).time(), rows.get(rows.size() - 1).time() + step);
            next = OptionalLong.of(span.end());
            listener.levels(new LiveListener.Levels(
                    span.window(),
                    mean(rows, BroadbandColumn.ALL),
                    mean(rows, BroadbandColumn.COMMUNICATION),
                    mean(rows, BroadbandColumn.SHIP)));
        }
    }

    @SuppressWarnings("EnumOrdinal") // the columns are in the enum's order
    private double mean(List<NoiseRow> rows, BroadbandColumn range) {
        int column = rows.get(0).values().length - BroadbandColumn.values().length + range.ordinal();
        double power = rows.stream()
                        .mapToDouble(row -> Decibels.toPower(row.values()[column]))
                        .sum()
                / rows.size();
        return Decibels.fromPower(context.settings().orcasoundClock().isPresent() ? 2 * power : power);
    }
}
