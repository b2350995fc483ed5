package io.orcaclip.noise.internal.pipeline;

import io.orcaclip.noise.PsdSettings;

/**
 * How frames become rows under one convention. Frame {@code k} is centred {@code k} hops after the epoch, whatever
 * window was asked for, so a row is the same in every run. Values come in the order of the bands, then of the
 * broadband columns. Immutable.
 */
public sealed interface RowScale permits StandardScale, OrcasoundScale {
    /** Digital silence has no level. It is stored as this power, -200 dB, which is below any recording's noise. */
    double SILENCE = 1e-20;

    static RowScale of(PsdSettings settings) {
        return settings.orcasoundClock().isPresent() ? new OrcasoundScale(settings) : new StandardScale(settings);
    }

    /** Changes fresh samples in place before they are framed. */
    default void prepare(float[] samples) {}

    /** Whether a frame that hangs over the end of the audio is filled with zeros, instead of being left out. */
    boolean padsFrames();

    /** Returns the quantities that are averaged over a row, from one frame's one-sided density. */
    double[] measure(double[] density);

    /** Returns how much a frame counts in a row, given its centre in hops after the row's start. Sums to {@code hops}. */
    double weight(long position, long hops);

    /** Whether the row is written if this is the only frame that it has. */
    boolean makesRow(long position, long hops);

    /** Returns the stored value of a mean. */
    double decibels(double mean);
}
