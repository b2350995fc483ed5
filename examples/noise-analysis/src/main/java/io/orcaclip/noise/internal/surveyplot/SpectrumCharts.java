package io.orcaclip.noise.internal.surveyplot;

import io.orcaclip.noise.internal.chart.Axes;
import io.orcaclip.noise.internal.chart.ChartLine;
import io.orcaclip.noise.internal.chart.ColourScale;
import io.orcaclip.noise.internal.chart.HeatMap;
import io.orcaclip.noise.internal.chart.HeatMapCells;
import io.orcaclip.noise.internal.chart.LineChart;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Spd;
import io.orcaclip.noise.survey.SurveyFile;
import java.awt.Color;
import java.io.IOException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;

/** The charts of one spectrum. */
public final class SpectrumCharts {
    /** The theme's blue and green lines would vanish in the heat map. */
    private static final List<Integer> ON_VIRIDIS =
            List.of(0xFF66CC, 0xFF9900, 0xE60000, 0x8B4513, 0x000000, 0x777777, 0xAA00FF);

    private final SurveyFile survey;
    private final Feature spectrum;
    private final String prefix;
    private final double[] centres;
    private final int first;
    private final FrequencyGroups groups;
    private final Spd spd;

    public SpectrumCharts(SurveyFile survey, Feature spectrum, String prefix) throws IOException {
        this.survey = survey;
        this.spectrum = spectrum;
        this.prefix = prefix;
        centres = survey.frequencies(spectrum);
        first = FrequencyGroups.firstAboveDc(survey.edges(spectrum));
        groups = new FrequencyGroups(survey.edges(spectrum));
        spd = survey.spd(spectrum);
    }

    public JFreeChart mean() throws IOException {
        var average = new FeatureMean(spectrum, centres.length);
        for (int bin = 0; bin < survey.bins(); bin++) {
            average.add(survey.values(spectrum, bin));
        }
        double[] mean = average.values();
        return LineChart.of(
                prefix + spectrum.title(),
                groups.axis(),
                Axes.linear(FeatureSeries.label(spectrum)),
                List.of(line("Mean in power", f -> mean[f]), line("Median", f -> spd.percentile(f, 50))));
    }

    public JFreeChart density() {
        double[] levels = spd.levels();
        double[][] density = new double[groups.count()][];
        Arrays.setAll(density, group -> densityOf(group, levels.length));
        // The rows that only the DC offset reaches are left out.
        int[] used = IntStream.range(0, levels.length)
                .filter(i -> Arrays.stream(density).anyMatch(column -> column[i] > 0))
                .toArray();
        var levelAxis = Axes.linear(FeatureSeries.label(spectrum));
        double[] edges = Arrays.copyOf(levels, levels.length + 1);
        edges[levels.length] = levels[levels.length - 1] + spd.step();
        if (used.length > 0) {
            levelAxis.setRange(edges[used[0]], edges[used[used.length - 1] + 1]);
        }
        List<ChartLine> percentiles = spd.percentiles().stream()
                .map(percent -> line(Numbers.plain(percent) + "%", f -> spd.percentile(f, percent)))
                .toList();
        JFreeChart chart = HeatMap.of(
                prefix + "Spectral probability density and percentiles",
                groups.axis(),
                levelAxis,
                new HeatMapCells(groups.edges(), edges, density, false),
                new ColourScale(0, ColourScale.fitting(density).high()),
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
        groups.members(group).mapToObj(spd::density).forEach(average::add);
        return Arrays.stream(average.values())
                .map(value -> value > 0 ? value : Double.NaN)
                .toArray();
    }

    public JFreeChart spectrogram(ZoneId zone) throws IOException {
        TimeColumns columns = TimeColumns.of(survey, spectrum, bin -> groups.join(survey.values(spectrum, bin)));
        return HeatMap.of(
                prefix + "Long-term spectrogram",
                columns.axis(zone),
                groups.axis(),
                new HeatMapCells(columns.edges(), groups.edges(), columns.values(), true),
                ColourScale.fitting(columns.values()),
                FeatureSeries.label(spectrum),
                List.of());
    }

    private ChartLine line(String name, IntToDoubleFunction level) {
        return new ChartLine(
                name,
                Arrays.copyOfRange(centres, first, centres.length),
                IntStream.range(first, centres.length).mapToDouble(level).toArray());
    }
}
