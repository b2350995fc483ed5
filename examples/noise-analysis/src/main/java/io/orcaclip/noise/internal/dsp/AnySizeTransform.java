package io.orcaclip.noise.internal.dsp;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** JTransforms' real transform, in double precision. */
final class AnySizeTransform implements Periodogram.PowerTransform {
    static {
        // Callers run whole frames in parallel. JTransforms' own pool would compete, and hold the JVM open for a
        // minute.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private final DoubleFFT_1D fft;
    private final double[] window;
    private final double[] frame;
    private final double scale;

    /** Returns a JTransforms transform. Coming through this class ensures that it starts no threads. */
    static DoubleFFT_1D singleThreaded(int size) {
        return new DoubleFFT_1D(size);
    }

    AnySizeTransform(double[] window, double scale) {
        this.window = window;
        this.scale = scale;
        fft = singleThreaded(window.length);
        frame = new double[window.length];
    }

    @Override
    public void addPowers(float[] samples, int offset, double[] sum) {
        int size = frame.length;
        for (int i = 0; i < size; i++) {
            frame[i] = samples[offset + i] * window[i];
        }
        fft.realForward(frame);
        int last = size / 2;
        sum[0] += power(frame[0], 0);
        for (int k = 1; k < last; k++) {
            sum[k] += 2 * power(frame[2 * k], frame[2 * k + 1]);
        }
        // JTransforms packs the last bin's real part (even sizes) or imaginary part (odd sizes) into index 1.
        sum[last] += size % 2 == 0 ? power(frame[1], 0) : 2 * power(frame[size - 1], frame[1]);
    }

    private double power(double re, double im) {
        return scale * (re * re + im * im);
    }
}
