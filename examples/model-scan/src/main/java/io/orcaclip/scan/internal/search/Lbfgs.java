package io.orcaclip.scan.internal.search;

import io.orcaclip.scan.internal.model.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Minimises a smooth convex function by L-BFGS (Nocedal, "Updating quasi-Newton matrices with limited storage", 1980). */
final class Lbfgs {
    private static final int MEMORY = 10;
    private static final int MOST_STEPS = 300;
    /** It stops when the gradient has shrunk to this share of the first one. */
    private static final double FLAT = 1e-4;

    @FunctionalInterface
    interface Function {
        /** Returns the value at a point, and adds the gradient there to an array of zeros. */
        double at(float[] point, float[] gradient);
    }

    /** One step: how far it went, and how the gradient changed. */
    private record Step(float[] move, float[] change, float curvature) {}

    private Lbfgs() {}

    /** Starts from zeros. */
    static float[] minimum(int size, Function function) {
        float[] point = new float[size];
        float[] gradient = new float[size];
        double value = function.at(point, gradient);
        double flat = FLAT * Vectors.length(gradient);
        List<Step> recent = new ArrayList<>();
        for (int count = 0; count < MOST_STEPS && Vectors.length(gradient) > flat; count++) {
            float[] move = direction(gradient, recent);
            float[] next;
            float[] nextGradient;
            double nextValue;
            for (int halvings = 0; ; halvings++, Vectors.scale(move, 0.5f)) {
                next = point.clone();
                Vectors.add(next, move);
                nextGradient = new float[size];
                nextValue = function.at(next, nextGradient);
                if (nextValue < value + 1e-4 * Vectors.dot(gradient, move)) {
                    break;
                }
                if (halvings == 20) {
                    return point; // Rounding hides any further gain.
                }
            }
            remember(recent, move, gradient, nextGradient);
            point = next;
            gradient = nextGradient;
            value = nextValue;
        }
        return point;
    }

    private static void remember(List<Step> recent, float[] move, float[] before, float[] after) {
        float[] change = after.clone();
        Vectors.add(change, -1, before);
        float curvature = Vectors.dot(move, change);
        if (curvature > 0) {
            recent.add(new Step(move, change, curvature));
        }
        if (recent.size() > MEMORY) {
            recent.remove(0);
        }
    }

    private static float[] direction(float[] gradient, List<Step> recent) {
        float[] direction = recent.isEmpty() ? Vectors.unit(gradient) : gradient.clone();
        Vectors.scale(direction, -1);
        float[] shares = new float[recent.size()];
        for (int i = recent.size() - 1; i >= 0; i--) {
            Step step = recent.get(i);
            shares[i] = Vectors.dot(step.move, direction) / step.curvature;
            Vectors.add(direction, -shares[i], step.change);
        }
        if (!recent.isEmpty()) {
            Step last = recent.get(recent.size() - 1);
            Vectors.scale(direction, last.curvature / Vectors.dot(last.change, last.change));
        }
        for (int i = 0; i < recent.size(); i++) {
            Step step = recent.get(i);
            Vectors.add(direction, shares[i] - Vectors.dot(step.change, direction) / step.curvature, step.move);
        }
        return direction;
    }
}
