package io.orcaclip.noise.internal.chart;

import io.orcaclip.noise.PlotStyle;
import java.awt.Color;
import java.util.Arrays;
import java.util.Optional;
import org.jfree.chart.renderer.PaintScale;

/** Maps values from {@code low} to {@code high} onto viridis, dark to bright. Values beyond take the end colours. */
public record ColourScale(double low, double high) implements PaintScale {
    /** Nine even steps along van der Walt and Smith's viridis. */
    private static final int[] STOPS = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };

    /** Returns a scale from the 2nd to the 99.9th percentile of the finite values, so that outliers do not flatten it. */
    public static ColourScale fitting(double[][] values) {
        double[] sorted = Arrays.stream(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (sorted.length == 0) {
            return new ColourScale(0, 1);
        }
        // Tukey's fence keeps out the emptiness above a codec's cut-off, which can be more than 2% of a spectrogram.
        double fence = quantile(sorted, 0.25) - 2 * (quantile(sorted, 0.75) - quantile(sorted, 0.25));
        double low = Math.max(fence, quantile(sorted, 0.02));
        double high = quantile(sorted, 0.999);
        return low < high ? new ColourScale(low, high) : new ColourScale(low - 0.5, low + 0.5);
    }

    /** Returns the scale between the limits if there are any, and otherwise this one. */
    public ColourScale unless(Optional<PlotStyle.Limits> limits) {
        return limits.map(range -> new ColourScale(range.low(), range.high())).orElse(this);
    }

    private static double quantile(double[] sorted, double q) {
        return sorted[(int) Math.round((sorted.length - 1) * q)];
    }

    int rgb(double value) {
        if (Double.isNaN(value)) {
            return ChartTheme.NO_DATA.getRGB();
        }
        double position = Math.max(0, Math.min(1, (value - low) / (high - low))) * (STOPS.length - 1);
        int stop = Math.min((int) position, STOPS.length - 2);
        int rgb = 0xFF000000;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (STOPS[stop] >> shift) & 0xFF;
            int to = (STOPS[stop + 1] >> shift) & 0xFF;
            rgb |= (int) Math.round(from + (to - from) * (position - stop)) << shift;
        }
        return rgb;
    }

    @Override
    public Color getPaint(double value) {
        return new Color(rgb(value));
    }

    @Override
    public double getLowerBound() {
        return low;
    }

    @Override
    public double getUpperBound() {
        return high;
    }
}
