package io.orcaclip.noise.internal.queryplot;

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
import io.orcaclip.noise.internal.dsp.HistogramRules;
import io.orcaclip.noise.internal.dsp.LevelHistograms;
import io.orcaclip.noise.internal.query.FeedTable;
import io.orcaclip.noise.internal.query.RankedLevels;
import io.orcaclip.noise.internal.query.RowSelection;
import io.orcaclip.noise.internal.units.Numbers;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;

/** Draws one or more feeds on the same axes. The first selection gives the window, the zone and the words of the titles. */
public final class QueryCharts {
    private static final HistogramRules PERCENTILES = HistogramRules.DEFAULT.withPercentiles(1, 10, 50, 90, 99);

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
            FeedTable table = feed.origin().open(DayFolders.PSD);
            List<Band> bands = table.format().bands();
            var columns = new PictureColumns(step(feed, table), feed.zone(), window, bands.size());
            feed.withStep(step(feed, table)).readSpectra(table, columns::add);
            double[] edges = DoubleStream.concat(
                            DoubleStream.of(bands.get(0).low()), bands.stream().mapToDouble(Band::high))
                    .toArray();
            tables.add(table);
            cells.add(new HeatMapCells(columns.edges(), edges, columns.values(), true));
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
            String title = title(List.of(feeds.get(i)), "long-term spectrogram", step(feeds.get(i), table));
            charts.add(
                    withPercentiles
                            ? chart.beside(
                                    title + ", and percentiles of "
                                            + spell(feeds.get(i).rowLength(table)) + " rows",
                                    percentiles(feeds.get(i), table, chart.frequency()),
                                    style)
                            : chart.alone(title));
        }
        return charts;
    }

    private static List<ChartLine> percentiles(RowSelection feed, FeedTable table, ValueAxis frequency)
            throws IOException {
        double[] centres =
                table.format().bands().stream().mapToDouble(Band::centre).toArray();
        var histograms = new LevelHistograms(centres.length, PERCENTILES);
        feed.readSpectra(table, rows -> {
            for (int i = 0; i < rows.size(); i++) {
                histograms.add(rows.row(i));
            }
        });
        return SpectrogramChart.percentiles(histograms, centres, frequency);
    }

    /** Returns the level over time. Grey marks the gaps of a single feed; with several, their lines break. */
    public JFreeChart levels() throws IOException {
        var lines = new ArrayList<ChartLine>();
        FeedTable table = first.levelTable();
        Duration step = step(first, table);
        double[] edges = {};
        for (RowSelection feed : feeds) {
            var columns = new PictureColumns(step, feed.zone(), window, 1);
            feed.withStep(step).readLevels(tableOf(feed, table), columns::add);
            double[] own = columns.edges();
            lines.add(new ChartLine(
                    feed.origin().feed().name(),
                    IntStream.range(1, own.length)
                            .mapToDouble(i -> (own[i - 1] + own[i]) / 2)
                            .toArray(),
                    Arrays.stream(columns.values())
                            .mapToDouble(column -> column[0])
                            .toArray()));
            edges = own;
        }
        JFreeChart chart =
                LineChart.of(title(feeds, "level, " + first.band(), step), timeAxis(), levelAxis(table), lines);
        for (int i = 0; lines.size() == 1 && i < edges.length - 1; i++) {
            if (Double.isNaN(lines.get(0).y()[i])) {
                LineChart.shade(chart, edges[i], edges[i + 1]);
            }
        }
        return chart;
    }

    /** Returns the curve of level against quantile. */
    public JFreeChart quantiles() throws IOException {
        double[] quantiles =
                IntStream.rangeClosed(0, 500).mapToDouble(i -> i / 500.0).toArray();
        FeedTable table = first.levelTable();
        var lines = new ArrayList<ChartLine>();
        for (RowSelection feed : feeds) {
            RankedLevels levels = feed.rankLevels(tableOf(feed, table));
            lines.add(new ChartLine(
                    feed.origin().feed().name(),
                    quantiles,
                    Arrays.stream(quantiles).map(levels::quantile).toArray()));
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

    private Duration step(RowSelection feed, FeedTable table) {
        return feed.step() != null
                ? feed.step()
                : PictureColumns.stepFor(window.duration(), table.format().deltaT());
    }

    private static String title(List<RowSelection> shown, String subject, Duration step) {
        return (shown.size() == 1 ? shown.get(0).origin().feed().name() : shown.size() + " hydrophones") + ": "
                + subject + " (" + spell(step) + " means)";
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
