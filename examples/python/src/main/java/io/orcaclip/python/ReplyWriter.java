package io.orcaclip.python;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;

/** Writes whole replies, one at a time. It uses no channel, because cancelling a call would close one. */
final class ReplyWriter {
    private static final byte[] START_MARK = "orca".getBytes(US_ASCII);
    private static final byte[] END_MARK = "clip".getBytes(US_ASCII);

    private final OutputStream out;
    /** Small enough to stay in the processor's cache on its way to the pipe. */
    private final ByteBuffer chunk = ByteBuffer.allocate(1 << 17).order(ByteOrder.LITTLE_ENDIAN);

    ReplyWriter(OutputStream out) {
        this.out = out;
    }

    static long count(List<FloatBuffer> samples) {
        return samples.stream().mapToLong(FloatBuffer::remaining).sum();
    }

    synchronized void write(byte[] json, List<FloatBuffer> samples) throws IOException {
        chunk.clear().put(START_MARK).putInt(json.length).putLong(count(samples));
        out.write(chunk.array(), 0, chunk.position());
        out.write(json);
        FloatBuffer floats = chunk.clear().asFloatBuffer();
        for (FloatBuffer part : samples) {
            for (int from = part.position(); from < part.limit(); from += floats.capacity()) {
                int count = Math.min(floats.capacity(), part.limit() - from);
                floats.put(0, part, from, count);
                out.write(chunk.array(), 0, count * Float.BYTES);
            }
        }
        out.write(END_MARK);
    }
}
