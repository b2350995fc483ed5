package io.orcaclip.noise.internal.chart;

import java.util.stream.DoubleStream;

/** A named series of points. A value that is not finite breaks the line. */
public record ChartLine(String name, double[] x, double[] y) {
    /** Checks that every point has both coordinates. */
    public ChartLine {
        if (x.length != y.length) {
            throw new IllegalArgumentException(name + " has " + x.length + " x values but " + y.length + " y values");
        }
    }

    /** Returns this line, broken wherever neighbours are more than {@code step} apart along x. */
    public ChartLine brokenAtGaps(double step) {
        var xs = DoubleStream.builder();
        var ys = DoubleStream.builder();
        for (int i = 0; i < x.length; i++) {
            if (i > 0 && x[i] - x[i - 1] > step) {
                xs.add((x[i] + x[i - 1]) / 2);
                ys.add(Double.NaN);
            }
            xs.add(x[i]);
            ys.add(y[i]);
        }
        return new ChartLine(name, xs.build().toArray(), ys.build().toArray());
    }
}
