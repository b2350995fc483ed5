package io.orcaclip.noise.internal.dsp;

import java.util.Arrays;

/**
 * A long real transform in single precision, in four steps (Bailey, "FFTs in external or hierarchical memory", 1990).
 * The frame is laid out row by row in a grid. Its columns are transformed, turned, laid down as rows, and the new
 * columns are transformed. For a second at 48 kHz this is over twice as fast as JTransforms; ffmpeg's {@code av_tx} has
 * no fast path for a size with three factors of 5.
 */
final class GridTransform implements Periodogram.PowerTransform {
    /** Smaller frames have rows too short for vector instructions. */
    private static final int SMALLEST = 10_000;

    private final int height;
    private final int width;
    private final float scale;

    /** The left half of each row is its real part and the right half its imaginary part: two real columns go as one. */
    private final ColumnTransform first;

    /** Holds only the bins of {@code first} up to the middle, since the rest are their mirror images. */
    private final ColumnTransform second;

    private final float[][] windowRows;
    private final float[][] turnCos;
    private final float[][] turnSin;

    /** For each bin of {@code first} up to the middle, the row that has it and the row that has its mirror image. */
    private final float[][] binRe;

    private final float[][] binIm;
    private final float[][] mirrorRe;
    private final float[][] mirrorIm;

    static boolean suits(int size) {
        return size >= SMALLEST && size % 2 == 0 && ColumnTransform.suits(size);
    }

    GridTransform(double[] window, double scale) {
        int size = window.length;
        int rows = (int) Math.sqrt(size);
        while (size / 2 % rows != 0) {
            rows--;
        }
        height = rows;
        width = size / rows;
        this.scale = (float) (scale / 4); // Parting two real columns doubles them.
        int bins = height / 2 + 1;
        first = new ColumnTransform(height, width / 2);
        second = new ColumnTransform(width, bins);
        windowRows = new float[2 * height][width / 2];
        for (int i = 0; i < size; i++) {
            windowRows[i / (width / 2)][i % (width / 2)] = (float) window[i];
        }
        turnCos = new float[width][bins];
        turnSin = new float[width][bins];
        for (int column = 0; column < width; column++) {
            for (int bin = 0; bin < bins; bin++) {
                turnCos[column][bin] = (float) Math.cos(2 * Math.PI * column * bin / size);
                turnSin[column][bin] = (float) Math.sin(2 * Math.PI * column * bin / size);
            }
        }
        binRe = rowsOf(first.re, false);
        binIm = rowsOf(first.im, false);
        mirrorRe = rowsOf(first.re, true);
        mirrorIm = rowsOf(first.im, true);
    }

    /** A bin that is its own mirror image gets a spare row for that. */
    private float[][] rowsOf(float[][] table, boolean mirrors) {
        float[][] rows = new float[height / 2 + 1][];
        Arrays.setAll(
                rows,
                bin -> mirrors && isOwnMirror(bin)
                        ? new float[width / 2]
                        : table[first.rowOf(mirrors ? height - bin : bin)]);
        return rows;
    }

    private boolean isOwnMirror(int bin) {
        return bin == 0 || 2 * bin == height;
    }

    @Override
    public void addPowers(float[] samples, int offset, double[] sum) {
        int half = width / 2;
        for (int row = 0; row < height; row++) {
            load(samples, offset + row * width, windowRows[2 * row], first.re[row]);
            load(samples, offset + row * width + half, windowRows[2 * row + 1], first.im[row]);
        }
        first.forward();
        for (int bin = 0; bin < binRe.length; bin++) {
            if (isOwnMirror(bin)) {
                System.arraycopy(binRe[bin], 0, mirrorRe[bin], 0, half);
                System.arraycopy(binIm[bin], 0, mirrorIm[bin], 0, half);
            }
            part(binRe[bin], binIm[bin], mirrorRe[bin], mirrorIm[bin]);
        }
        transpose(binRe, second.re, 0);
        transpose(binIm, second.im, 0);
        transpose(mirrorRe, second.re, half);
        transpose(mirrorIm, second.im, half);
        for (int row = 0; row < width; row++) {
            turn(second.re[row], second.im[row], turnCos[row], turnSin[row]);
        }
        second.forward();
        for (int bin = 0; bin < width; bin++) {
            collect(bin, sum);
        }
    }

    private static void load(float[] samples, int from, float[] window, float[] row) {
        System.arraycopy(samples, from, row, 0, row.length);
        for (int i = 0; i < row.length; i++) {
            row[i] *= window[i];
        }
    }

    /** Leaves the left columns' transform in the first two rows, and the right columns' in the last two. */
    private static void part(float[] aRe, float[] aIm, float[] bRe, float[] bIm) {
        for (int i = 0; i < aRe.length; i++) {
            float leftRe = aRe[i] + bRe[i];
            float leftIm = aIm[i] - bIm[i];
            float rightRe = aIm[i] + bIm[i];
            float rightIm = bRe[i] - aRe[i];
            aRe[i] = leftRe;
            aIm[i] = leftIm;
            bRe[i] = rightRe;
            bIm[i] = rightIm;
        }
    }

    private static void transpose(float[][] from, float[][] to, int firstRow) {
        int columns = from[0].length;
        for (int next = 0; next < columns; next += 4) {
            int column = Math.min(next, columns - 4); // The last four may overlap those before.
            float[] a = to[firstRow + column];
            float[] b = to[firstRow + column + 1];
            float[] c = to[firstRow + column + 2];
            float[] d = to[firstRow + column + 3];
            for (int i = 0; i < a.length; i++) {
                float[] row = from[i];
                d[i] = row[column + 3];
                a[i] = row[column];
                b[i] = row[column + 1];
                c[i] = row[column + 2];
            }
        }
    }

    private static void turn(float[] re, float[] im, float[] cos, float[] sin) {
        for (int i = 0; i < re.length; i++) {
            float x = re[i] * cos[i] + im[i] * sin[i];
            float y = im[i] * cos[i] - re[i] * sin[i];
            re[i] = x;
            im[i] = y;
        }
    }

    /** A row holds the frame's bins from {@code bin * height} on. Those past the Nyquist frequency count for their twins. */
    private void collect(int bin, double[] sum) {
        float[] powers = second.re[second.rowOf(bin)];
        square(powers, second.im[second.rowOf(bin)], 2 * scale);
        int start = Math.min(bin, width - bin) * height;
        // A row's first bin, and its last if the height is even, have their twins in another row.
        powers[0] /= 2;
        powers[powers.length - 1] /= height % 2 == 0 ? 2 : 1;
        if (2 * bin < width) {
            for (int i = 0; i < powers.length; i++) {
                sum[start + i] += powers[i];
            }
        } else {
            for (int i = 0; i < powers.length; i++) {
                sum[start - i] += powers[i];
            }
        }
    }

    private static void square(float[] re, float[] im, float factor) {
        for (int i = 0; i < re.length; i++) {
            re[i] = factor * (re[i] * re[i] + im[i] * im[i]);
        }
    }
}
