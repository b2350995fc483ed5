package io.orcaclip.noise.internal.measure;

import java.util.Arrays;
import java.util.function.Consumer;

/** Cuts one stretch's samples into frames that do not overlap, and hands over each frame's calibrated density. */
final class Spectrogram {
    private final SpectrumEstimator estimator;
    private final Consumer<double[]> eachFrame;
    private final float[] frame;
    private final double[] density;
    private int filled;

    /** The array that {@code eachFrame} gets has {@code bins} values, and is used again for the next frame. */
    Spectrogram(SpectrumEstimator estimator, int bins, Consumer<double[]> eachFrame) {
        this.estimator = estimator;
        this.eachFrame = eachFrame;
        frame = new float[estimator.welch.periodogram().size()];
        density = new double[bins];
    }

    void add(double[] samples, int count) {
        for (int i = 0; i < count; i++) {
            frame[filled++] = (float) samples[i];
            if (filled == frame.length) {
                filled = 0;
                Arrays.fill(density, 0);
                estimator.welch.periodogram().addTo(density, frame, 0);
                eachFrame.accept(estimator.calibrate(density, 1));
            }
        }
    }
}
