package io.orcaclip.noise.internal.dsp;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * A Butterworth filter from a 4th-order prototype, by the bilinear transform: scipy's {@code butter(4, ...)} run by
 * {@code sosfilt}. It starts as if its first sample had always been there, so a recorder's DC offset does not ring. An
 * instance belongs to one thread.
 */
public final class Butterworth {
    private static final int ORDER = 4;
    /** Below this a state is zeroed: after digital silence it would decay into subnormal numbers, which are slow. */
    private static final double NEGLIGIBLE = 1e-100;

    private final List<Section> sections = new ArrayList<>();
    private final double sampleRate;
    private final boolean passesDc;
    private boolean started;
    private double first;

    /** Passes {@code low} to {@code high} Hz. From 0 it is a low-pass, up to the Nyquist frequency a high-pass, with both no filter. */
    public Butterworth(double low, double high, double sampleRate) {
        this.sampleRate = sampleRate;
        passesDc = low == 0;
        boolean passesNyquist = high >= sampleRate / 2;
        double from = Math.tan(Math.PI * low / sampleRate);
        double to = passesNyquist ? 0 : Math.tan(Math.PI * high / sampleRate);
        for (int k = 0; k < ORDER / 2 && !(passesDc && passesNyquist); k++) {
            double angle = Math.PI * (2 * k + 1) / (2 * ORDER);
            var pole = new Complex(-Math.sin(angle), Math.cos(angle));
            if (passesDc) {
                sections.add(new Section(pole.multiply(to), 2, 1, 0));
            } else if (passesNyquist) {
                sections.add(new Section(pole.reciprocal().multiply(from), -2, 1, Math.PI));
            } else {
                Complex half = pole.multiply((to - from) / 2);
                Complex root = half.multiply(half).subtract(from * to).sqrt();
                double centre = 2 * Math.atan(Math.sqrt(from * to));
                sections.add(new Section(half.add(root), 0, -1, centre));
                sections.add(new Section(half.subtract(root), 0, -1, centre));
            }
        }
    }

    /** Filters the next {@code count} samples, and returns the array that holds them: {@code in} if there is no filter. */
    public double[] filter(double[] in, double[] out, int count) {
        if (sections.isEmpty() || count == 0) {
            return in;
        }
        if (!started) {
            started = true;
            first = in[0];
        }
        for (int i = 0; i < count; i++) {
            out[i] = in[i] - first;
        }
        for (int s = 0; s < sections.size(); s += 2) {
            sections.get(s).runWith(sections.get(s + 1), out, count);
        }
        for (int i = 0; passesDc && i < count; i++) {
            out[i] += first;
        }
        return out;
    }

    /** Returns the share of the power at a frequency that passes. */
    public double powerGain(double hertz) {
        double gain = 1;
        for (Section section : sections) {
            gain *= section.gain * section.magnitude(2 * Math.PI * hertz / sampleRate);
        }
        return gain * gain;
    }

    /** gain (1 + b1/z + b2/z²) / (1 + a1/z + a2/z²), in transposed direct form II. */
    private static final class Section {
        private final double b1;
        private final double b2;
        private final double a1;
        private final double a2;
        private final double gain;
        private double near;
        private double far;

        /** Takes an analogue pole and its conjugate, and has a gain of 1 at {@code unity} radians a sample. */
        Section(Complex pole, double b1, double b2, double unity) {
            Complex z = Complex.ONE.add(pole).divide(Complex.ONE.subtract(pole));
            this.b1 = b1;
            this.b2 = b2;
            a1 = -2 * z.getReal();
            a2 = z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary();
            gain = 1 / magnitude(unity);
        }

        double magnitude(double radians) {
            double cos = Math.cos(radians);
            double sin = Math.sin(radians);
            return Math.hypot((1 + b2) * cos + b1, (1 - b2) * sin) / Math.hypot((1 + a2) * cos + a1, (1 - a2) * sin);
        }

        /** Two sections in one loop keep the processor busy while each waits for its own last result. */
        void runWith(Section next, double[] samples, int count) {
            double near1 = near;
            double far1 = far;
            double near2 = next.near;
            double far2 = next.far;
            for (int i = 0; i < count; i++) {
                double x = gain * samples[i];
                double y = x + near1;
                near1 = b1 * x + far1 - a1 * y;
                far1 = b2 * x - a2 * y;
                x = next.gain * y;
                y = x + near2;
                near2 = next.b1 * x + far2 - next.a1 * y;
                far2 = next.b2 * x - next.a2 * y;
                samples[i] = y;
            }
            keep(near1, far1);
            next.keep(near2, far2);
        }

        private void keep(double newNear, double newFar) {
            boolean negligible = Math.abs(newNear) + Math.abs(newFar) < NEGLIGIBLE;
            near = negligible ? 0 : newNear;
            far = negligible ? 0 : newFar;
        }
    }
}
