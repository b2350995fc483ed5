package io.orcaclip.noise.internal.dsp;

import io.orcaclip.noise.dsp.Band;
import java.util.Arrays;
import java.util.List;

/**
 * Sums a one-sided density into bands. A bin that lies on an edge is shared by width, so bands that meet lose and
 * double no power. The bins at 0 Hz and at the Nyquist frequency reach to one side only, and all their power lies
 * there. Immutable.
 */
public final class BinShares {
    private final int[] firstBin;
    private final double[][] hertz;

    /**
     * Prepares for the spectra of frames of {@code size} samples. What a band has above the Nyquist frequency holds no
     * power.
     */
    public BinShares(List<Band> bands, int size, double sampleRate) {
        double binWidth = sampleRate / size;
        firstBin = new int[bands.size()];
        hertz = new double[bands.size()][];
        for (int b = 0; b < firstBin.length; b++) {
            Band band = bands.get(b);
            int first = (int) Math.min(size / 2, Math.round(band.low() / binWidth));
            int last = (int) Math.min(size / 2, Math.round(band.high() / binWidth));
            firstBin[b] = first;
            hertz[b] = new double[last - first + 1];
            for (int k = first; k <= last; k++) {
                double from = Math.max(0, (k - 0.5) * binWidth);
                double to = Math.min(sampleRate / 2, (k + 0.5) * binWidth);
                hertz[b][k - first] = binWidth * band.overlap(from, to) / (to - from);
            }
        }
    }

    /** Returns the sum of {@code weights} times the values from {@code first} on. */
    public static double dot(double[] weights, double[] values, int first) {
        // Four running sums, because one would wait for each addition in turn.
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < weights.length - 3; i += 4) {
            a += weights[i] * values[first + i];
            b += weights[i + 1] * values[first + i + 1];
            c += weights[i + 2] * values[first + i + 2];
            d += weights[i + 3] * values[first + i + 3];
        }
        for (; i < weights.length; i++) {
            a += weights[i] * values[first + i];
        }
        return a + b + c + d;
    }

    /** Returns the power (mean square) in every band, in a new array. Divide by a band's width for its density. */
    public double[] powers(double[] density) {
        double[] powers = new double[hertz.length];
        Arrays.setAll(powers, b -> dot(hertz[b], density, firstBin[b]));
        return powers;
    }
}
