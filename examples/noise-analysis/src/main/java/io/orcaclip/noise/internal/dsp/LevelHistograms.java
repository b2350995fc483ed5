package io.orcaclip.noise.internal.dsp;

import io.orcaclip.noise.internal.units.Numbers;
import java.util.List;

/**
 * Counts how often each level occurs at each frequency. Levels are counted in cells of 0.1 dB, so memory does not grow
 * with time. Levels that are not finite are not counted.
 */
public final class LevelHistograms {

    static final int CELLS_PER_DECIBEL = 10;
    /** A float file can hold absurd samples, which must not size the histograms. */
    static final double LARGEST_DECIBELS = 1000;

    private static final int SPARE_CELLS = 32;

    private final int cellsPerStep;
    private final HistogramRules rules;
    private final int[][] counts;
    private final int[] firstCell;
    private final int[] totals;
    private int lowest = Integer.MAX_VALUE;
    private int highest = Integer.MIN_VALUE;

    public LevelHistograms(int frequencies, HistogramRules rules) {
        this.rules = rules;
        cellsPerStep = (int) Math.round(rules.step() * CELLS_PER_DECIBEL);
        counts = new int[frequencies][0];
        firstCell = new int[frequencies];
        totals = new int[frequencies];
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

    /** Returns the lower edge of each step, in dB: multiples of the step, between the limits, or else from the lowest level seen to the highest. */
    public double[] levels() {
        double[] edges = new double[lastStep() - firstStep() + 1];
        for (int i = 0; i < edges.length; i++) {
            edges[i] = (double) (firstStep() + i) * cellsPerStep / CELLS_PER_DECIBEL;
        }
        return edges;
    }

    private int firstStep() {
        if (rules.hasLimits()) {
            return (int) Math.floor(rules.low() / step() + 1e-9);
        }
        return lowest > highest ? 0 : Math.floorDiv(lowest, cellsPerStep);
    }

    private int lastStep() {
        if (rules.hasLimits()) {
            return Math.max(firstStep(), (int) Math.ceil(rules.high() / step() - 1e-9) - 1);
        }
        return lowest > highest ? 0 : Math.floorDiv(highest, cellsPerStep);
    }

    /** Returns, for the frequency with this index, the probability per dB of each of {@link #levels}; NaN if it has none. */
    public double[] density(int frequency) {
        int first = firstStep();
        double[] density = new double[lastStep() - first + 1];
        for (int i = 0; i < counts[frequency].length; i++) {
            int step = Math.floorDiv(firstCell[frequency] + i, cellsPerStep) - first;
            if (step >= 0 && step < density.length) {
                density[step] += counts[frequency][i];
            }
        }
        for (int i = 0; i < density.length; i++) {
            density[i] /= totals[frequency] * step();
        }
        return density;
    }

    /** Returns the survey's percentiles, from 0 to 100. */
    public List<Double> percentiles() {
        return rules.percentiles();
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
