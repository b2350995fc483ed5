package io.orcaclip.noise.internal.dsp;

import java.util.ArrayList;
import java.util.List;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A complex Fourier transform in place, on interleaved real and imaginary parts. JTransforms is fast, and allocates
 * nothing, only at powers of two. So factors of 3 and 5 are split off first, by decimation in frequency (Gentleman and
 * Sande, "Fast Fourier transforms: for fun and profit", 1966): 24,000 points become 375 transforms of 64. That leaves the
 * bins out of order; {@link #indexOf} finds them.
 */
final class ComplexTransform {
    private static final int SMALLEST_BLOCK = 8;
    private static final double SIN_60 = Math.sqrt(3) / 2;
    private static final double COS_72 = Math.cos(2 * Math.PI / 5);
    private static final double SIN_72 = Math.sin(2 * Math.PI / 5);
    private static final double COS_144 = Math.cos(4 * Math.PI / 5);
    private static final double SIN_144 = Math.sin(4 * Math.PI / 5);

    /**
     * Splits every block into {@code radix} parts of {@code span} doubles.
     *
     * @param twiddles for each part but the first, the factors that its points are turned by
     */
    private record Split(int radix, int span, double[][] twiddles) {
        static Split of(int radix, int points) {
            int span = 2 * points / radix;
            double[][] twiddles = new double[radix - 1][span];
            for (int part = 1; part < radix; part++) {
                for (int i = 0; i < span; i += 2) {
                    twiddles[part - 1][i] = Math.cos(Math.PI * i * part / points);
                    twiddles[part - 1][i + 1] = -Math.sin(Math.PI * i * part / points);
                }
            }
            return new Split(radix, span, twiddles);
        }
    }

    private final List<Split> splits = new ArrayList<>();
    private final DoubleFFT_1D fft;
    private final int[] indices;

    ComplexTransform(int points) {
        int block = points;
        if (Integer.lowestOneBit(points) >= SMALLEST_BLOCK) {
            for (int radix : List.of(3, 5)) {
                for (; block % radix == 0; block /= radix) {
                    splits.add(Split.of(radix, block));
                }
            }
        }
        if (Integer.bitCount(block) > 1) {
            splits.clear();
            block = points;
        }
        fft = new DoubleFFT_1D(block);
        indices = new int[points];
        for (int bin = 0; bin < points; bin++) {
            int rest = bin;
            for (Split split : splits) {
                indices[bin] += rest % split.radix() * split.span();
                rest /= split.radix();
            }
            indices[bin] += 2 * rest;
        }
    }

    /** Returns where {@link #forward} leaves a bin's real part. The imaginary part follows it. */
    int indexOf(int bin) {
        return indices[bin];
    }

    void forward(double[] z) {
        forward(z, 0, 0);
    }

    /** Goes depth first, so that a block is finished while it is in the cache. */
    private void forward(double[] z, int start, int depth) {
        if (depth == splits.size()) {
            fft.complexForward(z, start);
            return;
        }
        Split split = splits.get(depth);
        if (split.radix() == 3) {
            splitInThree(z, start, split.span(), split.twiddles());
        } else {
            splitInFive(z, start, split.span(), split.twiddles());
        }
        for (int part = 0; part < split.radix(); part++) {
            forward(z, start + part * split.span(), depth + 1);
        }
    }

    private static void splitInThree(double[] z, int a, int span, double[][] twiddles) {
        int b = a + span;
        int c = b + span;
        double[] first = twiddles[0];
        double[] second = twiddles[1];
        for (int i = 0; i < span; i += 2) {
            double sumRe = z[b + i] + z[c + i];
            double sumIm = z[b + i + 1] + z[c + i + 1];
            double oddRe = SIN_60 * (z[b + i + 1] - z[c + i + 1]);
            double oddIm = SIN_60 * (z[c + i] - z[b + i]);
            double evenRe = z[a + i] - 0.5 * sumRe;
            double evenIm = z[a + i + 1] - 0.5 * sumIm;
            z[a + i] += sumRe;
            z[a + i + 1] += sumIm;
            turn(evenRe + oddRe, evenIm + oddIm, first, i, z, b);
            turn(evenRe - oddRe, evenIm - oddIm, second, i, z, c);
        }
    }

    private static void splitInFive(double[] z, int a, int span, double[][] twiddles) {
        int b = a + span;
        int c = b + span;
        int d = c + span;
        int e = d + span;
        double[] first = twiddles[0];
        double[] second = twiddles[1];
        double[] third = twiddles[2];
        double[] fourth = twiddles[3];
        for (int i = 0; i < span; i += 2) {
            double re = z[a + i];
            double im = z[a + i + 1];
            double outerRe = z[b + i] + z[e + i];
            double outerIm = z[b + i + 1] + z[e + i + 1];
            double innerRe = z[c + i] + z[d + i];
            double innerIm = z[c + i + 1] + z[d + i + 1];
            // The differences, times -i.
            double outerOddRe = z[b + i + 1] - z[e + i + 1];
            double outerOddIm = z[e + i] - z[b + i];
            double innerOddRe = z[c + i + 1] - z[d + i + 1];
            double innerOddIm = z[d + i] - z[c + i];
            z[a + i] = re + outerRe + innerRe;
            z[a + i + 1] = im + outerIm + innerIm;

            double evenRe = re + COS_72 * outerRe + COS_144 * innerRe;
            double evenIm = im + COS_72 * outerIm + COS_144 * innerIm;
            double oddRe = SIN_72 * outerOddRe + SIN_144 * innerOddRe;
            double oddIm = SIN_72 * outerOddIm + SIN_144 * innerOddIm;
            turn(evenRe + oddRe, evenIm + oddIm, first, i, z, b);
            turn(evenRe - oddRe, evenIm - oddIm, fourth, i, z, e);

            evenRe = re + COS_144 * outerRe + COS_72 * innerRe;
            evenIm = im + COS_144 * outerIm + COS_72 * innerIm;
            oddRe = SIN_144 * outerOddRe - SIN_72 * innerOddRe;
            oddIm = SIN_144 * outerOddIm - SIN_72 * innerOddIm;
            turn(evenRe + oddRe, evenIm + oddIm, second, i, z, c);
            turn(evenRe - oddRe, evenIm - oddIm, third, i, z, d);
        }
    }

    private static void turn(double re, double im, double[] twiddles, int i, double[] z, int part) {
        double cos = twiddles[i];
        double sin = twiddles[i + 1];
        z[part + i] = re * cos - im * sin;
        z[part + i + 1] = re * sin + im * cos;
    }
}
