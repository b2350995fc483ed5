package io.orcaclip.scan.internal.search;

import io.orcaclip.scan.internal.model.Vectors;
import java.util.Comparator;
import java.util.List;

/**
 * Most of a minute that someone marked is background, and it may hold other sounds too. The windows that were meant are
 * those that have a match in the other examples, and none in the background.
 *
 * @param examples each as its windows' vectors, of length 1
 * @param usual the mean vector of the background
 */
record CommonSound(List<List<float[]>> examples, float[] usual) {
    private static final int COMPARED = 12;
    /** One window is kept, and one more for so many. */
    private static final int WINDOWS_FOR_ONE_MORE = 20;

    private record Rated(float[] vector, double merit) {}

    @SuppressWarnings("ReferenceEquality") // Another example may hold equal vectors.
    List<float[]> windowsOf(List<float[]> example) {
        List<List<float[]>> others = examples.stream()
                .filter(other -> other != example)
                .limit(COMPARED)
                .toList();
        return example.stream()
                .map(vector -> new Rated(vector, merit(vector, others)))
                .sorted(Comparator.comparingDouble(Rated::merit).reversed())
                .limit(1 + example.size() / WINDOWS_FOR_ONE_MORE)
                .map(Rated::vector)
                .toList();
    }

    /** How much further a window is from the background than from its best matches, as a ratio of squared distances. */
    private double merit(float[] vector, List<List<float[]>> others) {
        double toBackground = 1 - 2 * Vectors.dot(vector, usual) + Vectors.dot(usual, usual);
        double toMatches = 1e-6;
        for (List<float[]> other : others) {
            toMatches += other.stream()
                    .mapToDouble(match -> 2 - 2 * Vectors.dot(vector, match))
                    .min()
                    .orElseThrow();
        }
        return toBackground / Math.max(1e-6, toMatches);
    }
}
