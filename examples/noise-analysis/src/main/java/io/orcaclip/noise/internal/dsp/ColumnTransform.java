package io.orcaclip.noise.internal.dsp;

import java.util.ArrayList;
import java.util.List;

/**
 * The complex Fourier transform of every column of a table at once, in place, by decimation in frequency (Gentleman and
 * Sande, "Fast Fourier transforms: for fun and profit", 1966). Each step combines whole rows. Java 17 turns such a loop
 * into vector instructions only if it is short and uses one index for all its arrays, so keep the loops that way.
 */
final class ColumnTransform {
    private static final List<Integer> RADICES = List.of(7, 5, 3, 2);

    final float[][] re;
    final float[][] im;

    private final int height;
    private final int[] radices;
    private final int[] rowOfBin;
    private final float[] cos;
    private final float[] sin;

    /** Returns whether a table may have this many rows. */
    static boolean suits(int height) {
        return factors(height).stream().reduce(1, (a, b) -> a * b) == height;
    }

    private static List<Integer> factors(int number) {
        var factors = new ArrayList<Integer>();
        for (int radix : RADICES) {
            for (int rest = number; rest % radix == 0; rest /= radix) {
                factors.add(radix);
            }
        }
        return factors;
    }

    ColumnTransform(int height, int width) {
        this.height = height;
        radices = factors(height).stream().mapToInt(radix -> radix).toArray();
        re = new float[height][width];
        im = new float[height][width];
        rowOfBin = new int[height];
        cos = new float[height];
        sin = new float[height];
        for (int i = 0; i < height; i++) {
            rowOfBin[i] = reverseDigits(i);
            cos[i] = (float) Math.cos(2 * Math.PI * i / height);
            sin[i] = (float) Math.sin(2 * Math.PI * i / height);
        }
    }

    /** Returns the row in which {@link #forward()} leaves a bin. */
    int rowOf(int bin) {
        return rowOfBin[bin];
    }

    private int reverseDigits(int bin) {
        int row = 0;
        int rest = bin;
        int rows = height;
        for (int radix : radices) {
            rows /= radix;
            row += rest % radix * rows;
            rest /= radix;
        }
        return row;
    }

    void forward() {
        forward(0, height, 0);
    }

    /** Goes depth first, so that a block of rows is finished while it is in the cache. */
    private void forward(int first, int rows, int depth) {
        int radix = radices[depth];
        int gap = rows / radix;
        for (int i = 0; i < gap; i++) {
            split(radix, first + i, gap, i * (height / rows));
        }
        for (int part = 0; gap > 1 && part < radix; part++) {
            forward(first + part * gap, gap, depth + 1);
        }
    }

    /** Transforms {@code radix} rows that lie {@code gap} apart, and turns the k-th result by k times {@code angle}. */
    private void split(int radix, int top, int gap, int angle) {
        if (radix == 2) {
            two(re[top], im[top], re[top + gap], im[top + gap], cos[angle], sin[angle]);
            return;
        }
        sums(radix, re, top, gap);
        sums(radix, im, top, gap);
        for (int k = 1; 2 * k < radix; k++) {
            join(top + k * gap, top + (radix - k) * gap, k * angle, (radix - k) * angle);
        }
    }

    private static void two(float[] aRe, float[] aIm, float[] bRe, float[] bIm, float cos, float sin) {
        for (int i = 0; i < aRe.length; i++) {
            float x = aRe[i] - bRe[i];
            float y = aIm[i] - bIm[i];
            float sumRe = aRe[i] + bRe[i];
            float sumIm = aIm[i] + bIm[i];
            aRe[i] = sumRe;
            aIm[i] = sumIm;
            bRe[i] = x * cos + y * sin;
            bIm[i] = y * cos - x * sin;
        }
    }

    private static void sums(int radix, float[][] rows, int top, int gap) {
        switch (radix) {
            case 3 -> OddSums.three(rows, top, gap);
            case 5 -> OddSums.five(rows, top, gap);
            default -> OddSums.seven(rows, top, gap);
        }
    }

    /** Makes a bin and its mirror from their cosine sum, in row {@code a}, and their sine sum, in row {@code b}. */
    private void join(int a, int b, int aAngle, int bAngle) {
        float[] aRe = re[a];
        float[] aIm = im[a];
        float[] bRe = re[b];
        float[] bIm = im[b];
        float aCos = cos[aAngle];
        float aSin = sin[aAngle];
        float bCos = cos[bAngle];
        float bSin = sin[bAngle];
        for (int i = 0; i < aRe.length; i++) {
            float ax = aRe[i] + bIm[i];
            float ay = aIm[i] - bRe[i];
            float bx = aRe[i] - bIm[i];
            float by = aIm[i] + bRe[i];
            aRe[i] = ax * aCos + ay * aSin;
            aIm[i] = ay * aCos - ax * aSin;
            bRe[i] = bx * bCos + by * bSin;
            bIm[i] = by * bCos - bx * bSin;
        }
    }
}
