package io.orcaclip.scan;

import org.jspecify.annotations.Nullable;

/** Any function of a batch of audio. A {@link Scan} checks the shape of what it returns, and refuses NaN. */
@FunctionalInterface
public interface Model {
    /**
     * Returns a row of results for each window.
     *
     * @param windows mono samples with full scale at 1, all of one length. The model may change or keep them.
     */
    Output run(float[][] windows);

    /**
     * What a model gives for a batch. It must give the same kind, in rows of the same length, every time.
     *
     * @param scores for each window, one for each class; or null
     * @param embedding for each window, a vector that {@link Find} can search; or null
     */
    record Output(float @Nullable [][] scores, float @Nullable [][] embedding) {
        /** Returns the output of a detector or classifier. */
        public static Output ofScores(float[][] scores) {
            return new Output(scores, null);
        }

        /** Returns the output of a model that gives vectors alone. */
        public static Output ofEmbedding(float[][] embedding) {
            return new Output(null, embedding);
        }
    }
}
