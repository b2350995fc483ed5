package io.orcaclip.noise.internal.surveyplot;

import io.orcaclip.noise.PlotStyle;
import io.orcaclip.noise.internal.chart.Axes;
import io.orcaclip.noise.internal.dsp.Periodogram;
import io.orcaclip.noise.internal.units.Decibels;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jfree.chart.axis.ValueAxis;

/** A spectrum's bands, joined where a logarithmic axis has no room to tell them apart. */
final class FrequencyGroups {
    private static final int MOST = 1000;

    private final double[] edges;
    /** The first band of each group, and then the number of bands. */
    private final int[] starts;

    FrequencyGroups(double[] edges) {
        this.edges = edges;
        int last = edges.length - 1;
        int start = firstAboveDc(edges);
        double ratio = Math.pow(edges[last] / edges[start], 1.0 / MOST);
        var found = IntStream.builder().add(start);
        for (int i = start + 1; i <= last; i++) {
            if (i == last || edges[i] >= edges[start] * ratio) {
                found.add(i);
                start = i;
            }
        }
        starts = found.build().toArray();
    }

    /** A Hann window puts a DC offset into the first two FFT bins, where it would set the scale of every picture. */
    static int firstAboveDc(double[] edges) {
        return edges[0] > 0 ? 0 : Math.min(Periodogram.DC_BINS, edges.length - 2);
    }

    int count() {
        return starts.length - 1;
    }

    IntStream members(int group) {
        return IntStream.range(starts[group], starts[group + 1]);
    }

    double[] edges() {
        return Arrays.stream(starts).mapToDouble(i -> edges[i]).toArray();
    }

    ValueAxis axis(PlotStyle style) {
        return Axes.frequency(edges[starts[0]], edges[edges.length - 1], style);
    }

    /** Returns each group's level, averaged in power. */
    double[] join(double[] levels) {
        double[] joined = new double[count()];
        for (int g = 0; g < joined.length; g++) {
            double sum = 0;
            for (int f = starts[g]; f < starts[g + 1]; f++) {
                sum += Decibels.toPower(levels[f]);
            }
            joined[g] = Decibels.fromPower(sum / (starts[g + 1] - starts[g]));
        }
        return joined;
    }
}
