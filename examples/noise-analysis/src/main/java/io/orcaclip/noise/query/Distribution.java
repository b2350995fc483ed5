package io.orcaclip.noise.query;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.internal.query.RankedLevels;

/** How the levels of a stretch of time are spread. Each row counts once; gaps do not count. Quantiles are exact. Thread-safe. */
public final class Distribution {
    private final Window window;
    private final RankedLevels levels;

    Distribution(Window window, RankedLevels levels) {
        this.window = window;
        this.levels = levels;
    }

    /** Returns the time that it describes. */
    public Window window() {
        return window;
    }

    /** Returns how many levels it holds, which is at least one. */
    public int count() {
        return levels.count();
    }

    /** Returns the level at index round((count - 1) q) in ascending order, as Orcasound's reader does. */
    public synchronized double quantile(double q) {
        return levels.quantile(q);
    }

    /** Returns the share of the time, from 0 to 1, in which the level is above {@code decibels}. */
    public synchronized double shareAbove(double decibels) {
        return levels.shareAbove(decibels);
    }

    @Override
    public String toString() {
        return count() + " levels from " + window.start() + " to " + window.end() + ", median " + (float) quantile(0.5)
                + " dB";
    }
}
