package io.orcaclip.noise.survey.plot;

import io.orcaclip.noise.PlotStyle;
import io.orcaclip.noise.internal.chart.Axes;
import io.orcaclip.noise.internal.chart.ChartTheme;
import io.orcaclip.noise.internal.chart.Png;
import io.orcaclip.noise.internal.chart.TimeColumns;
import io.orcaclip.noise.internal.surveyplot.BinColumns;
import io.orcaclip.noise.internal.surveyplot.FeatureMean;
import io.orcaclip.noise.internal.surveyplot.FeatureSeries;
import io.orcaclip.noise.internal.surveyplot.SiteMap;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.SurveyFile;
import io.orcaclip.noise.survey.dataset.Deployment;
import java.awt.BasicStroke;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;

/** Draws a dataset's deployments, each by itself and all together. */
public final class DatasetPlots {
    private static final double BAR = 0.3;

    private record Panel(Feature feature, String band) {}

    private record Covered(int row, double from, double to) {}

    private final List<String> names = new ArrayList<>();
    private final List<Covered> covered = new ArrayList<>();
    private final Map<Panel, List<SiteMap.Site>> sites = new LinkedHashMap<>();

    private DatasetPlots() {}

    /** Draws the deployments that are done into {@code img/} of the dataset's folder, and returns the pictures' paths. */
    public static List<Path> write(List<Deployment> deployments, Path folder) throws IOException {
        var pictures = new ArrayList<Path>();
        var together = new DatasetPlots();
        for (Deployment deployment : deployments) {
            if (deployment instanceof Deployment.Done done) {
                String prefix =
                        String.valueOf(done.report().file().getFileName()).replaceFirst("\\.nc$", "_");
                try (SurveyFile survey = SurveyFile.open(done.report().file())) {
                    var plots = new SurveyPlots(survey, survey.zone());
                    pictures.addAll(
                            SurveyPlots.save(plots.features(), folder.resolve("img/temporal_features"), prefix));
                    pictures.addAll(SurveyPlots.save(plots.spectra(), folder.resolve("img/features_analysis"), prefix));
                    together.add(done.name(), survey);
                }
            }
        }
        pictures.addAll(SurveyPlots.save(together.overview(), folder.resolve("img/data_overview"), ""));
        pictures.addAll(SurveyPlots.save(together.maps(), folder.resolve("img/spatial_features"), ""));
        return pictures;
    }

    /** Takes what the pictures need from a survey. It is on the maps if it has the attributes {@code latitude} and {@code longitude}. */
    private void add(String name, SurveyFile survey) throws IOException {
        TimeColumns columns = BinColumns.of(survey, Feature.RMS, 0, survey.bins(), bin -> new double[] {0})
                .columns();
        for (int i = 0; i < columns.count(); i++) {
            if (!columns.isGap(i)) {
                boolean continues = i > 0 && !columns.isGap(i - 1);
                double from = continues ? covered.remove(covered.size() - 1).from() : columns.edge(i);
                covered.add(new Covered(names.size(), from, columns.edge(i + 1)));
            }
        }
        names.add(name);
        double latitude = survey.number("latitude").orElse(Double.NaN);
        double longitude = survey.number("longitude").orElse(Double.NaN);
        for (FeatureSeries series :
                Double.isNaN(latitude + longitude) ? List.<FeatureSeries>of() : FeatureSeries.of(survey)) {
            double[] values = series.overall(survey.bins());
            for (int band = 0; band < values.length; band++) {
                // Bands that end at different Nyquist frequencies cannot be compared, so each gets a map of its own.
                sites.computeIfAbsent(new Panel(series.feature(), series.bands().get(band)), panel -> new ArrayList<>())
                        .add(new SiteMap.Site(name, latitude, longitude, values[band]));
            }
        }
    }

    /** Returns {@code coverage}, which shows when each deployment has bins; nothing before the first survey. */
    private Map<String, BufferedImage> overview() {
        if (names.isEmpty()) {
            return Map.of();
        }
        var start = Instant.ofEpochMilli(
                (long) covered.stream().mapToDouble(Covered::from).min().orElseThrow());
        var end = Instant.ofEpochMilli(
                (long) covered.stream().mapToDouble(Covered::to).max().orElseThrow());
        var upwards = new ArrayList<>(names);
        Collections.reverse(upwards);
        var rows = new SymbolAxis("Deployment", upwards.toArray(String[]::new));
        rows.setRange(-0.5, names.size() - 0.5);

        rows.setGridBandsVisible(false);
        var plot = new XYPlot(null, Axes.time(start, end, ZoneOffset.UTC), rows, new XYLineAndShapeRenderer());
        var colour = ChartTheme.colour(0);
        for (Covered span : covered) {
            int row = names.size() - 1 - span.row();
            plot.addAnnotation(new XYBoxAnnotation(
                    span.from(), row - BAR, span.to(), row + BAR, new BasicStroke(1), colour, colour));
        }
        return Map.of("coverage", Png.image(List.of(ChartTheme.chart("Time covered", plot, false)), PlotStyle.DEFAULT));
    }

    /** Returns a map for each feature and band, named like {@code rms_10_100}; nothing if no survey has coordinates. */
    private Map<String, BufferedImage> maps() {
        var pictures = new LinkedHashMap<String, BufferedImage>();
        sites.forEach((panel, points) -> {
            Feature feature = panel.feature();
            String title = feature.title() + ", " + panel.band()
                    + (FeatureMean.takesLargest(feature) ? ": largest" : ": mean") + " of each deployment";
            pictures.put(
                    feature.code() + "_" + panel.band().replace(" to ", "_").replace(" Hz", ""),
                    Png.image(List.of(SiteMap.of(title, FeatureSeries.label(feature), points)), PlotStyle.DEFAULT));
        });
        return pictures;
    }
}
