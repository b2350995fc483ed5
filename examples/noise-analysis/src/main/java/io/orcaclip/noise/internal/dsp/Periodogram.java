package io.orcaclip.noise.internal.dsp;

import java.util.Arrays;

/**
 * The one-sided power spectral density of one frame under a periodic Hann window, without detrending: what scipy's
 * {@code periodogram(x, rate, "hann", detrend=False)} gives. Densities are in the samples' unit squared per Hz, so
 * their sum times {@link #binWidth()} is the mean square.
 *
 * <p>An instance reuses its buffers and belongs to one thread.
 */
public final class Periodogram {
    /** The Hann window spreads a DC offset over this many bins: two thirds of its power into the first, the rest into the second. */
    public static final int DC_BINS = 2;

    /** The squared magnitudes of a windowed frame's Fourier transform. */
    interface PowerTransform {
        /** Adds the one-sided powers to {@code sum}: each bin but 0 Hz and the Nyquist frequency counts twice, for its negative twin. */
        void addPowers(float[] samples, int offset, double[] sum);
    }

    private final int size;
    private final double sampleRate;
    private final PowerTransform transform;
    private final double[] density;

    /** Prepares for frames of {@code size} samples, which may be any number from 2 up. */
    public Periodogram(int size, double sampleRate) {
        this.size = size;
        this.sampleRate = sampleRate;
        density = new double[bins()];
        double[] window = new double[size];
        double energy = 0;
        for (int i = 0; i < size; i++) {
            window[i] = 0.5 - 0.5 * Math.cos(2 * Math.PI * i / size);
            energy += window[i] * window[i];
        }
        double scale = 1 / (sampleRate * energy);
        transform = GridTransform.suits(size) ? new GridTransform(window, scale) : new AnySizeTransform(window, scale);
    }

    /** Returns the samples in a frame. */
    public int size() {
        return size;
    }

    /** Returns the number of bins; bin {@code k} is centred on {@code k * binWidth()} Hz. */
    public int bins() {
        return size / 2 + 1;
    }

    /** Returns the spacing of the bins in Hz. */
    public double binWidth() {
        return sampleRate / size;
    }

    /** Returns the window's equivalent noise bandwidth in Hz: density times this is the power spectrum. */
    public double noiseBandwidth() {
        return 1.5 * binWidth();
    }

    /** Returns the density of the frame that starts at {@code offset}, in an array that the next call uses again. */
    public double[] density(float[] samples, int offset) {
        Arrays.fill(density, 0);
        addTo(density, samples, offset);
        return density;
    }

    /** Adds the density of the frame that starts at {@code offset} to {@code sum}, which has {@link #bins()} values. */
    void addTo(double[] sum, float[] samples, int offset) {
        transform.addPowers(samples, offset, sum);
    }
}
