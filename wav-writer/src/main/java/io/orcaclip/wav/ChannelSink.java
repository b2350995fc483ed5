package io.orcaclip.wav;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.SeekableByteChannel;

/**
 * A channel can go back, so its header is patched. No room is reserved for RF64's ds64 chunk, which would cost every
 * small file its plain header; the rare file that passes 4 GiB has its audio moved up once instead.
 */
final class ChannelSink implements Sink {
    private static final int MOVE_BYTES = 256 * 1024;

    private final SeekableByteChannel channel;
    private final WavFormat format;
    private long origin;
    private long dataBytes;
    private boolean rf64;

    ChannelSink(SeekableByteChannel channel, WavFormat format) {
        this.channel = channel;
        this.format = format;
    }

    @Override
    public void begin() throws IOException {
        origin = channel.position();
        if (channel.size() > origin) {
            channel.truncate(origin);
        }
        writeFully(ByteBuffer.wrap(Layout.of(format, 0).header()));
    }

    @Override
    public void checkRoomFor(long frames) {
        format.fileSize(frames);
    }

    @Override
    public void write(byte[] bytes, int length) throws IOException {
        if (!rf64
                && Layout.of(format, (dataBytes + length) / format.frameBytes()).rf64()) {
            becomeRf64();
        }
        writeFully(ByteBuffer.wrap(bytes, 0, length));
        dataBytes += length;
    }

    @Override
    public void flush(long frames) throws IOException {
        var layout = new Layout(format, frames, rf64);
        long end = origin + layout.headerBytes() + dataBytes;
        if (dataBytes == layout.dataBytes()) {
            channel.position(end);
            writeFully(ByteBuffer.allocate(layout.padBytes()));
        }
        channel.position(origin);
        writeFully(ByteBuffer.wrap(layout.header()));
        if (channel.position() != origin + layout.headerBytes()) {
            throw new IOException("cannot patch the WAV header: open the channel without APPEND");
        }
        channel.position(end);
    }

    @Override
    public void finish(long frames) throws IOException {
        flush(frames);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void becomeRf64() throws IOException {
        long frames = dataBytes / format.frameBytes();
        flush(frames);
        long start = origin + Layout.of(format, 0).headerBytes();
        ByteBuffer block = ByteBuffer.allocateDirect(MOVE_BYTES);
        for (long left = dataBytes; left > 0; ) {
            int length = (int) Math.min(MOVE_BYTES, left);
            left -= length;
            channel.position(start + left);
            readFully(block.clear().limit(length));
            channel.position(start + left + Layout.DS64_BYTES);
            writeFully(block.flip());
        }
        rf64 = true;
        flush(frames);
    }

    private void readFully(ByteBuffer block) throws IOException {
        try {
            while (block.hasRemaining()) {
                if (channel.read(block) < 0) {
                    throw new EOFException("the WAV file was shortened while it was being written");
                }
            }
        } catch (NonReadableChannelException e) {
            throw new IOException(
                    "a WAV past 4 GiB must be rewritten as RF64: open the channel for reading too, "
                            + "or write to a stream and give the length beforehand",
                    e);
        }
    }

    private void writeFully(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }
}
