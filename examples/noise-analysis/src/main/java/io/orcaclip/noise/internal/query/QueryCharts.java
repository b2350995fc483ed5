package io.orcaclip.noise.internal.query;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.PlotStyle;
import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.internal.archive.DayFolders;
import io.orcaclip.noise.internal.chart.Axes;
import io.orcaclip.noise.internal.chart.ChartLine;
import io.orcaclip.noise.internal.chart.ColourScale;
import io.orcaclip.noise.internal.chart.HeatMapCells;
import io.orcaclip.noise.internal.chart.LineChart;
import io.orcaclip.noise.internal.chart.Png;
import io.orcaclip.noise.internal.chart.SpectrogramChart;
import io.orcaclip.noise.internal.chart.TimeColumns;
import io.orcaclip.noise.internal.dsp.HistogramRules;
import io.orcaclip.noise.internal.dsp.LevelHistograms;
import io.orcaclip.noise.internal.units.EpochMicros;
import io.orcaclip.noise.internal.units.Numbers;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;

/** Draws one or more feeds on the same axes. Their selections differ only in the feed. */
public final class QueryCharts {
    private static final HistogramRules PERCENTILES = HistogramRules.DEFAULT.withPercentiles(1, 10, 50, 90, 99);

    private static final List<Integer> ROUND_SECONDS =
            List.of(1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400);
    private static final long MOST_VALUES = 20_000_000;

    private final List<RowSelection> feeds;
    private final RowSelection first;
    private final Window window;
    private final PlotStyle style;

    public QueryCharts(List<RowSelection> feeds, PlotStyle style) throws IOException {
        Png.requireFonts();
        this.feeds = feeds;
        this.style = style;
        first = feeds.get(0);
        window = first.origin().window();
    }

    /** Returns a spectrogram for each feed, all in the same colours, with or without percentile spectra beside them. */
    public List<JFreeChart> spectrograms(boolean withPercentiles) throws IOException {
        var tables = new ArrayList<FeedTable>();
        var cells = new ArrayList<HeatMapCells>();
        for (RowSelection feed : feeds) {
            FeedTable table = feed.open(DayFolders.PSD);
            List<Band> bands = table.format().bands();
            TimeColumns columns = columns(
                    step(table),
                    bands.size(),
                    each -> feed.withStep(step(table)).readSpectra(table, each));
            double[] edges = DoubleStream.concat(
                            DoubleStream.of(bands.get(0).low()), bands.stream().mapToDouble(Band::high))
                    .toArray();
            tables.add(table);
            cells.add(columns.cells(edges));
        }
        ColourScale colours = SpectrogramChart.coloursFor(cells, frequencyAxis(cells.get(0)), style);
        var charts = new ArrayList<JFreeChart>();
        for (int i = 0; i < feeds.size(); i++) {
            FeedTable table = tables.get(i);
            var chart = new SpectrogramChart(
                    timeAxis(),
                    frequencyAxis(cells.get(0)),
                    cells.get(i),
                    colours,
                    table.format().isCalibrated() ? "PSD (dB re 1 µPa²/Hz)" : "PSD (dB re full scale²/Hz)");
            String title = title(List.of(feeds.get(i)), "long-term spectrogram", step(table));
            String both = title + ", and percentiles of " + spell(first.rowLength(table)) + " rows";
            charts.add(
                    withPercentiles
                            ? chart.beside(both, percentiles(feeds.get(i), table, chart.frequency()), style)
                            : chart.alone(title));
        }
        return charts;
    }

    private static List<ChartLine> percentiles(RowSelection feed, FeedTable table, ValueAxis frequency)
            throws IOException {
        double[] centres =
                table.format().bands().stream().mapToDouble(Band::centre).toArray();
        var histograms = new LevelHistograms(centres.length, PERCENTILES);
        feed.readSpectra(table, rows -> rows.forEach((time, levels) -> histograms.add(levels)));
        return SpectrogramChart.percentiles(histograms, centres, frequency);
    }

    /** Returns the level over time. Grey marks the gaps of a single feed; with several, their lines break. */
    public JFreeChart levels() throws IOException {
        var lines = new ArrayList<ChartLine>();
        var columns = new ArrayList<TimeColumns>();
        FeedTable table = first.levelTable();
        Duration step = step(table);
        for (RowSelection feed : feeds) {
            TimeColumns own = columns(step, 1, each -> feed.withStep(step).readLevels(tableOf(feed, table), each));
            columns.add(own);
            lines.add(own.line(feed.feed().name(), 0));
        }
        JFreeChart chart =
                LineChart.of(title(feeds, "level, " + first.band(), step), timeAxis(), levelAxis(table), lines);
        if (feeds.size() == 1) {
            LineChart.shade(chart, columns.get(0));
        }
        return chart;
    }

    private interface Reading {
        void handTo(Consumer<RowBuffer> each) throws IOException;
    }

    private TimeColumns columns(Duration step, int height, Reading reading) throws IOException {
        var times = new TimeGrid(step, first.zone());
        var columns = new TimeColumns(EpochMicros.of(window.start()) / 1000.0, height);
        reading.handTo(rows -> {
            if ((long) (columns.count() + rows.size()) * (height + 8) > MOST_VALUES) {
                throw new IllegalArgumentException("that is too many values to draw; raise --delta-t, or leave it out");
            }
            rows.forEach((time, levels) ->
                    columns.add(time / 1000.0, times.around(time).end() / 1000.0, levels));
        });
        columns.extendTo(EpochMicros.of(window.end()) / 1000.0);
        return columns;
    }

    /** Returns the curve of level against quantile. */
    public JFreeChart quantiles() throws IOException {
        double[] quantiles =
                IntStream.rangeClosed(0, 500).mapToDouble(i -> i / 500.0).toArray();
        FeedTable table = first.levelTable();
        var lines = new ArrayList<ChartLine>();
        for (RowSelection feed : feeds) {
            RankedLevels levels = feed.rankLevels(tableOf(feed, table));
            lines.add(ChartLine.of(feed.feed().name(), quantiles, i -> levels.quantile(quantiles[i])));
        }
        ValueAxis share = Axes.linear("Quantile (share of the time at or below the level), " + inZone(window.start())
                + " to " + inZone(window.end()));
        share.setRange(0, 1);
        return LineChart.of(
                title(feeds, "distribution of the level, " + first.band(), first.rowLength(table)),
                share,
                levelAxis(table),
                lines);
    }

    private FeedTable tableOf(RowSelection feed, FeedTable ofFirst) throws IOException {
        return feed.equals(first) ? ofFirst : feed.levelTable();
    }

    /** Returns the query's step, or else the shortest round multiple of a row that gives no more columns than pixels. */
    private Duration step(FeedTable table) {
        Duration row = first.rowLength(table);
        Duration least = window.duration().dividedBy(Png.WIDTH);
        if (first.step() != null || row.compareTo(least) >= 0) {
            return row;
        }
        return ROUND_SECONDS.stream()
                .map(seconds -> Duration.ofSeconds(seconds))
                .filter(step -> step.compareTo(least) >= 0 && EpochMicros.of(step) % EpochMicros.of(row) == 0)
                .findFirst()
                .orElse(Duration.ofDays(least.toDays() + 1));
    }

    private static String title(List<RowSelection> shown, String subject, Duration step) {
        return (shown.size() == 1 ? shown.get(0).feed().name() : shown.size() + " hydrophones") + ": " + subject + " ("
                + spell(step) + " means)";
    }

    private static String spell(Duration step) {
        for (TimeUnit unit : List.of(TimeUnit.DAYS, TimeUnit.HOURS, TimeUnit.MINUTES)) {
            long count = unit.convert(step);
            if (Duration.of(count, unit.toChronoUnit()).equals(step)) {
                return count + (unit == TimeUnit.DAYS ? " day" : unit == TimeUnit.HOURS ? " h" : " min");
            }
        }
        return Numbers.seconds(step) + " s";
    }

    private String inZone(Instant time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(first.zone()));
    }

    private ValueAxis timeAxis() {
        return Axes.time(window.start(), window.end(), first.zone());
    }

    private ValueAxis frequencyAxis(HeatMapCells cells) {
        double[] edges = cells.yEdges();
        return Axes.frequency(edges[0] > 0 ? edges[0] : edges[1] / 2, edges[edges.length - 1], style);
    }

    private ValueAxis levelAxis(FeedTable table) {
        String reference = table.format().isCalibrated() ? "re 1 µPa" : "re full scale";
        return Axes.levels("Level (dB " + (first.relative() ? "above ambient" : reference) + ")", style.levels());
    }
}
