package io.orcaclip.clip;

import io.orcaclip.clip.decode.EmbeddedFfmpeg;
import io.orcaclip.clip.decode.Ffmpeg;
import io.orcaclip.clip.decode.FfmpegFailure;
import io.orcaclip.clip.decode.Futures;
import io.orcaclip.clip.decode.ProcessFfmpeg;
import io.orcaclip.clip.stream.Cutter;
import io.orcaclip.clip.stream.Pools;
import io.orcaclip.clip.stream.SegmentWork;
import io.orcaclip.clip.stream.Spans;
import io.orcaclip.hls.Coverage;
import io.orcaclip.hls.Limits;
import io.orcaclip.hls.Timeline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens a clipper's streams, and owns what they share: the timeline, the threads and ffmpeg. Thread-safe. */
final class Streams implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Clipper.class);

    private final ClipParams params;
    private final Timeline timeline;
    private final @Nullable Decoder decoder;
    private final @Nullable Path program;
    private final Pools pools;
    private final Set<PcmStream> open = new HashSet<>();
    private @Nullable Future<Ffmpeg> ffmpeg;
    private boolean closed;

    Streams(ClipParams params, Limits limits, int threads, @Nullable Decoder decoder, @Nullable Path program) {
        this.params = params;
        this.timeline = Timeline.of(params.archive(), params.clockOffset(), limits);
        this.decoder = decoder;
        this.program = program;
        this.pools = new Pools(threads, !"file".equals(params.archive().uri().getScheme()));
    }

    SegmentWork unshared() {
        return SegmentWork.unshared(timeline, pools);
    }

    SegmentWork recycling() {
        return SegmentWork.recycling(timeline, pools);
    }

    SegmentWork shared() {
        return SegmentWork.shared(timeline, pools);
    }

    PcmStream window(ClipRequest request, GapPolicy onGap, SegmentWork work) {
        return open(request, onGap, work, () -> Spans.of(timeline, request.feed(), request.window()));
    }

    PcmStream live(ClipRequest request, Duration patience) {
        return open(
                request,
                GapPolicy.SILENCE,
                unshared(),
                () -> Spans.live(timeline, request.feed(), request.start(), patience));
    }

    Coverage coverage(ClipRequest request) {
        requireOpen();
        return Failures.translate(request, () -> timeline.coverage(request.feed(), request.window()));
    }

    /** Waits until ffmpeg is ready. */
    Ffmpeg ffmpeg() {
        return Futures.await(loading());
    }

    synchronized void requireOpen() {
        if (closed) {
            throw new IllegalStateException("This clipper is closed. Build another.");
        }
    }

    private PcmStream open(ClipRequest request, GapPolicy onGap, SegmentWork work, Supplier<Spans> spans) {
        var target = new Cutter.Target(
                request.window(), params.sampleRate(), params.channel().count());
        if (target.frames() == 0) {
            throw new IllegalArgumentException(request + " is shorter than one sample. Give a longer window.");
        }
        requireOpen();
        var unused = loading();
        LOG.debug("{}: reading from {}", request, params.archive());
        var cutter = new Cutter(target, Failures.translate(request, spans), work, this::ffmpeg);
        Blocks blocks = new Blocks(request, params, onGap, timeline, cutter);
        var stream = new PcmStream(blocks, params, request.isEndless(), this::forget);
        synchronized (this) {
            requireOpen();
            open.add(stream);
        }
        return stream;
    }

    /** Starts loading ffmpeg with the first stream, while its first requests are in flight. */
    private synchronized Future<Ffmpeg> loading() {
        if (ffmpeg == null) {
            requireOpen();

            ffmpeg = pools.prepare(this::load);
        }
        return ffmpeg;
    }

    private Ffmpeg load() {
        if (decoder == Decoder.PROCESS) {
            return new ProcessFfmpeg(program, params.channel());
        }
        try {
            return new EmbeddedFfmpeg(params.channel());
        } catch (FfmpegFailure noLibraries) {
            if (decoder == Decoder.EMBEDDED) {
                throw noLibraries;
            }
            try {
                var process = new ProcessFfmpeg(program, params.channel());
                LOG.warn(
                        "Using the ffmpeg program, since the native libraries did not load: {}",
                        String.valueOf(noLibraries.getCause()));
                return process;
            } catch (FfmpegFailure noProgram) {
                noLibraries.addSuppressed(noProgram);
                throw noLibraries;
            }
        }
    }

    private synchronized void forget(PcmStream stream) {
        open.remove(stream);
    }

    @Override
    public void close() {
        List<PcmStream> streams;
        synchronized (this) {
            closed = true;
            streams = List.copyOf(open);
        }
        streams.forEach(PcmStream::close);
        pools.close();
    }
}
