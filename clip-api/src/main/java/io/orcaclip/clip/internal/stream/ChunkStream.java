package io.orcaclip.clip.internal.stream;

import io.orcaclip.clip.internal.Failures;
import io.orcaclip.clip.internal.cut.Chunk;
import io.orcaclip.clip.internal.decode.Ffmpeg;
import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.internal.Tasks;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An open stream. One thread at a time reads it, and any thread may close it, also while the reader waits. */
public final class ChunkStream implements AutoCloseable {
    private final Pipeline pipeline;
    private final StreamRequest request;
    /** The damaged segments for which this stream has started over, so that it does so once for each. */
    private final Set<String> startedOverFor = new HashSet<>();

    private final Object lock = new Object();
    private Stages stages;
    private long framesGiven;
    private @Nullable Thread reader;
    private boolean closed;
    private boolean finished;

    ChunkStream(Pipeline pipeline, StreamRequest request) {
        this.pipeline = pipeline;
        this.request = request;
        this.stages = newStages();
    }

    public StreamRequest request() {
        return request;
    }

    public Ffmpeg ffmpeg() {
        return pipeline.ffmpeg();
    }

    public List<String> ffmpegArguments() {
        return stages.ffmpegArguments();
    }

    /**
     * Hands the next chunk to a function and returns its result, or nothing at the end. The chunk's samples are only
     * valid inside the function. A failure closes the stream, as does its end.
     */
    public <T> Optional<T> next(Function<Chunk, T> use) {
        synchronized (lock) {
            if (closed) {
                return afterClose();
            }
            reader = Thread.currentThread();
        }
        Optional<T> result = Optional.empty();
        try {
            if (Thread.currentThread().isInterrupted()) {
                throw Tasks.interrupted(null);
            }
            result = Failures.during(request.asked(), this::nextChunk).map(use);
            finished = result.isEmpty();
        } catch (CancellationException | UncheckedIOException e) {
            if (!isClosed()) {
                throw e;
            }
        } finally {
            stopReading(result.isPresent());
        }
        return result.or(this::afterClose);
    }

    /** After damage in the cache, the stream starts over, and passes what it has given already. */
    private Optional<Chunk> nextChunk() {
        while (true) {
            try {
                Chunk chunk = stages.next().orElse(null);
                if (chunk == null || chunk.frameOffset() == framesGiven) {
                    framesGiven += chunk == null ? 0 : chunk.frames();
                    return Optional.ofNullable(chunk);
                }
                if (chunk.frameOffset() + chunk.frames() > framesGiven) {
                    throw new HlsException(
                            HlsException.Kind.UNREADABLE,
                            pipeline.archive.uri(),
                            "The audio was uploaded anew while it was being read. Ask for it again.");
                }
            } catch (Stages.CachedDamage e) {
                stages.close();
                stages = newStages();
            }
        }
    }

    private Stages newStages() {
        return Failures.during(request.asked(), () -> new Stages(pipeline, request, startedOverFor::add));
    }

    @Override
    public void close() {
        synchronized (lock) {
            if (closed) {
                return;
            }
            closed = true;
            if (reader != null) {
                // The reader frees everything on its way out.
                reader.interrupt();
                return;
            }
        }
        release();
    }

    private void stopReading(boolean more) {
        synchronized (lock) {
            reader = null;
            if (closed) {
                // That interrupt came from close().
                Thread.interrupted();
            } else if (more) {
                return;
            }
            closed = true;
        }
        release();
    }

    private boolean isClosed() {
        synchronized (lock) {
            return closed;
        }
    }

    private <T> Optional<T> afterClose() {
        if (finished || request.patience() != null) {
            return Optional.empty();
        }
        throw new CancellationException("The stream was closed before its end.");
    }

    private void release() {
        stages.close();
        pipeline.forget(this);
    }
}
