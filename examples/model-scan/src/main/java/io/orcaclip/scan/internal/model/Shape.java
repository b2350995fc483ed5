package io.orcaclip.scan.internal.model;

import static io.orcaclip.scan.internal.model.Spectrogram.BINS;

import java.util.Arrays;

/**
 * A small patch that is laid over a spectrogram, end to end and at every height, to see how much there is that fills it.
 *
 * @param frames its length in time: 1, 4, 7 ...
 * @param bins its height in frequency, a power of two
 * @param slope the bins by which it rises in each frame
 */
record Shape(int frames, int bins, int slope) {
    /** The standard deviation of one cell of steady noise, and its correlation with the next bin. */
    private static final double NOISE_SPREAD = 0.575;

    private static final double NEIGHBOUR_CORRELATION = 0.39;
    /** A patch counts by how far it exceeds so many standard deviations of noise. */
    private static final float THRESHOLD = 3;
    /** Frames are added so many at a time. */
    private static final int STRIDE = 3;

    /** Returns, for each bin, the mean excess over time, in standard deviations of noise. */
    float[] strength(float[][] levels) {
        float spread = (float) (NOISE_SPREAD * Math.sqrt(frames * (bins + 2 * NEIGHBOUR_CORRELATION * (bins - 1))));
        float[] excess = new float[BINS];
        float[] patch = new float[BINS];
        float[][] moved = new float[STRIDE][BINS];
        int places = levels.length / frames;
        for (int t = 0; t < places * frames; t += frames) {
            System.arraycopy(levels[t], 0, patch, 0, BINS);
            for (int k = 1; k < frames; k += STRIDE) {
                Vectors.add(
                        patch,
                        movedDown(levels[t + k], slope * k, moved[0]),
                        movedDown(levels[t + k + 1], slope * (k + 1), moved[1]),
                        movedDown(levels[t + k + 2], slope * (k + 2), moved[2]));
            }
            for (int height = 1; height < bins; height *= 2) {
                Vectors.add(patch, movedDown(patch, height, moved[0]));
            }
            Vectors.addExcess(excess, patch, THRESHOLD * spread);
        }
        Vectors.scale(excess, 1 / (spread * places));
        return excess;
    }

    private static float[] movedDown(float[] row, int by, float[] result) {
        if (by == 0) {
            return row;
        }
        int kept = BINS - Math.abs(by);
        System.arraycopy(row, Math.max(by, 0), result, Math.max(-by, 0), kept);
        Arrays.fill(result, by > 0 ? kept : 0, by > 0 ? BINS : -by, 0);
        return result;
    }
}
