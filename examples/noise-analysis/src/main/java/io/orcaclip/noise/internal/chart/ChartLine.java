package io.orcaclip.noise.internal.chart;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jfree.chart.axis.ValueAxis;

/** A named series of points. A value that is not finite breaks the line. */
public record ChartLine(String name, double[] x, double[] y) {
    public ChartLine {
        y = Arrays.stream(y)
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
    }

    /** Returns the line that has, at the i-th of {@code x}, what {@code y} gives for i. */
    public static ChartLine of(String name, double[] x, IntToDoubleFunction y) {
        return new ChartLine(
                name, x, IntStream.range(0, x.length).mapToDouble(y).toArray());
    }

    /** Returns the points that lie on an axis, so that hidden ones do not set the other scale. */
    public static ChartLine shownOn(ValueAxis axis, String name, double[] x, IntToDoubleFunction y) {
        int[] shown = IntStream.range(0, x.length)
                .filter(i -> axis.getRange().contains(x[i]))
                .toArray();
        return of(name, Arrays.stream(shown).mapToDouble(i -> x[i]).toArray(), i -> y.applyAsDouble(shown[i]));
    }

    /** Returns this line with x and y exchanged. */
    ChartLine transposed() {
        return of(name, y, i -> Double.isNaN(y[i]) ? Double.NaN : x[i]);
    }
}
