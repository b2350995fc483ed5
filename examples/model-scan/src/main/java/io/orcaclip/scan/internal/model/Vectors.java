package io.orcaclip.scan.internal.model;

/** Arithmetic on arrays of one length, in loops so plain that the compiler does several numbers at a time. */
public final class Vectors {
    private Vectors() {}

    public static void add(float[] sum, float[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += term[i];
        }
    }

    public static void add(float[] sum, float factor, float[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    static void add(float[] sum, float[] first, float[] second, float[] third) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += first[i] + second[i] + third[i];
        }
    }

    /** Adds by how much each term exceeds a threshold. */
    static void addExcess(float[] sum, float[] term, float threshold) {
        for (int i = 0; i < sum.length; i++) {
            float over = term[i] - threshold;
            sum[i] += 0.5f * (over + Math.abs(over));
        }
    }

    static void multiply(float[] values, float[] factors) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factors[i];
        }
    }

    public static void scale(float[] values, float factor) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factor;
        }
    }

    static float sum(float[] values) {
        float sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum;
    }

    /** Four sums run side by side, since each addition must wait for the one before. */
    public static float dot(float[] a, float[] b) {
        float first = 0;
        float second = 0;
        float third = 0;
        float fourth = 0;
        int i = 0;
        for (; i < a.length - 3; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            first += a[i] * b[i];
        }
        return first + second + third + fourth;
    }

    /** Returns the Euclidean length, also where the squares are too large or too small for floats. */
    public static double length(float[] vector) {
        double squares = dot(vector, vector);
        if (squares < 1e-25 || squares > 1e35) {
            squares = 0;
            for (double value : vector) {
                squares += value * value;
            }
        }
        return Math.sqrt(squares);
    }

    /** Returns a copy of length 1, or of zeros if the vector has only those. */
    public static float[] unit(float[] vector) {
        float[] unit = vector.clone();
        double length = length(vector);
        scale(unit, length < Float.MIN_NORMAL ? 0 : (float) (1 / length));
        return unit;
    }
}
