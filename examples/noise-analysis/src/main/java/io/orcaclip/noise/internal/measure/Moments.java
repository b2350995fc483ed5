package io.orcaclip.noise.internal.measure;

import java.util.List;

/**
 * The extremes and central moments of some samples.
 *
 * @param seconds how long they last, which is their weight among others
 */
record Moments(double seconds, double min, double max, double mean, double second, double third, double fourth) {
    /** Sums powers about the first piece's mean, so that a large DC offset costs no precision. */
    static final class Sums {
        private long count;
        private double pivot;
        private double min = Double.POSITIVE_INFINITY;
        private double max = Double.NEGATIVE_INFINITY;
        private final double[] powers = new double[4];

        void add(double[] samples, int length) {
            if (count == 0) {
                pivot = sum(samples, length) / length;
            }
            double about = pivot;
            double low = min;
            double high = max;
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (int i = 0; i < length; i++) {
                double x = samples[i];
                low = x < low ? x : low;
                high = x > high ? x : high;
                double d = x - about;
                double square = d * d;
                first += d;
                second += square;
                third += square * d;
                fourth += square * square;
            }
            min = low;
            max = high;
            powers[0] += first;
            powers[1] += second;
            powers[2] += third;
            powers[3] += fourth;
            count += length;
        }

        Moments moments(int sampleRate) {
            double n = (double) count;
            double shift = powers[0] / n;
            var aboutPivot = new double[] {shift, powers[1] / n, powers[2] / n, powers[3] / n};
            double square = shift * shift;
            return new Moments(
                    n / sampleRate,
                    min,
                    max,
                    pivot + shift,
                    Math.max(0, aboutPivot[1] - square),
                    aboutPivot[2] - 3 * shift * aboutPivot[1] + 2 * shift * square,
                    aboutPivot[3] - 4 * shift * aboutPivot[2] + 6 * square * aboutPivot[1] - 3 * square * square);
        }
    }

    static double sum(double[] samples, int length) {
        // Four running sums, because one would wait for each addition in turn.
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            a += samples[i];
            b += samples[i + 1];
            c += samples[i + 2];
            d += samples[i + 3];
        }
        for (; i < length; i++) {
            a += samples[i];
        }
        return a + b + c + d;
    }

    /** Returns the moments of all the parts' samples together. */
    static Moments of(List<Moments> parts) {
        double seconds = parts.stream().mapToDouble(Moments::seconds).sum();
        double mean =
                parts.stream().mapToDouble(p -> p.mean * (p.seconds / seconds)).sum();
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (Moments part : parts) {
            double weight = part.seconds / seconds;
            double d = part.mean - mean;
            min = Math.min(min, part.min);
            max = Math.max(max, part.max);
            second += weight * (part.second + d * d);
            third += weight * (part.third + 3 * d * part.second + d * d * d);
            fourth += weight * (part.fourth + 4 * d * part.third + 6 * d * d * part.second + d * d * d * d);
        }
        return new Moments(seconds, min, max, mean, second, third, fourth);
    }

    /** Returns the moments of these samples with their power multiplied. */
    Moments amplified(double power) {
        double gain = Math.sqrt(power);
        return new Moments(
                seconds,
                min * gain,
                max * gain,
                mean * gain,
                second * power,
                third * power * gain,
                fourth * power * power);
    }

    double meanSquare() {
        return second + mean * mean;
    }
}
