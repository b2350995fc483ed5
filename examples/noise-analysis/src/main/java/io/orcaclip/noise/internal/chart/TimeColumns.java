package io.orcaclip.noise.internal.chart;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.axis.ValueAxis;

/** Values side by side along a picture's time axis, in milliseconds since the epoch. A gap is a column of NaN. */
public final class TimeColumns {
    private final List<Double> starts = new ArrayList<>();
    private final List<double[]> values = new ArrayList<>();
    private final double[] gap;
    private double reached;

    /** Prepares for columns of {@code height} values. */
    public TimeColumns(double start, int height) {
        reached = start;
        gap = new double[height];
        Arrays.fill(gap, Double.NaN);
    }

    /** Adds the next column, after a gap if it starts later than the last one ends. */
    public void add(double start, double end, double[] column) {
        extendTo(start);
        starts.add(start);
        values.add(column);
        reached = end;
    }

    /** Adds a gap, if the columns end before this time. */
    public void extendTo(double time) {
        if (time > reached) {
            add(reached, time, gap);
        }
    }

    public int count() {
        return values.size();
    }

    /** Returns where a column starts; for {@link #count()}, where the last one ends. */
    public double edge(int column) {
        return column < count() ? starts.get(column) : reached;
    }

    public boolean isGap(int column) {
        return Double.isNaN(values.get(column)[0]);
    }

    /** Returns one of each column's values, as a line through the columns' middles. */
    public ChartLine line(String name, int index) {
        double[] middles = new double[count()];
        Arrays.setAll(middles, i -> (edge(i) + edge(i + 1)) / 2);
        return ChartLine.of(name, middles, i -> values.get(i)[index]);
    }

    /** Returns the columns as a spectrogram whose bands have these edges. */
    public HeatMapCells cells(double[] hertz) {
        double[] edges =
                IntStream.rangeClosed(0, count()).mapToDouble(this::edge).toArray();
        return new HeatMapCells(edges, hertz, values.toArray(double[][]::new), true);
    }

    public ValueAxis axis(ZoneId zone) {
        return Axes.time(Instant.ofEpochMilli((long) edge(0)), Instant.ofEpochMilli((long) reached), zone);
    }
}
