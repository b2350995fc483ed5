package io.orcaclip.noise.internal.dsp;

import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * The squared magnitudes of a real signal's Fourier transform. For even sizes that are not powers of two, such as a
 * second at 48 kHz, a complex transform of half the size takes half the time of JTransforms' real one; so pairs of
 * samples go in as complex numbers and are separated afterwards (Sorensen and others, "Real-valued fast Fourier
 * transform algorithms", 1987).
 *
 * <p>This class and {@link ComplexTransform} are kept because they save just over a tenth of a whole {@code noise psd}
 * run. An hour of 48 kHz mono audio took 11.4 s of CPU with them, and 12.8 s with JTransforms' {@code realForward}
 * alone (means of ten alternating runs on two shared cores).
 */
final class RealTransform {
    static {
        // Callers run whole frames in parallel. JTransforms' own pool would compete, and hold the JVM open for a
        // minute.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private final int size;
    private final @Nullable ComplexTransform pairs;
    private final @Nullable DoubleFFT_1D real;
    private final double[] cos;
    private final double[] sin;

    /** Returns a JTransforms transform. Coming through this class ensures that it starts no threads. */
    static DoubleFFT_1D singleThreaded(int size) {
        return new DoubleFFT_1D(size);
    }

    RealTransform(int size) {
        this.size = size;
        boolean paired = size % 2 == 0 && Integer.bitCount(size) > 1;
        pairs = paired ? new ComplexTransform(size / 2) : null;
        real = paired ? null : new DoubleFFT_1D(size);
        cos = new double[paired ? size / 4 + 1 : 0];
        sin = new double[cos.length];
        for (int k = 0; k < cos.length; k++) {
            cos[k] = Math.cos(2 * Math.PI * k / size);
            sin[k] = Math.sin(2 * Math.PI * k / size);
        }
    }

    /**
     * Adds {@code scale} times the one-sided squared magnitudes to {@code sum}: every bin but 0 Hz and the Nyquist
     * frequency counts twice, for its negative twin. Overwrites {@code frame}.
     */
    void addPowers(double[] frame, double scale, double[] sum) {
        if (pairs != null) {
            pairs.forward(frame);
            separate(frame, pairs, scale, sum);
        } else if (real != null) {
            real.realForward(frame);
            unpack(frame, scale, sum);
        }
    }

    private void separate(double[] z, ComplexTransform pairs, double scale, double[] sum) {
        int half = size / 2;
        sum[0] += scale * norm(z[0] + z[1], 0);
        sum[half] += scale * norm(z[0] - z[1], 0);
        double factor = scale / 2; // twice for the twin, a quarter because `even` and `odd` below are doubled
        for (int k = 1; 2 * k <= half; k++) {
            int mirror = half - k;
            int at = pairs.indexOf(k);
            int opposite = pairs.indexOf(mirror);
            double evenRe = z[at] + z[opposite];
            double evenIm = z[at + 1] - z[opposite + 1];
            double oddRe = z[at + 1] + z[opposite + 1];
            double oddIm = z[opposite] - z[at];
            double turnedRe = cos[k] * oddRe + sin[k] * oddIm;
            double turnedIm = cos[k] * oddIm - sin[k] * oddRe;
            sum[k] += factor * norm(evenRe + turnedRe, evenIm + turnedIm);
            if (mirror != k) {
                sum[mirror] += factor * norm(evenRe - turnedRe, evenIm - turnedIm);
            }
        }
    }

    private void unpack(double[] x, double scale, double[] sum) {
        int last = size / 2;
        sum[0] += scale * norm(x[0], 0);
        for (int k = 1; k < last; k++) {
            sum[k] += 2 * scale * norm(x[2 * k], x[2 * k + 1]);
        }
        // JTransforms packs the last bin's real part (even sizes) or imaginary part (odd sizes) into index 1.
        sum[last] += size % 2 == 0 ? scale * norm(x[1], 0) : 2 * scale * norm(x[size - 1], x[1]);
    }

    private static double norm(double re, double im) {
        return re * re + im * im;
    }
}
