package io.orcaclip.noise.internal.dsp;

/** The squared magnitudes of a windowed frame's Fourier transform. An instance belongs to one thread. */
sealed interface PowerTransform permits GridTransform, AnySizeTransform {
    /** Returns the faster transform for frames as long as the window, whose results are multiplied by {@code scale}. */
    static PowerTransform of(double[] window, double scale) {
        return GridTransform.suits(window.length)
                ? new GridTransform(window, scale)
                : new AnySizeTransform(window, scale);
    }

    /** Adds the one-sided powers to {@code sum}: each bin but 0 Hz and the Nyquist frequency counts twice, for its negative twin. */
    void addPowers(float[] samples, int offset, double[] sum);
}
