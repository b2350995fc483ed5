package io.orcaclip.noise.internal.chart;

import io.orcaclip.noise.PlotStyle;
import io.orcaclip.noise.internal.dsp.LevelHistograms;
import io.orcaclip.noise.internal.units.Numbers;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.XYPlot;

/**
 * A long-term spectrogram, to draw alone or with its percentile spectra beside it.
 *
 * @param label that of the levels, with their unit
 */
public record SpectrogramChart(
        ValueAxis time, ValueAxis frequency, HeatMapCells cells, ColourScale colours, String label) {
    /** Digital silence lies far below any sound, and would leave the sound no colours. */
    private static final double WIDEST_SCALE = 90;

    /** Returns the style's colours, or else ones that fit what these spectrograms show. */
    public static ColourScale coloursFor(List<HeatMapCells> spectrograms, ValueAxis frequency, PlotStyle style) {
        var fit = ColourScale.fitting(spectrograms.stream()
                .flatMap(cells -> Arrays.stream(cells.shownOn(frequency)))
                .toArray(double[][]::new));
        return new ColourScale(Math.max(fit.low(), fit.high() - WIDEST_SCALE), fit.high())
                .unless(style.spectrumLevels());
    }

    /** Returns a line for each percentile, also named as acousticians do: the 10th is L90, the level exceeded 90% of the time. */
    public static List<ChartLine> percentiles(LevelHistograms levels, double[] centres, ValueAxis frequency) {
        return levels.percentiles().stream()
                .map(percent -> ChartLine.shownOn(
                        frequency,
                        Numbers.plain(percent) + "% (L" + Numbers.rounded(100 - percent, 6) + ")",
                        centres,
                        f -> levels.percentile(f, percent)))
                .toList();
    }

    public JFreeChart alone(String title) {
        return HeatMap.of(title, time, frequency, cells, colours, label, List.of());
    }

    /** Draws it with lines of level against frequency at its right, on the same frequency axis. */
    public JFreeChart beside(String title, List<ChartLine> percentiles, PlotStyle style) {
        var left = new XYPlot(null, time, null, null);
        HeatMap.paint(left, cells, colours, List.of());
        var right = new XYPlot(null, Axes.levels(label, style.spectrumLevels()), null, null);
        LineChart.draw(right, percentiles.stream().map(ChartLine::transposed).toList(), LineChart.THIN);
        var both = new CombinedRangeXYPlot(frequency);
        both.setGap(36);
        both.add(left, 5);
        both.add(right, 2);
        ChartTheme.style(left);
        ChartTheme.style(right);
        JFreeChart chart = ChartTheme.chart(title, both, true);
        chart.addSubtitle(HeatMap.colourBar(colours, label));
        return chart;
    }
}
