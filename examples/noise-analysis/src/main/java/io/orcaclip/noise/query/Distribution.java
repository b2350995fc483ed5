package io.orcaclip.noise.query;

import io.orcaclip.hls.Window;
import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/** How the levels of a stretch of time are spread. Each row counts once; gaps do not count. Thread-safe. */
public final class Distribution {
    /** Remembers the first ten rounds of partitioning, so that further quantiles cost almost nothing. */
    private static final int PIVOTS = 1023;

    private final Window window;
    private final double[] levels;
    private final int[] pivots;

    private Distribution(Window window, double[] levels) {
        this.window = window;
        this.levels = levels;
        pivots = new int[Math.min(PIVOTS, levels.length)];
        Arrays.fill(pivots, -1);
    }

    /** Returns the time that it describes. */
    public Window window() {
        return window;
    }

    /** Returns how many levels it holds, which is at least one. */
    public int count() {
        return levels.length;
    }

    /** Returns the level at index round((count - 1) q) in ascending order, as Orcasound's reader does. */
    public synchronized double quantile(double q) {
        if (!(q >= 0 && q <= 1)) {
            throw new IllegalArgumentException("a quantile lies from 0 to 1, such as 0.95, and " + q + " does not");
        }
        return new KthSelector().select(levels, pivots, (int) Math.round((levels.length - 1) * q));
    }

    /** Returns the share of the time, from 0 to 1, in which the level is above {@code decibels}. */
    public synchronized double shareAbove(double decibels) {
        return (double) Arrays.stream(levels).filter(level -> level > decibels).count() / levels.length;
    }

    @Override
    public String toString() {
        return count() + " levels from " + window.start() + " to " + window.end() + ", median " + (float) quantile(0.5)
                + " dB";
    }

    /** Collects levels. */
    static final class Builder {
        private double[] levels = new double[64];
        private int size;

        void add(double level) {
            reserve(1);
            levels[size++] = level;
        }

        void addAll(double[] more) {
            reserve(more.length);
            System.arraycopy(more, 0, levels, size, more.length);
            size += more.length;
        }

        private void reserve(int more) {
            if (size + more > levels.length) {
                levels = Arrays.copyOf(levels, Math.max(Math.addExact(size, more), levels.length + levels.length / 2));
            }
        }

        double[] toArray() {
            return Arrays.copyOf(levels, size);
        }

        Distribution build(Window window) {
            return new Distribution(window, toArray());
        }
    }
}
