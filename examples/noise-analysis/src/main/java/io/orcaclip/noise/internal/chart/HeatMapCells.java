package io.orcaclip.noise.internal.chart;

import io.orcaclip.noise.internal.units.Decibels;
import java.util.Arrays;
import org.jfree.chart.axis.ValueAxis;

/**
 * The rectangles of a heat map. Column {@code i} reaches from {@code xEdges[i]} to {@code xEdges[i + 1]}, row {@code j}
 * likewise, and {@code values[i][j]} fills it; NaN means no data.
 *
 * @param inDecibels whether cells that share a pixel are averaged in power instead of as they are
 */
public record HeatMapCells(double[] xEdges, double[] yEdges, double[][] values, boolean inDecibels) {

    /** Returns the values of the rows that an axis shows, so that hidden ones do not set the colours. */
    public double[][] shownOn(ValueAxis y) {
        Span rows = span(yEdges, y.getLowerBound(), y.getUpperBound());
        return Arrays.stream(values)
                .map(column -> Arrays.copyOfRange(column, rows.first(), Math.max(rows.first(), rows.last() + 1)))
                .toArray(double[][]::new);
    }

    /** The cells from {@code first} to {@code last}, both included, along one axis. */
    record Span(int first, int last) {}

    /** Returns the cells whose middles lie between two coordinates, or else the one that holds their middle. */
    static Span span(double[] edges, double from, double to) {
        double low = Math.min(from, to);
        double high = Math.max(from, to);
        int first = Math.max(0, cellAt(edges, low));
        int last = Math.min(edges.length - 2, cellAt(edges, high));
        if (first <= last && (edges[first] + edges[first + 1]) / 2 < low) {
            first++;
        }
        if (first <= last && (edges[last] + edges[last + 1]) / 2 >= high) {
            last--;
        }
        if (first <= last) {
            return new Span(first, last);
        }
        int middle = cellAt(edges, (low + high) / 2);
        return new Span(Math.max(0, middle), Math.min(edges.length - 2, middle));
    }

    private static int cellAt(double[] edges, double coordinate) {
        int found = Arrays.binarySearch(edges, coordinate);
        return found >= 0 ? found : -found - 2;
    }

    double mean(Span columns, Span rows) {
        if (columns.first() == columns.last() && rows.first() == rows.last()) {
            return values[columns.first()][rows.first()];
        }
        double sum = 0;
        int count = 0;
        for (int i = columns.first(); i <= columns.last(); i++) {
            for (int j = rows.first(); j <= rows.last(); j++) {
                if (!Double.isNaN(values[i][j])) {
                    sum += inDecibels ? Decibels.toPower(values[i][j]) : values[i][j];
                    count++;
                }
            }
        }
        return inDecibels ? Decibels.fromPower(sum / count) : sum / count;
    }
}
