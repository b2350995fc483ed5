package io.orcaclip.noise.internal.surveyplot;

import io.orcaclip.noise.PlotStyle;
import io.orcaclip.noise.internal.chart.Axes;
import io.orcaclip.noise.internal.chart.ChartLine;
import io.orcaclip.noise.internal.chart.ColourScale;
import io.orcaclip.noise.internal.chart.HeatMap;
import io.orcaclip.noise.internal.chart.HeatMapCells;
import io.orcaclip.noise.internal.chart.LineChart;
import io.orcaclip.noise.internal.surveyfile.LinearScale;
import io.orcaclip.noise.survey.SurveyFile;
import java.io.IOException;
import java.text.NumberFormat;
import java.text.SimpleDateFormat;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.DateTickUnit;
import org.jfree.chart.axis.DateTickUnitType;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;

/** A feature by the hour of the local day. A bin counts once in every hour of its length. */
public final class DailyPattern {
    private static final int HOURS = 24;
    private static final double DAY_MILLIS = 86_400_000;
    private static final int DATE_TICKS = 8;

    private final FeatureSeries series;
    private final ZoneId zone;
    private final FeatureMean[] byHour = new FeatureMean[HOURS];
    /** The first band's hours, by day since the epoch. */
    private final NavigableMap<Long, FeatureMean> byDay = new TreeMap<>();

    public DailyPattern(SurveyFile survey, FeatureSeries series, ZoneId zone) throws IOException {
        this.series = series;
        this.zone = zone;
        Arrays.setAll(
                byHour, hour -> new FeatureMean(series.feature(), series.bands().size()));
        // A duty cycle spreads a bin's audio over all its length, unless every gap starts a new bin.
        boolean unbroken = survey.text("align").orElse("").equals("start")
                || survey.number("bin_per_file").isPresent();
        for (int i = 0; i < survey.bins(); i++) {
            double[] values = series.rows().at(i);
            SurveyFile.TimeBin bin = survey.bin(i);
            for (int hour = 0; hour < (unbroken ? bin.seconds() : survey.binSeconds()) / 3600; hour++) {
                add(bin.start().plus(Duration.ofHours(hour)).atZone(zone), values);
            }
        }
    }

    private void add(ZonedDateTime time, double[] values) {
        byHour[time.getHour()].add(values);
        double[] hours = new double[HOURS];
        Arrays.fill(hours, Double.NaN);
        hours[time.getHour()] = values[0];
        byDay.computeIfAbsent(time.toLocalDate().toEpochDay(), day -> new FeatureMean(series.feature(), HOURS))
                .add(hours);
    }

    public JFreeChart eachDay(String prefix, PlotStyle style) {
        long first = byDay.firstKey();
        int days = (int) (byDay.lastKey() - first + 1);
        double[][] values = new double[HOURS][days];
        Arrays.stream(values).forEach(hour -> Arrays.fill(hour, Double.NaN));
        byDay.forEach((day, mean) -> {
            double[] hours = mean.values();
            IntStream.range(0, HOURS).forEach(hour -> values[hour][(int) (day - first)] = hours[hour]);
        });
        // Each day is centred on its tick.
        double[] dayEdges = IntStream.rangeClosed(0, days)
                .mapToDouble(day -> ((double) first + day - 0.5) * DAY_MILLIS)
                .toArray();
        double[] hourEdges = IntStream.rangeClosed(0, HOURS).asDoubleStream().toArray();
        var cells = new HeatMapCells(hourEdges, dayEdges, values, LinearScale.isLevel(series.feature()));
        return HeatMap.of(
                prefix + series.feature().title() + " by day and hour, "
                        + series.bands().get(0),
                hourAxis(),
                dateAxis(days),
                cells,
                ColourScale.fitting(values).unless(series.limits(style)),
                FeatureSeries.label(series.feature()),
                List.of());
    }

    public JFreeChart allDays(PlotStyle style) {
        double[] middles =
                IntStream.range(0, HOURS).mapToDouble(hour -> hour + 0.5).toArray();
        var lines = series.lines(
                (name, band) -> ChartLine.of(name, middles, hour -> byHour[hour].values()[band]));
        String title = FeatureMean.takesLargest(series.feature()) ? "Largest of all days" : "Mean of all days";
        return LineChart.of(title, hourAxis(), series.axis(style), lines);
    }

    private ValueAxis hourAxis() {
        var axis = new NumberAxis("Hour of the day (" + Axes.zoneName(zone) + ")");
        axis.setRange(0, HOURS);
        axis.setTickUnit(new NumberTickUnit(2, NumberFormat.getIntegerInstance(Locale.ROOT)));
        return axis;
    }

    private static ValueAxis dateAxis(int days) {
        TimeZone utc = TimeZone.getTimeZone(ZoneOffset.UTC);
        var format = new SimpleDateFormat("yyyy-MM-dd", Locale.ROOT);
        format.setTimeZone(utc);
        var axis = new DateAxis("Date", utc, Locale.ROOT);
        axis.setTickUnit(
                new DateTickUnit(DateTickUnitType.DAY, (days + DATE_TICKS - 1) / DATE_TICKS, format), false, true);
        return axis;
    }
}
