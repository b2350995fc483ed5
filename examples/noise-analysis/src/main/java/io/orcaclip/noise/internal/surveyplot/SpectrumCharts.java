package io.orcaclip.noise.internal.surveyplot;

import io.orcaclip.noise.PlotStyle;
import io.orcaclip.noise.internal.chart.Axes;
import io.orcaclip.noise.internal.chart.ChartLine;
import io.orcaclip.noise.internal.chart.ColourScale;
import io.orcaclip.noise.internal.chart.HeatMap;
import io.orcaclip.noise.internal.chart.HeatMapCells;
import io.orcaclip.noise.internal.chart.LineChart;
import io.orcaclip.noise.internal.chart.SpectrogramChart;
import io.orcaclip.noise.internal.chart.TimeColumns;
import io.orcaclip.noise.internal.dsp.HistogramRules;
import io.orcaclip.noise.internal.dsp.LevelHistograms;
import io.orcaclip.noise.internal.surveyfile.GlobalAttributes;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.SurveyFile;
import java.awt.Color;
import java.io.IOException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;

/** The charts of one spectrum, over some of a survey's bins. */
public final class SpectrumCharts {
    /** Bright colours: the outer percentiles run through the darkest part of the heat map. */
    private static final List<Integer> ON_VIRIDIS =
            List.of(0xFF66CC, 0xFF9900, 0xE60000, 0x00B8FF, 0x00C000, 0x000000, 0xAA00FF);

    private final SurveyFile survey;
    private final Feature spectrum;
    private final int fromBin;
    private final int toBin;
    private final PlotStyle style;
    private final double[] centres;
    private final FrequencyGroups groups;
    private final LevelHistograms histograms;
    private final FeatureMean mean;
    private final HistogramRules rules;

    /** Reads the bins from {@code fromBin} up to {@code toBin}. */
    public SpectrumCharts(SurveyFile survey, Feature spectrum, int fromBin, int toBin, PlotStyle style)
            throws IOException {
        this.survey = survey;
        this.spectrum = spectrum;
        this.fromBin = fromBin;
        this.toBin = toBin;
        this.style = style;
        rules = GlobalAttributes.histogramRules(survey);
        centres = survey.frequencies(spectrum);
        groups = new FrequencyGroups(survey.edges(spectrum));
        histograms = new LevelHistograms(centres.length, rules);
        mean = new FeatureMean(spectrum, centres.length);
        for (int bin = fromBin; bin < toBin; bin++) {
            double[] levels = survey.decibels(spectrum, bin);
            histograms.add(levels);
            mean.add(levels);
        }
    }

    public JFreeChart mean(String prefix) {
        double[] means = mean.values();
        ValueAxis frequency = groups.axis(style);
        return LineChart.of(
                prefix + spectrum.title(),
                frequency,
                Axes.levels(FeatureSeries.label(spectrum), style.spectrumLevels()),
                List.of(
                        ChartLine.shownOn(frequency, "Mean in power", centres, f -> means[f]),
                        ChartLine.shownOn(frequency, "Median (L50)", centres, f -> histograms.percentile(f, 50))));
    }

    public JFreeChart density(String prefix) {
        double[] levels = histograms.levels();
        ValueAxis frequency = groups.axis(style);
        double[] groupEdges = groups.edges();
        double[][] density = new double[groups.count()][];
        Arrays.setAll(density, group -> densityOf(group, levels.length));
        List<double[]> shown = IntStream.range(0, density.length)
                .filter(g -> groupEdges[g + 1] > frequency.getLowerBound() && groupEdges[g] < frequency.getUpperBound())
                .mapToObj(g -> density[g])
                .toList();
        int[] used = IntStream.range(0, levels.length)
                .filter(i -> rules.hasLimits() || shown.stream().anyMatch(column -> column[i] > 0))
                .toArray();
        double[] edges = Arrays.copyOf(levels, levels.length + 1);
        edges[levels.length] = levels[levels.length - 1] + histograms.step();
        ValueAxis levelAxis = Axes.levels(FeatureSeries.label(spectrum), style.spectrumLevels());
        if (used.length > 0 && levelAxis.isAutoRange()) {
            levelAxis.setRange(edges[used[0]], edges[used[used.length - 1] + 1]);
        }
        List<ChartLine> percentiles = SpectrogramChart.percentiles(histograms, centres, frequency);
        JFreeChart chart = HeatMap.of(
                prefix + "Spectral probability density and percentiles",
                frequency,
                levelAxis,
                new HeatMapCells(groupEdges, edges, density, false),
                new ColourScale(
                        0, ColourScale.fitting(shown.toArray(double[][]::new)).high()),
                "Probability density (per dB)",
                percentiles);
        for (int i = 0; i < percentiles.size(); i++) {
            chart.getXYPlot().getRenderer().setSeriesPaint(i, new Color(ON_VIRIDIS.get(i % ON_VIRIDIS.size())));
        }
        return chart;
    }

    /** A level that never occurred is NaN, which leaves it uncoloured. */
    private double[] densityOf(int group, int steps) {
        var average = new FeatureMean(Feature.SPD, steps);
        groups.members(group).mapToObj(histograms::density).forEach(average::add);
        return Arrays.stream(average.values())
                .map(value -> value > 0 ? value : Double.NaN)
                .toArray();
    }

    public SpectrogramChart spectrogram(ZoneId zone) throws IOException {
        FeatureSeries.Rows rows = bin -> groups.join(survey.decibels(spectrum, bin));
        TimeColumns columns =
                BinColumns.of(survey, spectrum, fromBin, toBin, rows).columns();
        HeatMapCells cells = columns.cells(groups.edges());
        ValueAxis frequency = groups.axis(style);
        ColourScale colours = SpectrogramChart.coloursFor(List.of(cells), frequency, style);
        return new SpectrogramChart(columns.axis(zone), frequency, cells, colours, FeatureSeries.label(spectrum));
    }

    /** Draws a result of {@link #spectrogram} with the percentile spectra beside it. */
    public JFreeChart summary(String prefix, SpectrogramChart spectrogram) {
        return spectrogram.beside(
                prefix + spectrum.title() + " over time, and its percentiles",
                SpectrogramChart.percentiles(histograms, centres, spectrogram.frequency()),
                style);
    }
}
