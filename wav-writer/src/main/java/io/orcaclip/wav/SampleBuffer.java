package io.orcaclip.wav;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;

/** Turns floats into the little-endian bytes of a data chunk and holds them until they are written. Never allocates. */
final class SampleBuffer {
    private static final int CAPACITY_SAMPLES = 32 * 1024;

    /** Few enough that the floats and their shorts stay in the first-level cache. */
    private static final int S16_STRIDE = 2048;

    /**
     * Floats from 256 to 512 are 2^-15 apart. So adding 384 makes the processor round a sample to a 16-bit step, ties
     * to even, and leaves the step in the low 16 bits of the sum: several times faster than rint and a cast.
     */
    private static final float S16_BIAS = 384f;

    private static final int BITS_OF_LOWEST_STEP = Float.floatToRawIntBits(S16_BIAS - 1);

    private final SampleFormat format;
    private final byte[] bytes;
    private final ShortBuffer asShorts;
    private final FloatBuffer asFloats;
    private final short[] steps = new short[S16_STRIDE];
    private int held;

    SampleBuffer(SampleFormat format) {
        this.format = format;
        this.bytes = new byte[CAPACITY_SAMPLES * format.bytes()];
        ByteBuffer view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        this.asShorts = view.asShortBuffer();
        this.asFloats = view.asFloatBuffer();
    }

    /** Takes as many of the samples as fit, and returns how many that was. */
    int put(float[] samples, int offset, int length) {
        int count = Math.min(length, CAPACITY_SAMPLES - held);
        switch (format) {
            case S16 -> putS16(samples, offset, count);
            case S24 -> putS24(samples, offset, count);
            case F32 -> asFloats.put(held, samples, offset, count);
        }
        held += count;
        return count;
    }

    /** Takes as many zeros as fit, and returns how many that was. */
    int putZeros(long length) {
        int count = (int) Math.min(length, CAPACITY_SAMPLES - held);
        Arrays.fill(bytes, held * format.bytes(), (held + count) * format.bytes(), (byte) 0);
        held += count;
        return count;
    }

    boolean isFull() {
        return held == CAPACITY_SAMPLES;
    }

    byte[] bytes() {
        return bytes;
    }

    /** Empties the buffer, and returns how many of {@link #bytes()} it held. */
    int drain() {
        int length = held * format.bytes();
        held = 0;
        return length;
    }

    private void putS16(float[] samples, int offset, int count) {
        for (int done = 0; done < count; done += S16_STRIDE) {
            int length = Math.min(S16_STRIDE, count - done);
            if (!roundInRange(samples, offset + done, steps, length)) {
                for (int i = 0; i < length; i++) {
                    steps[i] = (short) quantize(samples[offset + done + i], 1 << 15);
                }
            }
            asShorts.put(held + done, steps, 0, length);
        }
    }

    /** Returns false, with wrong steps, if a sample is NaN or needs clipping. The loop has no branch. */
    private static boolean roundInRange(float[] samples, int offset, short[] steps, int length) {
        int seen = 0;
        for (int i = 0; i < length; i++) {
            int bits = Float.floatToRawIntBits(samples[offset + i] + S16_BIAS);
            steps[i] = (short) bits;
            seen |= bits - BITS_OF_LOWEST_STEP;
        }
        return seen >>> 16 == 0;
    }

    private void putS24(float[] samples, int offset, int count) {
        for (int i = 0, at = 3 * held; i < count; i++, at += 3) {
            int step = quantize(samples[offset + i], 1 << 23);
            bytes[at] = (byte) step;
            bytes[at + 1] = (byte) (step >> 8);
            bytes[at + 2] = (byte) (step >> 16);
        }
    }

    private static int quantize(float sample, int fullScale) {
        int step = (int) Math.rint((double) sample * fullScale);
        return Math.max(-fullScale, Math.min(fullScale - 1, step));
    }
}
