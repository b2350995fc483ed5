package io.orcaclip.python;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/**
 * Writes whole replies, in order, on a thread of its own. Cancelling a call interrupts the call's thread, which would
 * close the channel if that thread were writing.
 */
final class ReplyWriter {
    private static final byte[] START_MARK = "orca".getBytes(US_ASCII);
    private static final byte[] END_MARK = "clip".getBytes(US_ASCII);

    private final WritableByteChannel out;
    private final Executor thread = Executors.newSingleThreadExecutor();
    /** Small enough to stay in the processor's cache on its way to the pipe. */
    private final ByteBuffer chunk = ByteBuffer.allocateDirect(1 << 18).order(ByteOrder.LITTLE_ENDIAN);

    ReplyWriter(WritableByteChannel out) {
        this.out = out;
    }

    static long count(List<FloatBuffer> samples) {
        return samples.stream().mapToLong(FloatBuffer::remaining).sum();
    }

    /** Returns at once. The samples must not change afterwards. */
    void write(byte[] json, List<FloatBuffer> samples) {
        thread.execute(() -> {
            try {
                writeNow(json, samples);
            } catch (IOException e) {
                // Python has ended, and this process is about to.
            }
        });
    }

    private void writeNow(byte[] json, List<FloatBuffer> samples) throws IOException {
        writeAll(chunk.clear()
                .put(START_MARK)
                .putInt(json.length)
                .putLong(count(samples))
                .flip());
        writeAll(ByteBuffer.wrap(json));
        FloatBuffer floats = chunk.clear().asFloatBuffer();
        for (FloatBuffer part : samples) {
            for (int from = part.position(); from < part.limit(); from += floats.capacity()) {
                int count = Math.min(floats.capacity(), part.limit() - from);
                floats.put(0, part, from, count);
                writeAll(chunk.clear().limit(count * Float.BYTES));
            }
        }
        writeAll(ByteBuffer.wrap(END_MARK));
    }

    private void writeAll(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            out.write(bytes);
        }
    }
}
