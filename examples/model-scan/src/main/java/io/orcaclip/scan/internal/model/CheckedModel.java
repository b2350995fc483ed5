package io.orcaclip.scan.internal.model;

import io.orcaclip.scan.Model;
import io.orcaclip.scan.internal.store.ModelIdentity;
import io.orcaclip.scan.internal.store.Windowing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Prepares windows for a model, and lets nothing through that has the wrong shape or is not a number. */
public final class CheckedModel {
    /** One window's results. An array is empty if the model gives nothing of its kind. */
    public record Result(float[] scores, float[] vector) {}

    private static final int TEST_NUMBERS = 64;

    private final LoadedModel model;
    private final Windowing windowing;
    private final Result answer;

    /** Tries the model on a test sound, which shows the shape of its results before any audio is fetched. */
    public CheckedModel(LoadedModel model, Windowing windowing) {
        this.model = model;
        this.windowing = windowing;
        this.answer = answerToTest();
    }

    public int classes() {
        return answer.scores.length;
    }

    public int dimensions() {
        return answer.vector.length;
    }

    public ModelIdentity identity() {
        return identity(answer);
    }

    /** Returns whether the model answers the test sound as it did before. One with dropout left on does not. */
    public boolean isRepeatable() {
        return identity().answersLike(identity(answerToTest()));
    }

    /** Runs a batch. {@code nameOf} says which window an index is, for an error's message. */
    public List<Result> run(float[][] windows, IntFunction<String> nameOf) {
        List<Result> results = runAnyShape(windows, nameOf);
        for (int i = 0; i < windows.length; i++) {
            Result result = results.get(i);
            if (result.scores.length != classes() || result.vector.length != dimensions()) {
                throw new IllegalArgumentException("The model gave " + result.scores.length + " scores and a vector of "
                        + result.vector.length + " for " + nameOf.apply(i) + ", but " + classes() + " and "
                        + dimensions() + " before. It must give the same shape every time.");
            }
        }
        return results;
    }

    private List<Result> runAnyShape(float[][] windows, IntFunction<String> nameOf) {
        int count = windows.length;
        if (windowing.peak() > 0) {
            Arrays.stream(windows).forEach(this::scaleToPeak);
        }
        Model.Output output = model.run(windows);
        List<Result> results = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            var result = new Result(row(output.scores(), i, count, nameOf), row(output.embedding(), i, count, nameOf));
            if (result.scores.length + result.vector.length == 0) {
                throw new IllegalArgumentException("The model gave neither scores nor an embedding.");
            }
            results.add(result);
        }
        return results;
    }

    /** Copies the row, since a model may use its arrays again. */
    private static float[] row(float @Nullable [][] rows, int index, int count, IntFunction<String> nameOf) {
        if (rows == null) {
            return new float[0];
        }
        if (rows.length != count) {
            throw new IllegalArgumentException("The model gave " + rows.length + " rows for a batch of " + count
                    + " windows. It must give one row for each window.");
        }
        for (float value : rows[index]) {
            if (!Float.isFinite(value)) {
                throw new IllegalArgumentException("The model gave " + value + " for " + nameOf.apply(index)
                        + ". Mend the model; the results before that batch are kept.");
            }
        }
        return rows[index].clone();
    }

    private void scaleToPeak(float[] window) {
        double sum = 0;
        for (float sample : window) {
            sum += sample;
        }
        float mean = (float) (sum / window.length);
        float peak = 0;
        for (int i = 0; i < window.length; i++) {
            window[i] -= mean;
            peak = Math.max(peak, Math.abs(window[i]));
        }
        Vectors.scale(window, peak < Float.MIN_NORMAL ? 0 : (float) windowing.peak() / peak);
    }

    /** The test sound is a rising tone in noise. Stored scans depend on it, so it must never change. */
    private Result answerToTest() {
        var random = new Random(1);
        float[] sound = new float[windowing.frames()];
        for (int i = 0; i < sound.length; i++) {
            double share = (double) i / sound.length;
            double tone = share < 0.3 || share > 0.7 ? 0 : StrictMath.sin(i * (0.2 + 0.2 * share));
            sound[i] = (float) (0.1 * tone + 0.05 * (random.nextFloat() - 0.5));
        }
        // Three at once show a model that mistakes the batch for the classes, of which two are common.
        float[][] batch = {sound, sound.clone(), sound.clone()};
        return runAnyShape(batch, index -> "a test sound, a tone in noise").get(0);
    }

    private ModelIdentity identity(Result result) {
        return new ModelIdentity(model.name(), model.file(), first(result.scores), first(result.vector));
    }

    private static List<Float> first(float[] values) {
        List<Float> numbers = new ArrayList<>();
        for (int i = 0; i < Math.min(TEST_NUMBERS, values.length); i++) {
            numbers.add(values[i]);
        }
        return numbers;
    }
}
