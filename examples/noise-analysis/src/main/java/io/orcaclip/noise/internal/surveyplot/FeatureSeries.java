package io.orcaclip.noise.internal.surveyplot;

import io.orcaclip.noise.PlotStyle;
import io.orcaclip.noise.internal.chart.Axes;
import io.orcaclip.noise.internal.chart.ChartLine;
import io.orcaclip.noise.internal.surveyfile.LinearScale;
import io.orcaclip.noise.internal.units.Decibels;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.SurveyFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jfree.chart.axis.ValueAxis;

/** A feature over time, with a value for each named band. */
public record FeatureSeries(Feature feature, List<String> bands, Rows rows) {
    /** The values of each bin. */
    @FunctionalInterface
    public interface Rows {
        double[] at(int bin) throws IOException;
    }

    /** Returns the survey's features for each band or, if it has only spectra, the level that the first adds up to. */
    public static List<FeatureSeries> of(SurveyFile survey) throws IOException {
        List<String> bands = survey.bands().stream()
                .map(band -> name(band.low(), band.high()))
                .toList();
        var all = new ArrayList<FeatureSeries>();
        for (Feature feature : survey.features()) {
            if (feature.isPerBand()) {
                all.add(new FeatureSeries(feature, bands, bin -> survey.decibels(feature, bin)));
            }
        }
        return all.isEmpty() ? List.of(broadband(survey, survey.features().get(0))) : all;
    }

    private static FeatureSeries broadband(SurveyFile survey, Feature spectrum) throws IOException {
        double[] edges = survey.edges(spectrum);
        int first = FrequencyGroups.firstAboveDc(edges);
        double top = Math.min(edges[edges.length - 1], survey.number("fs").orElseThrow() / 2);
        return new FeatureSeries(Feature.RMS, List.of(name(edges[first], top)), bin -> {
            double[] levels = survey.decibels(spectrum, bin);
            double power = 0;
            for (int f = first; f < levels.length; f++) {
                double weight = switch (spectrum) {
                    case THIRD_OCTAVES -> 1;
                    case POWER_SPECTRUM -> 1 / 1.5; // a Hann window's noise bandwidth, in bins
                    default -> edges[f + 1] - edges[f];
                };
                power += weight * Decibels.toPower(levels[f]);
            }
            return new double[] {Decibels.fromPower(power)};
        });
    }

    private static String name(double low, double high) {
        return Numbers.rounded(low, 2) + " to " + Numbers.rounded(high, 2) + " Hz";
    }

    /** Returns an axis label: the unit of a level, or the name of what has none. */
    public static String label(Feature feature) {
        return LinearScale.isLevel(feature)
                ? "Level (" + feature.unit().replace("uPa", "µPa").replace("^2", "²") + ")"
                : feature.title() + (feature.unit().equals("1") ? "" : " (" + feature.unit() + ")");
    }

    /** Returns an axis for the values, which does not blow a steady one up into its rounding errors. */
    public ValueAxis axis(PlotStyle style) {
        ValueAxis axis = Axes.levels(label(feature), limits(style));
        axis.setAutoRangeMinimumSize(LinearScale.isLevel(feature) ? 0.1 : 0.02);
        return axis;
    }

    /** Returns a line for each band, made from its name and number. */
    public List<ChartLine> lines(BiFunction<String, Integer, ChartLine> line) {
        return IntStream.range(0, bands.size())
                .mapToObj(band -> line.apply(bands.get(band), band))
                .toList();
    }

    /** Returns the style's limits if the feature is a level. */
    Optional<PlotStyle.Limits> limits(PlotStyle style) {
        return style.levels().filter(limits -> LinearScale.isLevel(feature));
    }

    /** Returns each band's value over the whole survey. */
    public double[] overall(int bins) throws IOException {
        var average = new FeatureMean(feature, bands.size());
        for (int bin = 0; bin < bins; bin++) {
            average.add(rows.at(bin));
        }
        return average.values();
    }
}
