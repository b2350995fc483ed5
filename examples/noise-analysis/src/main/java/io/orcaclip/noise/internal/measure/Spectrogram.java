package io.orcaclip.noise.internal.measure;

import java.util.function.Consumer;

/** Cuts one stretch's samples into frames that do not overlap, and hands over each frame's calibrated density. */
final class Spectrogram {
    private final SpectrumEstimator estimator;
    private final Consumer<double[]> eachFrame;
    private final float[] frame;
    private int filled;

    /** The array that {@code eachFrame} gets is used again for the next frame. */
    Spectrogram(SpectrumEstimator estimator, Consumer<double[]> eachFrame) {
        this.estimator = estimator;
        this.eachFrame = eachFrame;
        frame = new float[estimator.welch.periodogram().size()];
    }

    void add(double[] samples, int count) {
        for (int i = 0; i < count; i++) {
            frame[filled++] = (float) samples[i];
            if (filled == frame.length) {
                filled = 0;
                eachFrame.accept(
                        estimator.calibrate(estimator.welch.periodogram().density(frame, 0), 1));
            }
        }
    }
}
