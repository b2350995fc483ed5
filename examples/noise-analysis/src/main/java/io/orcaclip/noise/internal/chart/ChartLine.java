package io.orcaclip.noise.internal.chart;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jfree.chart.axis.ValueAxis;

/** A named series of points. A value that is not finite breaks the line. */
public record ChartLine(String name, double[] x, double[] y) {
    /** Checks that every point has both coordinates. */
    public ChartLine {
        if (x.length != y.length) {
            throw new IllegalArgumentException(name + " has " + x.length + " x values but " + y.length + " y values");
        }
    }

    /** Returns the points that lie on an axis, so that hidden ones do not set the other scale. */
    public static ChartLine shownOn(ValueAxis axis, String name, double[] x, IntToDoubleFunction y) {
        int[] shown = IntStream.range(0, x.length)
                .filter(i -> axis.getRange().contains(x[i]))
                .toArray();
        return new ChartLine(
                name,
                Arrays.stream(shown).mapToDouble(i -> x[i]).toArray(),
                Arrays.stream(shown).mapToDouble(y).toArray());
    }

    /** Returns this line with x and y exchanged. */
    ChartLine transposed() {
        return new ChartLine(
                name,
                Arrays.stream(y)
                        .map(value -> Double.isFinite(value) ? value : Double.NaN)
                        .toArray(),
                IntStream.range(0, x.length)
                        .mapToDouble(i -> Double.isFinite(y[i]) ? x[i] : Double.NaN)
                        .toArray());
    }
}
