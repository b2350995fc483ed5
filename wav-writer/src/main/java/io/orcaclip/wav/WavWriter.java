package io.orcaclip.wav;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Writes a WAV file as its samples arrive, in constant memory.
 *
 * <pre>{@code
 * try (var wav = WavWriter.open(Path.of("call.wav"), new WavFormat(48_000, 1, SampleFormat.S16))) {
 *     wav.write(samples);
 * }
 * }</pre>
 *
 * <p>Mono and stereo integers get the plain 44-byte header, and a file past 4 GiB is RF64. The same samples give the
 * same bytes whichever way the writer was opened. A writer buffers for itself, and is for one thread at a time.
 *
 * <p>After an {@link IOException} a writer takes nothing more, and closing it only closes the target. A file then
 * plays up to its last {@link #flush()}.
 */
public final class WavWriter implements Closeable, Flushable {
    private enum State {
        OPEN,
        FAILED,
        CLOSED
    }

    private final Sink sink;
    private final int channels;
    private final SampleBuffer buffer;
    private State state = State.OPEN;
    private long frames;

    private WavWriter(Sink sink, WavFormat format) {
        this.sink = sink;
        this.channels = format.channels();
        this.buffer = new SampleBuffer(format.sampleFormat());
    }

    /**
     * Creates a file, or replaces it, for audio of any length.
     *
     * <p>The write that passes 4 GiB moves the audio so far to make room for the RF64 header. That takes as long as
     * copying it, and a failure during the move damages the file. Giving the length beforehand avoids both.
     *
     * @param file where to write; its folder must exist
     * @param format the shape of the audio
     * @return a writer to close
     * @throws IOException if the file cannot be written
     */
    public static WavWriter open(Path file, WavFormat format) throws IOException {
        Objects.requireNonNull(format, "format");
        return open(Files.newByteChannel(file, CREATE, TRUNCATE_EXISTING, READ, WRITE), format);
    }

    /**
     * Writes audio of any length to a channel, replacing everything from its position on.
     *
     * @param channel closed with the writer; not in append mode, and readable too if the file may pass 4 GiB (see
     *     {@link #open(Path, WavFormat)})
     * @param format the shape of the audio
     * @return a writer to close
     * @throws IOException if the header cannot be written; the channel is then closed
     */
    public static WavWriter open(SeekableByteChannel channel, WavFormat format) throws IOException {
        return begin(new ChannelSink(channel, format), format);
    }

    /**
     * Writes audio of a known length to a stream, front to back: {@link WavFormat#fileSize} bytes in all.
     *
     * @param out closed with the writer
     * @param format the shape of the audio
     * @param frames exactly how many frames will be written
     * @return a writer to close
     * @throws IOException if the header cannot be written; the stream is then closed
     */
    public static WavWriter open(OutputStream out, WavFormat format, long frames) throws IOException {
        return begin(new StreamSink(out, Layout.of(format, frames)), format);
    }

    private static WavWriter begin(Sink sink, WavFormat format) throws IOException {
        var writer = new WavWriter(sink, format);
        try {
            sink.begin();
            return writer;
        } catch (IOException | RuntimeException e) {
            try (sink) {
                throw e;
            }
        }
    }

    /**
     * Appends all the frames in an array, as {@link #write(float[], int, int)} does.
     *
     * @param interleaved whole frames, with full scale at -1 and +1
     * @throws IOException if the target fails
     */
    public void write(float[] interleaved) throws IOException {
        write(interleaved, 0, interleaved.length);
    }

    /**
     * Appends frames. The array is neither changed nor kept.
     *
     * @param interleaved frames one after another, with full scale at -1 and +1
     * @param offset the index of the first sample
     * @param length how many samples (not frames): a multiple of the number of channels
     * @throws IOException if the target fails
     * @throws IllegalStateException if this would pass the length given beforehand; nothing is then written
     */
    public void write(float[] interleaved, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, interleaved.length);
        if (length % channels != 0) {
            throw new IllegalArgumentException(length + " samples are not whole frames of " + channels + " channels");
        }
        admit(length / channels);
        for (int done = 0; done < length; ) {
            done += buffer.put(interleaved, offset + done, length - done);
            drainIfFull();
        }
    }

    /**
     * Appends frames of zeros.
     *
     * @param frames zero or more
     * @throws IOException if the target fails
     * @throws IllegalStateException if this would pass the length given beforehand; nothing is then written
     */
    public void writeSilence(long frames) throws IOException {
        if (frames < 0) {
            throw new IllegalArgumentException("frames of silence must be zero or more, not " + frames);
        }
        admit(frames);
        for (long left = frames * channels; left > 0; ) {
            left -= buffer.putZeros(left);
            drainIfFull();
        }
    }

    /** {@return how many frames have been written so far} */
    public long frames() {
        return frames;
    }

    /**
     * Passes on all that was written. A file or channel also has its header patched, so it is a complete WAV as it
     * stands. Nothing is forced to the disk.
     */
    @Override
    public void flush() throws IOException {
        checkOpen();
        drain();
        state = State.FAILED;
        sink.flush(frames);
        state = State.OPEN;
    }

    /**
     * Completes the file and closes the target. A second call does nothing.
     *
     * @throws IOException if the target fails, or if fewer frames were written than the length given beforehand
     */
    @Override
    public void close() throws IOException {
        if (state == State.CLOSED) {
            return;
        }
        try (sink) {
            if (state == State.OPEN) {
                drain();
                sink.finish(frames);
            }
        } finally {
            state = State.CLOSED;
        }
    }

    private void admit(long more) throws IOException {
        checkOpen();
        long total = Math.addExact(frames, more);
        sink.checkRoomFor(total);
        frames = total;
    }

    private void checkOpen() throws IOException {
        if (state != State.OPEN) {
            throw new IOException(
                    state == State.CLOSED ? "the WAV writer is closed" : "the WAV writer failed at an earlier write");
        }
    }

    private void drainIfFull() throws IOException {
        if (buffer.isFull()) {
            drain();
        }
    }

    /** Whatever the sink throws, the writer is left failed: nobody knows how many of the bytes arrived. */
    private void drain() throws IOException {
        state = State.FAILED;
        sink.write(buffer.bytes(), buffer.drain());
        state = State.OPEN;
    }
}
