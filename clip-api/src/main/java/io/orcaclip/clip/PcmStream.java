package io.orcaclip.clip;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Audio as dated blocks of floats, read from the archive while it is iterated. Nothing is stored, and memory does not
 * grow with the stream's length.
 *
 * <p>It can be iterated once, by one thread at a time. The iterator throws {@link ClipException} on a failure, and
 * {@link CancellationException} on an interrupt; either closes the stream, as does reaching its end.
 */
public final class PcmStream implements Iterable<PcmBlock>, AutoCloseable {
    private final Blocks blocks;
    private final ClipParams params;
    private final boolean live;
    private final Consumer<PcmStream> onClose;
    private final Object lock = new Object();
    private @Nullable Thread reader;
    private boolean iterated;
    private boolean closed;
    private boolean finished;

    PcmStream(Blocks blocks, ClipParams params, boolean live, Consumer<PcmStream> onClose) {
        this.blocks = blocks;
        this.params = params;
        this.live = live;
        this.onClose = onClose;
    }

    /** Returns the frames in a second. */
    public int sampleRate() {
        return params.sampleRate();
    }

    /** Returns the samples in a frame. */
    public int channels() {
        return params.channel().count();
    }

    /**
     * Returns the blocks, in order.
     *
     * @throws IllegalStateException on a second call
     */
    @Override
    public Iterator<PcmBlock> iterator() {
        synchronized (lock) {
            if (iterated) {
                throw new IllegalStateException("A PcmStream can be iterated once. Ask the clipper for another.");
            }
            iterated = true;
        }
        return new Iterator<>() {
            private Optional<PcmBlock> next = Optional.empty();

            @Override
            public boolean hasNext() {
                next = next.or(PcmStream.this::read);
                return next.isPresent();
            }

            @Override
            public PcmBlock next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                PcmBlock block = next.get();
                next = Optional.empty();
                return block;
            }
        };
    }

    /**
     * Stops the work, and frees its requests, child processes and native memory. Any thread may call this, also while
     * another waits for a block. A live stream then ends; the stream of a window throws {@link CancellationException}
     * if it is read further, so that a part never passes for the whole.
     */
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

    List<String> arguments() {
        return blocks.arguments();
    }

    private Optional<PcmBlock> read() {
        synchronized (lock) {
            if (closed) {
                return afterClose();
            }
            reader = Thread.currentThread();
        }
        Optional<PcmBlock> block = Optional.empty();
        try {
            block = blocks.next();
            finished = block.isEmpty();
        } catch (CancellationException e) {
            if (!isClosed()) {
                throw e;
            }
        } finally {
            leave(block.isPresent());
        }
        return block.or(this::afterClose);
    }

    private void leave(boolean more) {
        synchronized (lock) {
            reader = null;
            if (closed) {
                // That interrupt was this stream's own.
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

    private Optional<PcmBlock> afterClose() {
        if (finished || live) {
            return Optional.empty();
        }
        throw new CancellationException("The stream was closed before its end.");
    }

    private void release() {
        blocks.close();
        onClose.accept(this);
    }
}
