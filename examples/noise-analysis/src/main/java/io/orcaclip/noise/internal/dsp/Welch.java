package io.orcaclip.noise.internal.dsp;

import java.util.Arrays;

/**
 * Welch's estimate of the one-sided power spectral density, fed in pieces of any length: the mean of {@link
 * Periodogram}s, as scipy's {@code welch(x, rate, "hann", size, detrend=False)} gives it. Samples that do not complete
 * a frame are left out. An instance belongs to one thread.
 *
 * <p>P. D. Welch, "The use of fast Fourier transform for the estimation of power spectra", 1967.
 */
public final class Welch {
    private final Periodogram periodogram;
    private final int hop;
    private final float[] pending;
    private final double[] sum;
    private int filled;
    private long frames;

    /** Uses frames of {@code size} samples that start {@code hop} samples apart, from 1 to {@code size}. */
    public Welch(int size, int hop, double sampleRate) {
        this.periodogram = new Periodogram(size, sampleRate);
        this.hop = hop;
        this.pending = new float[size];
        this.sum = new double[periodogram.bins()];
    }

    /** Returns the transform in use, which knows the number and width of the bins. */
    public Periodogram periodogram() {
        return periodogram;
    }

    /** Takes the next {@code length} samples. */
    public void add(double[] samples, int offset, int length) {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, pending.length - filled);
            for (int i = 0; i < count; i++) {
                pending[filled + i] = (float) samples[offset + done + i];
            }
            done += count;
            filled += count;
            if (filled == pending.length) {
                periodogram.addTo(sum, pending, 0);
                frames++;
                filled -= hop;
                System.arraycopy(pending, hop, pending, 0, filled);
            }
        }
    }

    /** Returns how many whole frames the estimate holds. */
    public long frames() {
        return frames;
    }

    /** Returns the density in each bin, in a new array; all NaN before the first whole frame. */
    public double[] density() {
        double[] mean = new double[sum.length];
        for (int k = 0; k < mean.length; k++) {
            mean[k] = sum[k] / (double) frames;
        }
        return mean;
    }

    /** Forgets all samples and frames. */
    public void reset() {
        Arrays.fill(sum, 0);
        filled = 0;
        frames = 0;
    }
}
