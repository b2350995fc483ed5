package io.orcaclip.scan.internal.model;

import static io.orcaclip.scan.internal.model.Spectrogram.BINS;

import java.nio.FloatBuffer;
import java.util.List;

/**
 * A model without weights. Its vector says how much of each {@link Shape} stands out from the steady background, and in
 * which band. It does not say when in the window, or along which contour. Thread-safe.
 *
 * <p>Machines, hum, hiss and knocks are mostly one spectrum that gets louder and softer, while an animal's voice changes
 * its spectrum as it goes. So each shape is measured twice: in the spectrogram, and in what is left of that without the
 * one spectrum that explains most of it.
 *
 * <p>Stored scans depend on these numbers. A change to them needs a new {@link #NAME}, with this one kept.
 */
public final class BuiltInFeatures implements LoadedModel {
    public static final String NAME = "built-in-1";
    public static final int FEWEST_SAMPLES = Spectrogram.FEWEST_SAMPLES;

    /** At 16 kHz, a frame is 24 ms and a bin is 31 Hz. */
    private static final List<Shape> SHAPES = List.of(
            new Shape(4, 2, 0), // a short tone
            new Shape(4, 1, 1), // tones that rise and fall, slowly and quickly
            new Shape(4, 1, -1),
            new Shape(4, 1, 2),
            new Shape(4, 1, -2),
            new Shape(16, 1, 0), // a steady tone
            new Shape(4, 8, 0), // a burst
            new Shape(1, 8, 0), // a click
            new Shape(16, 16, 0)); // a rush of noise

    /** In bins. The bands are an octave wide at the bottom, and half of one at the top. */
    private static final int[] BAND_EDGES = {0, 8, 20, 40, 72, 120, 176, BINS};

    private static final int BANDS = BAND_EDGES.length - 1;
    private static final int DIMENSIONS = 1 + 2 * (SHAPES.size() + BANDS);
    /** Strengths are on a logarithmic scale from about this one, which noise alone reaches. */
    private static final double FAINT = 0.03;
    /** One kind of call comes at many pitches, so its band counts for less than its shape. */
    private static final double BAND_WEIGHT = 0.4;
    /** A level that noise seldom reaches. */
    private static final float LOUD = 1.2f;

    @Override
    public String name() {
        return NAME;
    }

    /** The one score says how much stands out at all. */
    @Override
    public List<String> classes() {
        return List.of("activity");
    }

    @Override
    public Output run(float[][] windows) {
        var spectrogram = new Spectrogram(windows[0].length);
        float[][] scores = new float[windows.length][];
        float[][] vectors = new float[windows.length][DIMENSIONS];
        for (int i = 0; i < windows.length; i++) {
            float[][] levels = spectrogram.levels(windows[i]);
            // With the constant, all windows of plain noise point the same way.
            FloatBuffer vector = FloatBuffer.wrap(vectors[i]).put(1);
            scores[i] = new float[] {describe(levels, vector)};
            removeMainSpectrum(levels);
            describe(levels, vector);
        }
        return new Output(scores, vectors);
    }

    /** Adds a number for each shape and for each band, and returns the largest of the shapes'. */
    private static float describe(float[][] levels, FloatBuffer vector) {
        float[] allShapes = new float[BINS];
        float largest = 0;
        for (Shape shape : SHAPES) {
            float[] strength = shape.strength(levels);
            Vectors.add(allShapes, 1f / SHAPES.size(), strength);
            float value = pooled(strength, 0, BINS);
            largest = Math.max(largest, value);
            vector.put(value);
        }
        for (int band = 0; band < BANDS; band++) {
            vector.put((float) BAND_WEIGHT * pooled(allShapes, BAND_EDGES[band], BAND_EDGES[band + 1]));
        }
        return largest;
    }

    /** The sum that noise gives varies with the root of the number of bins. */
    private static float pooled(float[] strength, int from, int to) {
        double sum = 0;
        for (int f = from; f < to; f++) {
            sum += strength[f];
        }
        return (float) StrictMath.log1p(sum / Math.sqrt(to - from) / FAINT);
    }

    /** Subtracts the mean over time, and then the first principal component, which power iteration finds. */
    private static void removeMainSpectrum(float[][] levels) {
        float[] mean = new float[BINS];
        float[] spectrum = new float[BINS];
        for (float[] row : levels) {
            Vectors.add(mean, 1f / levels.length, row);
            Vectors.addExcess(spectrum, row, LOUD);
        }
        for (float[] row : levels) {
            Vectors.add(row, -1, mean);
        }
        for (int round = 0; round < 2; round++) {
            float[] better = new float[BINS];
            for (float[] row : levels) {
                Vectors.add(better, Vectors.dot(row, spectrum), row);
            }
            spectrum = Vectors.unit(better);
        }
        for (float[] row : levels) {
            Vectors.add(row, -Vectors.dot(row, spectrum), spectrum);
        }
    }
}
