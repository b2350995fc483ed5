package io.orcaclip.noise.query;

import io.orcaclip.hls.Window;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * How the levels of a stretch of time are spread. Each row counts once; gaps do not count. Thread-safe.
 *
 * <p>Quantiles are exact. The levels are dealt into buckets by value, and only a bucket that is asked for is sorted:
 * unlike quickselect, that takes a fixed few passes, with no branch to mispredict.
 */
public final class Distribution {
    private static final int MOST_BUCKETS = 2048;

    private final Window window;
    private final double[] levels;

    /** Where each bucket ends in {@code levels}. */
    private final int[] ends;

    private final BitSet sorted = new BitSet();

    /** Takes finite levels, at least one, in any number of pieces. */
    Distribution(Window window, List<double[]> pieces) {
        this.window = window;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        int count = 0;
        for (double[] piece : pieces) {
            count = Math.addExact(count, piece.length);
            for (double level : piece) {
                least = level < least ? level : least;
                most = level > most ? level : most;
            }
        }
        levels = new double[count];
        ends = new int[Math.min(MOST_BUCKETS, count / 32 + 1)];
        double bucketsPerDecibel = (ends.length - 1) / Math.max(1, most - least);
        for (double[] piece : pieces) {
            tally(piece, least, bucketsPerDecibel);
        }
        for (int bucket = 0, start = 0; bucket < ends.length; bucket++) {
            int size = ends[bucket];
            ends[bucket] = start;
            start += size;
        }
        for (double[] piece : pieces) {
            deal(piece, least, bucketsPerDecibel);
        }
    }

    private void tally(double[] piece, double least, double bucketsPerDecibel) {
        for (double level : piece) {
            ends[(int) ((level - least) * bucketsPerDecibel)]++;
        }
    }

    private void deal(double[] piece, double least, double bucketsPerDecibel) {
        for (double level : piece) {
            levels[ends[(int) ((level - least) * bucketsPerDecibel)]++] = level;
        }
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
        int rank = (int) Math.round((levels.length - 1) * q);
        int bucket = 0;
        while (ends[bucket] <= rank) {
            bucket++;
        }
        if (!sorted.get(bucket)) {
            Arrays.sort(levels, bucket == 0 ? 0 : ends[bucket - 1], ends[bucket]);
            sorted.set(bucket);
        }
        return levels[rank];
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
}
