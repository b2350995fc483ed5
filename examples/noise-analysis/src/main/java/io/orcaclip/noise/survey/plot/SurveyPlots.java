package io.orcaclip.noise.survey.plot;

import io.orcaclip.noise.PlotStyle;
import io.orcaclip.noise.internal.chart.ChartLine;
import io.orcaclip.noise.internal.chart.LineChart;
import io.orcaclip.noise.internal.chart.Png;
import io.orcaclip.noise.internal.chart.SpectrogramChart;
import io.orcaclip.noise.internal.surveyplot.BinColumns;
import io.orcaclip.noise.internal.surveyplot.DailyPattern;
import io.orcaclip.noise.internal.surveyplot.FeatureMean;
import io.orcaclip.noise.internal.surveyplot.FeatureSeries;
import io.orcaclip.noise.internal.surveyplot.SpectrumCharts;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.SurveyFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;

/** Draws a saved survey. Pictures come by name, and Java notebooks show them inline. */
public final class SurveyPlots {
    private final SurveyFile survey;
    private final ZoneId zone;
    private final String prefix;
    private final PlotStyle style;

    /** Draws from an open survey, with times in this zone. Fails where Java has no fonts. */
    public SurveyPlots(SurveyFile survey, ZoneId zone) throws IOException {
        this(survey, zone, PlotStyle.DEFAULT);
    }

    /** As {@link #SurveyPlots(SurveyFile, ZoneId)}, with limits, a title or a size. */
    public SurveyPlots(SurveyFile survey, ZoneId zone, PlotStyle style) throws IOException {
        // A survey that was asked for frequencies from, say, 2 Hz is also drawn from there.
        boolean hasOwnStart = !survey.text("frequency_range").orElse("0:").startsWith("0:");
        this.style =
                hasOwnStart && style.frequencies().isEmpty() ? style.frequencies(0, Double.POSITIVE_INFINITY) : style;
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
        return write(file, folder, zone, PlotStyle.DEFAULT);
    }

    /** As {@link #write(Path, Path, ZoneId)}, with limits, a title or a size. */
    public static List<Path> write(Path file, Path folder, @Nullable ZoneId zone, PlotStyle style) throws IOException {
        try (SurveyFile survey = SurveyFile.open(file)) {
            var plots = new SurveyPlots(survey, zone == null ? survey.zone() : zone, style);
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
            Png.write(file, picture.getValue());
            files.add(file);
        }
        return files;
    }

    /** Returns {@code spectrum}, of every spectrum, and {@code spd}, {@code spectrogram} and {@code summary} of the first; nothing if there is none. */
    public Map<String, BufferedImage> spectra() throws IOException {
        var pictures = new LinkedHashMap<String, BufferedImage>();
        var means = new ArrayList<JFreeChart>();
        for (Feature spectrum :
                survey.features().stream().filter(Feature::isSpectrum).toList()) {
            SpectrumCharts charts = new SpectrumCharts(survey, spectrum, 0, survey.bins(), style);
            if (means.isEmpty()) {
                SpectrogramChart spectrogram = charts.spectrogram(zone);
                pictures.put("spectrogram", image(spectrogram.alone(prefix + "Long-term spectrogram")));
                pictures.put("spd", image(charts.density(prefix)));
                pictures.put("summary", image(charts.summary(prefix, spectrogram)));
            }
            means.add(charts.mean(prefix));
        }
        if (!means.isEmpty()) {
            pictures.put("spectrum", Png.image(means, style));
        }
        return pictures;
    }

    /**
     * Draws the first spectrum over one day, with that day's percentile spectra beside it.
     *
     * @throws IllegalArgumentException if the survey has no spectrum, or no bin starts on that day
     */
    public BufferedImage summary(LocalDate day) throws IOException {
        Feature spectrum = survey.features().stream()
                .filter(Feature::isSpectrum)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "this survey has no spectrum; make it with --features millidecade"));
        int from = binsBefore(day);
        int to = binsBefore(day.plusDays(1));
        if (from == to) {
            throw new IllegalArgumentException("no bin starts on " + day + " in " + zone + "; the bins run from "
                    + survey.bin(0).start() + " to "
                    + survey.bin(survey.bins() - 1).start());
        }
        SpectrumCharts charts = new SpectrumCharts(survey, spectrum, from, to, style);
        return image(charts.summary(prefix, charts.spectrogram(zone)));
    }

    private int binsBefore(LocalDate day) throws IOException {
        Instant midnight = day.atStartOfDay(zone).toInstant();
        int count = 0;
        while (count < survey.bins() && survey.bin(count).start().isBefore(midnight)) {
            count++;
        }
        return count;
    }

    private BufferedImage image(JFreeChart... charts) {
        return Png.image(List.of(charts), style);
    }

    /**
     * Returns each feature over time, by its code, and the {@code daily_pattern} of the first. A survey of spectra alone
     * gets an {@code rms} that is summed from its first spectrum.
     */
    public Map<String, BufferedImage> features() throws IOException {
        var pictures = new LinkedHashMap<String, BufferedImage>();
        List<FeatureSeries> all = FeatureSeries.of(survey);
        for (FeatureSeries series : all) {
            pictures.put(series.feature().code(), image(overTime(series)));
        }
        var daily = new DailyPattern(survey, all.get(0), zone);
        pictures.put("daily_pattern", image(daily.eachDay(prefix, style), daily.allDays(style)));
        return pictures;
    }

    private JFreeChart overTime(FeatureSeries series) throws IOException {
        var bins = BinColumns.of(survey, series.feature(), 0, survey.bins(), series.rows());
        List<ChartLine> lines = series.lines(bins.columns()::line);
        String combined = FeatureMean.takesLargest(series.feature()) ? "largest" : "mean";
        String title = prefix
                + series.feature().title()
                + (lines.size() == 1 ? ", " + series.bands().get(0) : "")
                + (survey.number("bin_per_file").isPresent()
                        ? ", a bin for each file"
                        : ", in bins of " + Numbers.plain(survey.binSeconds()) + " s")
                + (bins.secondsEach() > 0
                        ? " (" + combined + " over " + Numbers.rounded(bins.secondsEach(), 3) + " s)"
                        : "");
        return LineChart.of(title, bins.columns().axis(zone), series.axis(style), lines);
    }
}
