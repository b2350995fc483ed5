package io.orcaclip.noise.psd;

import io.orcaclip.noise.PsdSettings;

/**
 * How frames become rows under one convention. Frame {@code k} is centred {@code k} hops after the epoch, whatever
 * window was asked for, so a row is the same in every run. Values come in the order of the bands, then of the
 * broadband columns. Immutable.
 */
sealed interface Recipe permits TruePsd, OrcasoundScale {
    /** Digital silence has no level. It is stored as this power, -200 dB, which is below any recording's noise. */
    double SILENCE = 1e-20;

    static Recipe of(PsdSettings settings) {
        return settings.orcasoundClock().isPresent() ? new OrcasoundScale(settings) : new TruePsd(settings);
    }

    /** Changes fresh samples in place before they are framed. */
    void prepare(float[] samples);

    /** Whether a frame that hangs over the end of the audio is filled with zeros, instead of being left out. */
    boolean padsFrames();

    /** Returns the quantities that are averaged over a row, from one frame's one-sided density. */
    double[] measure(double[] density);

    /** Returns how much a frame counts in a row, given its centre in hops after the row's start. Sums to {@code hops}. */
    double weight(long position, long hops);

    /** Whether a frame at that position is reason enough to write the row. */
    boolean makesRow(long position, long hops);

    /** Returns the stored value of a mean. */
    double decibels(double mean);
}
