package io.orcaclip.noise.dsp;

/**
 * A range of frequencies, in Hz.
 *
 * @param centre the frequency that names the band; for fractions of an octave it is the rounded, nominal one
 */
public record Band(double low, double centre, double high) {
    /** Checks that the edges are in order. */
    public Band {
        if (!(low >= 0 && low < high && Double.isFinite(high))) {
            throw new IllegalArgumentException(
                    "a band runs from 0 Hz or more up to a higher frequency, not from " + low + " to " + high + " Hz");
        }
    }

    /** Returns the band between two edges, named by their mean. */
    public static Band between(double low, double high) {
        return new Band(low, (low + high) / 2, high);
    }

    /** Returns the width in Hz. */
    public double width() {
        return high - low;
    }

    /** Returns how many Hz this band has in common with the range from {@code from} to {@code to}. */
    public double overlap(double from, double to) {
        return Math.max(0, Math.min(high, to) - Math.max(low, from));
    }
}
