package io.orcaclip.clip.internal.decode;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.Future;

/** Resamples in an ffmpeg child, for where libswresample cannot be loaded. */
final class ProcessResampler implements Resampler {
    private final FfmpegProcess child;
    private final int frameBytes;
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private final Future<?> draining;

    ProcessResampler(FfmpegProcess child, int channels) {
        this.child = child;
        this.frameBytes = channels * Float.BYTES;
        this.draining = child.startReading(in -> in.transferTo(output));
    }

    @Override
    public float[] push(float[] samples, int offset, int length) {
        ByteBuffer bytes = ByteBuffer.allocate(length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(samples, offset, length);
        child.await(child.write(bytes));
        if (draining.isDone()) {
            throw child.failure();
        }
        return ready();
    }

    @Override
    public float[] finish() {
        child.endInput();
        child.await(draining);
        if (child.exitCode() != 0) {
            throw child.failure();
        }
        return ready();
    }

    /** Takes the whole frames that have come so far. */
    private float[] ready() {
        byte[] bytes;
        int whole;
        synchronized (output) {
            bytes = output.toByteArray();
            whole = bytes.length - bytes.length % frameBytes;
            output.reset();
            output.write(bytes, whole, bytes.length - whole);
        }
        float[] samples = new float[whole / Float.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(samples);
        return samples;
    }

    @Override
    public void close() {
        child.close();
    }
}
