package io.orcaclip.clip;

import io.orcaclip.clip.decode.Futures;
import io.orcaclip.clip.demux.Demuxed;
import io.orcaclip.clip.stream.Chunk;
import io.orcaclip.clip.stream.Cutter;
import io.orcaclip.clip.stream.Frame;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Timeline;
import io.orcaclip.hls.Window;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a cutter's chunks into blocks, under a gap policy. For one thread. */
final class Blocks implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PcmStream.class);
    private static final int GAP_BLOCK_SECONDS = 10;

    private final ClipRequest request;
    private final ClipParams params;
    private final GapPolicy onGap;
    private final Timeline timeline;
    private final Cutter cutter;
    private Chunk.@Nullable Silence gap;
    private long gapFramesGiven;

    Blocks(ClipRequest request, ClipParams params, GapPolicy onGap, Timeline timeline, Cutter cutter) {
        this.request = request;
        this.params = params;
        this.onGap = onGap;
        this.timeline = timeline;
        this.cutter = cutter;
    }

    /** Returns the next block, or nothing at the end. */
    Optional<PcmBlock> next() {
        if (Thread.currentThread().isInterrupted()) {
            throw Futures.interrupted(null);
        }
        return Failures.translate(
                request,
                () -> gap != null ? Optional.of(nextOfGap(gap)) : cutter.next().map(this::block));
    }

    List<String> arguments() {
        return cutter.arguments();
    }

    private PcmBlock block(Chunk chunk) {
        if (chunk instanceof Chunk.Audio audio) {
            return new PcmBlock(audio, audio.start(), audio.frameOffset(), audio.frames(), params);
        }
        if (chunk instanceof Chunk.Quiet quiet) {
            LOG.info("{}: no audio since {}; still waiting", request, quiet.since());
            return new PcmBlock(quiet, quiet.since(), quiet.frameOffset(), 0, params);
        }
        var silence = (Chunk.Silence) chunk;
        if (!cutter.hasAudio()) {
            throw noAudio(silence);
        }
        if (onGap == GapPolicy.FAIL) {
            throw new GapException(silence.gap(), request, silence.uri());
        }
        LOG.info(
                "{}: no audio from {}: {}",
                request,
                silence.gap().window(),
                silence.gap().reason().description());
        gapFramesGiven = 0;
        return nextOfGap(silence);
    }

    private PcmBlock nextOfGap(Chunk.Silence silence) {
        long given = gapFramesGiven;
        int frames = (int) Math.min(silence.frames() - given, (long) GAP_BLOCK_SECONDS * params.sampleRate());
        gapFramesGiven += frames;
        gap = gapFramesGiven < silence.frames() ? silence : null;
        Instant start = silence.gap().start().plus(Frame.time(given, params.sampleRate()));
        return new PcmBlock(silence, start, silence.frameOffset() + given, frames, params);
    }

    private NoAudioException noAudio(Chunk.Silence first) {
        Gap.Reason reason = first.gap().reason();
        String cause = reason.description() + " ("
                + Objects.requireNonNullElse(first.uri(), params.archive().uri()) + ")."
                + (reason == Gap.Reason.SEGMENT_UNDECODABLE ? " Segments must be " + Demuxed.FORMATS + "." : "");
        List<Window> nearest = timeline.nearestAudio(request.feed(), request.window());
        return new NoAudioException(
                cause,
                request,
                first.uri(),
                nearest.stream()
                        .map(Window::end)
                        .filter(end -> !end.isAfter(request.start()))
                        .findFirst(),
                nearest.stream()
                        .map(Window::start)
                        .filter(start -> !start.isBefore(request.end()))
                        .findFirst());
    }

    @Override
    public void close() {
        cutter.close();
    }
}
