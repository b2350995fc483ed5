package io.orcaclip.training.internal.audio;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/** A small picture of a window of any length, made while its samples arrive. */
public final class Spectrogram {
    public static final int WIDTH = 288;
    public static final int HEIGHT = 160;

    private static final int HIGHEST_HZ = 12_000;
    private static final int MOST_SPECTRA_PER_COLUMN = 16;
    private static final double DARKEST_DB = -8;
    private static final double RANGE_DB = 45;

    private final int sampleRate;
    private final int channels;
    private final long frames;
    private final long hop;
    private final FloatFFT_1D fft;
    private final float[] hann;
    /** The latest frames, as a ring. */
    private final float[] recent;

    private final float[] spectrum;
    private final float[] peaks = new float[WIDTH * HEIGHT];
    private long position;

    public Spectrogram(int sampleRate, int channels, long frames) {
        int size = Integer.highestOneBit(sampleRate / 30);
        this.sampleRate = sampleRate;
        this.channels = channels;
        this.frames = frames;
        this.hop = Math.max(1, Math.max(Math.min(size / 2, frames / WIDTH), frames / WIDTH / MOST_SPECTRA_PER_COLUMN));
        this.fft = new FloatFFT_1D(size);
        this.recent = new float[size];
        this.spectrum = new float[size];
        this.hann = new float[size];
        for (int i = 0; i < size; i++) hann[i] = (float) (1 - StrictMath.cos(2 * Math.PI * i / size));
    }

    /** The frequency at the top of the picture. The bottom is 0 Hz. */
    public static int highestHz(int sampleRate) {
        return Math.min(HIGHEST_HZ, sampleRate / 2);
    }

    public void add(float[] interleaved) {
        for (int i = 0; i < interleaved.length; i += channels) {
            recent[(int) (position % recent.length)] = interleaved[i] + interleaved[i + channels - 1];
            if (position % hop == 0) addSpectrum((int) Math.min(WIDTH - 1, position * WIDTH / frames));
            position++;
        }
    }

    /** Rows from the top down. Brightness runs from 0 to 255, and is set against the picture's own median. */
    public byte[] pixels() {
        float[] sorted = peaks.clone();
        Arrays.sort(sorted);
        double median = Math.max(sorted[sorted.length / 2], 1e-9);
        byte[] pixels = new byte[peaks.length];
        for (int i = 0; i < peaks.length; i++) {
            double share = (10 * StrictMath.log10(peaks[i] / median) - DARKEST_DB) / RANGE_DB;
            pixels[i] = (byte) (int) (255 * Math.max(0, Math.min(1, share)));
        }
        return pixels;
    }

    private void addSpectrum(int column) {
        int size = recent.length;
        for (int i = 0; i < size; i++) spectrum[i] = recent[(int) ((position + 1 + i) % size)] * hann[i];
        fft.realForward(spectrum);
        double binsPerRow = (double) highestHz(sampleRate) * size / sampleRate / HEIGHT;
        for (int row = 0; row < HEIGHT; row++) {
            int first = Math.max(1, (int) (row * binsPerRow));
            int pixel = (HEIGHT - 1 - row) * WIDTH + column;
            for (int bin = first; bin < Math.max(first + 1, (int) ((row + 1) * binsPerRow)); bin++) {
                float power = spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
                peaks[pixel] = Math.max(peaks[pixel], power);
            }
        }
    }
}
