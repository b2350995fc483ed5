package io.orcaclip.clip;

import io.orcaclip.clip.internal.stream.ChunkStream;
import java.util.Iterator;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Audio as dated blocks of floats, read from the archive while it is iterated. Nothing is stored, and memory does not
 * grow with the stream's length.
 *
 * <p>It can be iterated once, by one thread at a time. The iterator throws {@link ClipException} on a failure, and
 * {@link CancellationException} on an interrupt; either closes the stream, as does reaching its end.
 */
public final class PcmStream implements Iterable<PcmBlock>, AutoCloseable {
    private final ChunkStream chunks;
    private final AtomicBoolean iterated = new AtomicBoolean();

    PcmStream(ChunkStream chunks) {
        this.chunks = chunks;
    }

    /** Returns the frames in a second. */
    public int sampleRate() {
        return chunks.request().sampleRate();
    }

    /** Returns the samples in a frame. */
    public int channels() {
        return chunks.request().channel().count();
    }

    /**
     * Returns the blocks, in order.
     *
     * @throws IllegalStateException on a second call
     */
    @Override
    public Iterator<PcmBlock> iterator() {
        if (iterated.getAndSet(true)) {
            throw new IllegalStateException("A PcmStream can be iterated once. Ask the clipper for another.");
        }
        return Spliterators.iterator(new Spliterators.AbstractSpliterator<PcmBlock>(Long.MAX_VALUE, 0) {
            @Override
            public boolean tryAdvance(Consumer<? super PcmBlock> use) {
                Optional<PcmBlock> block = chunks.next(chunk -> new PcmBlock(chunk, sampleRate(), channels()));
                block.ifPresent(use);
                return block.isPresent();
            }
        });
    }

    /**
     * Returns the blocks as a sequential stream, in place of {@link #iterator}. Closing that stream closes this one.
     *
     * @throws IllegalStateException if this has been iterated
     */
    public Stream<PcmBlock> stream() {
        var blocks = Spliterators.spliteratorUnknownSize(iterator(), Spliterator.ORDERED | Spliterator.NONNULL);
        return StreamSupport.stream(blocks, false).onClose(this::close);
    }

    /**
     * Stops the work, and frees its requests, child processes and native memory. Any thread may call this, also while
     * another waits for a block. A live stream then ends; the stream of a window throws {@link CancellationException}
     * if it is read further, so that a part never passes for the whole.
     */
    @Override
    public void close() {
        chunks.close();
    }
}
