package io.orcaclip.noise.query;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.internal.archive.DayFolders;
import io.orcaclip.noise.internal.chart.Axes;
import io.orcaclip.noise.internal.chart.ChartLine;
import io.orcaclip.noise.internal.chart.ColourScale;
import io.orcaclip.noise.internal.chart.HeatMap;
import io.orcaclip.noise.internal.chart.HeatMapCells;
import io.orcaclip.noise.internal.chart.LineChart;
import io.orcaclip.noise.internal.chart.Png;
import io.orcaclip.noise.internal.query.FeedTable;
import io.orcaclip.noise.internal.query.PictureColumns;
import io.orcaclip.noise.internal.query.RowSelection;
import io.orcaclip.noise.internal.units.Numbers;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;

/**
 * The pictures of a query. Grey marks time without rows. Unless the query sets a step, pictures over time average in
 * power down to about one value a pixel.
 */
public final class NoisePlots {
    /** Digital silence lies far below any sound, and would leave the sound no colours. */
    private static final double WIDEST_SCALE = 90;

    private final RowSelection selection;
    private final Window window;

    NoisePlots(RowSelection selection) {
        this.selection = selection;
        this.window = selection.origin().window();
    }

    /** Draws the long-term spectrogram. */
    public BufferedImage spectrogram() throws IOException {
        Png.requireFonts();
        FeedTable table = selection.origin().open(DayFolders.PSD);
        RowSelection stepped = stepped(table);
        List<Band> bands = table.format().bands();
        var columns = new PictureColumns(stepped.rowLength(table), selection.zone(), window, bands.size());
        stepped.readSpectra(table, columns::add);

        double[] edges = DoubleStream.concat(
                        DoubleStream.of(bands.get(0).low()), bands.stream().mapToDouble(Band::high))
                .toArray();
        double top = edges[edges.length - 1];
        ValueAxis frequency = Axes.frequency(edges[0] > 0 ? edges[0] : edges[1] / 2, top);
        var cells = new HeatMapCells(columns.edges(), edges, columns.values(), true);
        var scale = ColourScale.fitting(cells.values());
        return picture(HeatMap.of(
                title("long-term spectrogram", stepped.rowLength(table)),
                timeAxis(),
                frequency,
                cells,
                new ColourScale(Math.max(scale.low(), scale.high() - WIDEST_SCALE), scale.high()),
                table.format().isCalibrated() ? "PSD (dB re 1 µPa²/Hz)" : "PSD (dB re full scale²/Hz)",
                List.of()));
    }

    /** Draws the level over time. */
    public BufferedImage levels() throws IOException {
        Png.requireFonts();
        FeedTable table = selection.levelTable();
        RowSelection stepped = stepped(table);
        var columns = new PictureColumns(stepped.rowLength(table), selection.zone(), window, 1);
        stepped.readLevels(table, columns::add);

        double[] edges = columns.edges();
        double[] levels =
                Arrays.stream(columns.values()).mapToDouble(column -> column[0]).toArray();
        double[] middles = IntStream.range(0, levels.length)
                .mapToDouble(i -> (edges[i] + edges[i + 1]) / 2)
                .toArray();
        JFreeChart chart = LineChart.of(
                title("level, " + selection.band(), stepped.rowLength(table)),
                timeAxis(),
                levelAxis(table),
                List.of(new ChartLine("level", middles, levels)));
        for (int i = 0; i < levels.length; i++) {
            if (Double.isNaN(levels[i])) {
                LineChart.shade(chart, edges[i], edges[i + 1]);
            }
        }
        return picture(chart);
    }

    /** Draws the curve of level against quantile. */
    public BufferedImage quantiles() throws IOException {
        Png.requireFonts();
        FeedTable table = selection.levelTable();
        Distribution levels = new NoiseQuery(selection).distribution();
        double[] quantiles =
                IntStream.rangeClosed(0, 500).mapToDouble(i -> i / 500.0).toArray();
        ValueAxis share = Axes.linear("Quantile (share of the time at or below the level), " + inZone(window.start())
                + " to " + inZone(window.end()));
        share.setRange(0, 1);
        return picture(LineChart.of(
                title("distribution of the level, " + selection.band(), selection.rowLength(table)),
                share,
                levelAxis(table),
                List.of(new ChartLine(
                        "level",
                        quantiles,
                        Arrays.stream(quantiles).map(levels::quantile).toArray()))));
    }

    private RowSelection stepped(FeedTable table) {
        Duration step = selection.step() != null
                ? selection.step()
                : PictureColumns.stepFor(window.duration(), table.format().deltaT());
        return selection.withStep(step);
    }

    private String title(String subject, Duration step) {
        return selection.origin().feed().name() + ": " + subject + " (" + spell(step) + " means)";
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
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(selection.zone()));
    }

    private ValueAxis timeAxis() {
        return Axes.time(window.start(), window.end(), selection.zone());
    }

    private ValueAxis levelAxis(FeedTable table) {
        String reference = table.format().isCalibrated() ? "re 1 µPa" : "re full scale";
        return Axes.linear("Level (dB " + (selection.relative() ? "above ambient" : reference) + ")");
    }

    private static BufferedImage picture(JFreeChart chart) {
        return Png.image(List.of(chart));
    }
}
