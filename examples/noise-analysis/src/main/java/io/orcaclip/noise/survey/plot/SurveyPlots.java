package io.orcaclip.noise.survey.plot;

import io.orcaclip.noise.internal.chart.ChartLine;
import io.orcaclip.noise.internal.chart.LineChart;
import io.orcaclip.noise.internal.chart.Png;
import io.orcaclip.noise.internal.surveyplot.DailyPattern;
import io.orcaclip.noise.internal.surveyplot.FeatureMean;
import io.orcaclip.noise.internal.surveyplot.FeatureSeries;
import io.orcaclip.noise.internal.surveyplot.SpectrumCharts;
import io.orcaclip.noise.internal.surveyplot.TimeColumns;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.SurveyFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;

/** Draws a saved survey. Pictures come by name, and Java notebooks show them inline. */
public final class SurveyPlots {
    private final SurveyFile survey;
    private final ZoneId zone;
    private final String prefix;

    /** Draws from an open survey, with times in this zone. Fails where Java has no fonts. */
    public SurveyPlots(SurveyFile survey, ZoneId zone) throws IOException {
        Png.requireFonts();
        this.survey = survey;
        this.zone = zone;
        prefix = survey.text("deployment_name").map(name -> name + ": ").orElse("");
    }

    /**
     * Writes every picture of a saved survey into a folder, and returns their paths.
     *
     * @param zone null for the survey's own
     */
    public static List<Path> write(Path file, Path folder, @Nullable ZoneId zone) throws IOException {
        try (SurveyFile survey = SurveyFile.open(file)) {
            var plots = new SurveyPlots(survey, zone == null ? survey.zone() : zone);
            var pictures = new LinkedHashMap<>(plots.spectra());
            pictures.putAll(plots.features());
            return save(pictures, folder, "");
        }
    }

    /** Writes each picture as {@code <prefix><name>.png}, and returns the paths. */
    static List<Path> save(Map<String, BufferedImage> pictures, Path folder, String prefix) throws IOException {
        var files = new ArrayList<Path>();
        for (var picture : pictures.entrySet()) {
            Path file = folder.resolve(prefix + picture.getKey() + ".png");
            Png.write(file, List.of(picture.getValue()));
            files.add(file);
        }
        return files;
    }

    /** Returns {@code spectrum}, of every spectrum, and {@code spd} and {@code spectrogram} of the first; nothing if there is none. */
    public Map<String, BufferedImage> spectra() throws IOException {
        var pictures = new LinkedHashMap<String, BufferedImage>();
        var means = new ArrayList<JFreeChart>();
        for (Feature spectrum :
                survey.features().stream().filter(Feature::isSpectrum).toList()) {
            var charts = new SpectrumCharts(survey, spectrum, prefix);
            if (means.isEmpty()) {
                pictures.put("spectrogram", Png.image(List.of(charts.spectrogram(zone))));
                pictures.put("spd", Png.image(List.of(charts.density())));
            }
            means.add(charts.mean());
        }
        if (!means.isEmpty()) {
            pictures.put("spectrum", Png.image(means));
        }
        return pictures;
    }

    /**
     * Returns each feature over time, by its code, and the {@code daily_pattern} of the first. A survey of spectra alone
     * gets an {@code rms} that is summed from its first spectrum.
     */
    public Map<String, BufferedImage> features() throws IOException {
        var pictures = new LinkedHashMap<String, BufferedImage>();
        List<FeatureSeries> all = FeatureSeries.of(survey);
        for (FeatureSeries series : all) {
            pictures.put(series.feature().code(), Png.image(List.of(overTime(series))));
        }
        var daily = new DailyPattern(survey, all.get(0), zone);
        pictures.put("daily_pattern", Png.image(List.of(daily.eachDay(prefix), daily.allDays())));
        return pictures;
    }

    private JFreeChart overTime(FeatureSeries series) throws IOException {
        TimeColumns columns = TimeColumns.of(survey, series.feature(), series.rows());
        List<ChartLine> lines = IntStream.range(0, series.bands().size())
                .mapToObj(band -> new ChartLine(
                        series.bands().get(band),
                        columns.middles(),
                        Arrays.stream(columns.values())
                                .mapToDouble(row -> row[band])
                                .toArray()))
                .toList();
        String combined = FeatureMean.takesLargest(series.feature()) ? "largest" : "mean";
        String title = prefix + series.feature().title()
                + (lines.size() == 1 ? ", " + series.bands().get(0) : "")
                + ", in bins of " + Numbers.plain(survey.binSeconds()) + " s"
                + (columns.binsEach() > 1
                        ? " (" + combined + " over "
                                + Numbers.rounded((double) columns.binsEach() * survey.binSeconds(), 3)
                                + " s)"
                        : "");
        return LineChart.of(title, columns.axis(zone), series.axis(), lines);
    }
}
