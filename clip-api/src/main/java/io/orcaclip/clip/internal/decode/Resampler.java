package io.orcaclip.clip.internal.decode;

/** Changes the rate of an unbroken run of interleaved samples. The first output frame lies on the first input frame. */
public interface Resampler extends AutoCloseable {
    /** Takes input, and returns the output that is ready, which lags behind. */
    float[] push(float[] samples, int offset, int length);

    /** Ends the input, and returns the rest of the output. */
    float[] finish();

    @Override
    void close();
}
