package io.orcaclip.scan.internal.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells one model from another.
 *
 * @param name the caller's name for a function, or for a file its checksum
 * @param onnx the file and its outputs, if the model is one
 * @param testScores the first of the scores that it gave for a test sound. They show a model that was trained further
 *     under the same name.
 * @param testVector likewise, the first numbers of the vector
 */
public record ModelIdentity(String name, @Nullable OnnxFile onnx, List<Float> testScores, List<Float> testVector) {
    /** Another processor or GPU changes a model's results by about a thousandth. */
    private static final double TOLERANCE = 0.01;

    /** Where a model's file was, and the names of the outputs that are kept. A name is empty if there is none. */
    public record OnnxFile(String path, String scores, String embedding) {}

    public boolean answersLike(ModelIdentity other) {
        return areClose(testScores, other.testScores) && areClose(testVector, other.testVector);
    }

    private static boolean areClose(List<Float> a, List<Float> b) {
        if (a.size() != b.size()) {
            return false;
        }
        double difference = 0;
        double size = 0;
        for (int i = 0; i < a.size(); i++) {
            difference = Math.hypot(difference, a.get(i) - b.get(i));
            size = Math.hypot(size, a.get(i));
        }
        return difference <= TOLERANCE * size;
    }
}
