package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.units.Numbers;
import java.util.List;

/**
 * Counts how often each level occurs at each frequency. Levels are counted in cells of 0.1 dB, so memory does not grow
 * with time. Levels that are not finite are not counted.
 */
public final class LevelHistograms {
    public static final double DEFAULT_STEP = 1;
    public static final List<Double> DEFAULT_PERCENTILES = List.of(1.0, 5.0, 50.0, 95.0, 99.0);

    private static final int CELLS_PER_DECIBEL = 10;
    /** A float file can hold absurd samples, which must not size the histograms. */
    private static final double LARGEST_DECIBELS = 1000;

    private static final int SPARE_CELLS = 32;

    private final int cellsPerStep;
    private final List<Double> percents;
    private final int[][] counts;
    private final int[] firstCell;
    private final int[] totals;
    private int lowest = Integer.MAX_VALUE;
    private int highest = Integer.MIN_VALUE;

    public LevelHistograms(int frequencies, double step, List<Double> percents) {
        requireStep(step);
        this.percents = List.copyOf(percents);
        cellsPerStep = (int) Math.round(step * CELLS_PER_DECIBEL);
        counts = new int[frequencies][0];
        firstCell = new int[frequencies];
        totals = new int[frequencies];
    }

    public static void requireStep(double decibels) {
        double cells = decibels * CELLS_PER_DECIBEL;
        if (!(decibels >= 0.1 && decibels <= 100 && Math.abs(cells - Math.rint(cells)) < 1e-9)) {
            throw new IllegalArgumentException(
                    "the SPD's step is a multiple of 0.1 dB up to 100, not " + Numbers.plain(decibels));
        }
    }

    public void add(double[] levels) {
        for (int f = 0; f < levels.length; f++) {
            double saved = (float) levels[f]; // as the file holds it, so that a reader counts the same
            if (Math.abs(saved) < LARGEST_DECIBELS) {
                int cell = (int) Math.floor(saved * CELLS_PER_DECIBEL);
                growToHold(f, cell);
                counts[f][cell - firstCell[f]]++;
                totals[f]++;
                lowest = Math.min(lowest, cell);
                highest = Math.max(highest, cell);
            }
        }
    }

    private void growToHold(int f, int cell) {
        int first = totals[f] == 0 ? cell : firstCell[f];
        int end = first + counts[f].length;
        if (cell < first || cell >= end) {
            int newFirst = cell < first ? cell - SPARE_CELLS : first;
            int[] grown = new int[(cell >= end ? cell + SPARE_CELLS : end) - newFirst];
            System.arraycopy(counts[f], 0, grown, first - newFirst, counts[f].length);
            counts[f] = grown;
            firstCell[f] = newFirst;
        }
    }

    /** Returns the width of a step in dB. */
    public double step() {
        return (double) cellsPerStep / CELLS_PER_DECIBEL;
    }

    /** Returns the lower edge of each step, in dB: multiples of the step, from the lowest level seen to the highest. */
    public double[] levels() {
        double[] edges = new double[lowest > highest ? 1 : Math.floorDiv(highest, cellsPerStep) - firstStep() + 1];
        for (int i = 0; i < edges.length; i++) {
            edges[i] = (double) (firstStep() + i) * cellsPerStep / CELLS_PER_DECIBEL;
        }
        return edges;
    }

    private int firstStep() {
        return lowest > highest ? 0 : Math.floorDiv(lowest, cellsPerStep);
    }

    /** Returns, for the frequency with this index, the probability per dB of each of {@link #levels}; NaN if it has none. */
    public double[] density(int frequency) {
        double[] density = new double[levels().length];
        for (int i = 0; i < counts[frequency].length; i++) {
            if (counts[frequency][i] > 0) {
                density[Math.floorDiv(firstCell[frequency] + i, cellsPerStep) - firstStep()] += counts[frequency][i];
            }
        }
        for (int i = 0; i < density.length; i++) {
            density[i] /= totals[frequency] * step();
        }
        return density;
    }

    /** Returns the survey's percentiles, from 0 to 100. */
    public List<Double> percentiles() {
        return percents;
    }

    /** Returns the level that a frequency stays under for this percentage of the time, interpolated as numpy does. */
    public double percentile(int frequency, double percent) {
        if (!(percent >= 0 && percent <= 100)) {
            throw new IllegalArgumentException("a percentile is from 0 to 100, not " + Numbers.plain(percent));
        }
        double rank = (totals[frequency] - 1) * percent / 100;
        double below = ranked(frequency, (int) Math.floor(rank));
        return below + (ranked(frequency, (int) Math.ceil(rank)) - below) * (rank - Math.floor(rank));
    }

    private double ranked(int frequency, int rank) {
        int seen = 0;
        for (int i = 0; i < counts[frequency].length; i++) {
            seen += counts[frequency][i];
            if (seen > rank) {
                return (firstCell[frequency] + i + 0.5) / CELLS_PER_DECIBEL;
            }
        }
        return Double.NaN;
    }
}
