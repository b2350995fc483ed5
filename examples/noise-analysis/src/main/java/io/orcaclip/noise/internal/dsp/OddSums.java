package io.orcaclip.noise.internal.dsp;

/**
 * The real Fourier sums down an odd number n of rows that lie {@code gap} apart, in place. Row k is left with the sum
 * weighted by the cosines of bin k, and row n - k with the sum weighted by its sines. One loop for all would be too long
 * for vector instructions.
 */
final class OddSums {
    private static final float SIN_1_3 = sin(1, 3);
    private static final float QUARTER_ROOT_5 = (float) (Math.sqrt(5) / 4);
    private static final float SIN_1_5 = sin(1, 5);
    private static final float SIN_2_5 = sin(2, 5);
    private static final float[] COS_7 = {1, cos(1, 7), cos(2, 7), cos(3, 7)};
    private static final float[] SIN_7 = {0, sin(1, 7), sin(2, 7), sin(3, 7)};

    private OddSums() {}

    private static float cos(int k, int n) {
        return (float) Math.cos(2 * Math.PI * k / n);
    }

    private static float sin(int k, int n) {
        return (float) Math.sin(2 * Math.PI * k / n);
    }

    static void three(float[][] rows, int top, int gap) {
        float[] a = rows[top];
        float[] b = rows[top + gap];
        float[] c = rows[top + 2 * gap];
        for (int i = 0; i < a.length; i++) {
            float first = a[i];
            float sum = b[i] + c[i];
            float difference = b[i] - c[i];
            a[i] = first + sum;
            b[i] = first - 0.5f * sum;
            c[i] = SIN_1_3 * difference;
        }
    }

    static void five(float[][] rows, int top, int gap) {
        pairsAndSines(rows[top + gap], rows[top + 2 * gap], rows[top + 3 * gap], rows[top + 4 * gap]);
        cosines(rows[top], rows[top + gap], rows[top + 2 * gap]);
    }

    private static void pairsAndSines(float[] b, float[] c, float[] d, float[] e) {
        for (int i = 0; i < b.length; i++) {
            float outer = b[i] + e[i];
            float inner = c[i] + d[i];
            float outerOdd = b[i] - e[i];
            float innerOdd = c[i] - d[i];
            b[i] = outer;
            c[i] = inner;
            d[i] = SIN_2_5 * outerOdd - SIN_1_5 * innerOdd;
            e[i] = SIN_1_5 * outerOdd + SIN_2_5 * innerOdd;
        }
    }

    /** The cosines of one and two fifths of a turn are -1/4 plus and minus a quarter of the root of 5. */
    private static void cosines(float[] a, float[] outer, float[] inner) {
        for (int i = 0; i < a.length; i++) {
            float first = a[i];
            float sum = outer[i] + inner[i];
            float spread = QUARTER_ROOT_5 * (outer[i] - inner[i]);
            float middle = first - 0.25f * sum;
            a[i] = first + sum;
            outer[i] = middle + spread;
            inner[i] = middle - spread;
        }
    }

    static void seven(float[][] rows, int top, int gap) {
        for (int k = 1; k <= 3; k++) {
            float[] upper = rows[top + k * gap];
            float[] lower = rows[top + (7 - k) * gap];
            for (int i = 0; i < upper.length; i++) {
                float difference = upper[i] - lower[i];
                upper[i] += lower[i];
                lower[i] = difference;
            }
        }
        cosines(rows[top], rows[top + gap], rows[top + 2 * gap], rows[top + 3 * gap], COS_7[1], COS_7[2], COS_7[3]);
        sines(rows[top + 6 * gap], rows[top + 5 * gap], rows[top + 4 * gap], SIN_7[1], SIN_7[2], SIN_7[3]);
    }

    private static void cosines(float[] a, float[] b, float[] c, float[] d, float cos1, float cos2, float cos3) {
        for (int i = 0; i < a.length; i++) {
            float first = a[i];
            float x = b[i];
            float y = c[i];
            float z = d[i];
            a[i] = first + x + y + z;
            b[i] = first + cos1 * x + cos2 * y + cos3 * z;
            c[i] = first + cos2 * x + cos3 * y + cos1 * z;
            d[i] = first + cos3 * x + cos1 * y + cos2 * z;
        }
    }

    private static void sines(float[] b, float[] c, float[] d, float sin1, float sin2, float sin3) {
        for (int i = 0; i < b.length; i++) {
            float x = b[i];
            float y = c[i];
            float z = d[i];
            b[i] = sin1 * x + sin2 * y + sin3 * z;
            c[i] = sin2 * x - sin3 * y - sin1 * z;
            d[i] = sin3 * x - sin1 * y + sin2 * z;
        }
    }
}
