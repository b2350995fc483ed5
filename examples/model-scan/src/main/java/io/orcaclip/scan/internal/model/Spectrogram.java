package io.orcaclip.scan.internal.model;

import org.jtransforms.fft.FloatFFT_1D;

/**
 * A window's spectrogram as levels over its own steady background, so that neither the hydrophone's gain nor the noise
 * of the place shows in it. A row is a frame. For one thread, which reuses its arrays.
 */
final class Spectrogram {
    static final int BINS = 240;

    private static final int SIZE = 512;
    private static final int STEP = 384;
    /** The lowest two bins hold the offset and mains hum, and the highest 14 are in the resampler's roll-off. */
    private static final int FIRST_BIN = 2;
    /** The background comes from the quietest of so many parts of the window, so a sound may fill all the others. */
    private static final int PARTS = 6;

    static final int FEWEST_SAMPLES = SIZE + (4 * PARTS - 1) * STEP;

    /** Added to the ratio before the logarithm, which would otherwise magnify the dips of noise. */
    private static final float FLOOR = 0.5f;
    /** The mean level of steady noise by this measure. */
    private static final float NOISE_LEVEL = 0.27f;

    private final FloatFFT_1D transform = new FloatFFT_1D(SIZE);
    private final float[] taper = new float[SIZE];
    private final float[] frame = new float[SIZE];
    private final float[][] rows;

    Spectrogram(int samples) {
        for (int i = 0; i < SIZE; i++) {
            taper[i] = (float) (0.5 - 0.5 * StrictMath.cos(2 * Math.PI * i / SIZE));
        }
        rows = new float[(samples - SIZE) / STEP + 1][BINS];
    }

    /** Returns the natural logarithm of each cell's power over the background's. Steady noise gives 0 on average. */
    float[][] levels(float[] samples) {
        for (int t = 0; t < rows.length; t++) {
            System.arraycopy(samples, t * STEP, frame, 0, SIZE);
            Vectors.multiply(frame, taper);
            transform.realForward(frame);
            power(frame, rows[t]);
        }
        float[] scale = inverseOfBackground();
        for (float[] row : rows) {
            logarithm(row, scale);
        }
        return rows;
    }

    private static void power(float[] spectrum, float[] row) {
        for (int f = 0; f < BINS; f++) {
            float real = spectrum[2 * (f + FIRST_BIN)];
            float imaginary = spectrum[2 * (f + FIRST_BIN) + 1];
            row[f] = real * real + imaginary * imaginary;
        }
    }

    /** A frequency's background is the mean of its parts, of which none counts as more than twice the quietest. */
    private float[] inverseOfBackground() {
        int length = rows.length / PARTS;
        float[][] parts = new float[PARTS][BINS];
        for (int t = 0; t < PARTS * length; t++) {
            Vectors.add(parts[t / length], rows[t]);
        }
        // Digital silence has no background. 90 dB under the mean stands in for it.
        float least = 1e-20f;
        for (float[] part : parts) {
            least += 1e-9f * Vectors.sum(part) / BINS;
        }
        float[] inverse = new float[BINS];
        for (int f = 0; f < BINS; f++) {
            float quietest = Float.MAX_VALUE;
            for (float[] part : parts) {
                quietest = Math.min(quietest, part[f]);
            }
            float sum = least;
            for (float[] part : parts) {
                sum += Math.min(part[f], 2 * quietest);
            }
            inverse[f] = PARTS * length / sum;
        }
        return inverse;
    }

    /** A float's bits, read as an integer, are its logarithm to within 0.2 dB, at a twentieth of the cost. */
    private static void logarithm(float[] row, float[] scale) {
        int bitsOfOne = Float.floatToRawIntBits(0.9785f);
        float perBit = 0.693147f / (1 << 23);
        for (int f = 0; f < BINS; f++) {
            row[f] = (Float.floatToRawIntBits(row[f] * scale[f] + FLOOR) - bitsOfOne) * perBit - NOISE_LEVEL;
        }
    }
}
