package io.orcaclip.noise.internal.query;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Finds exact quantiles of many levels. The levels are put into buckets by value, and only a bucket that is asked for
 * is sorted. Unlike quickselect, that takes a fixed few passes, with no branch to mispredict. Not thread-safe.
 */
public final class RankedLevels {
    private static final int MOST_BUCKETS = 2048;

    private final double[] levels;

    /** Where each bucket ends in {@code levels}. */
    private final int[] ends;

    private final BitSet sorted = new BitSet();

    /** Takes finite levels, at least one, in any number of pieces. */
    public RankedLevels(List<double[]> pieces) {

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

    /** Returns how many levels it holds, which is at least one. */
    public int count() {
        return levels.length;
    }

    /** Returns the level at index round((count - 1) q) in ascending order, as Orcasound's reader does. */
    public double quantile(double q) {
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
    public double shareAbove(double decibels) {
        return (double) Arrays.stream(levels).filter(level -> level > decibels).count() / levels.length;
    }
}
