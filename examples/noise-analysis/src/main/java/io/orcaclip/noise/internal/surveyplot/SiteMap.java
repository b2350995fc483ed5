package io.orcaclip.noise.internal.surveyplot;

import io.orcaclip.noise.internal.chart.Axes;
import io.orcaclip.noise.internal.chart.ChartTheme;
import io.orcaclip.noise.internal.chart.ColourScale;
import io.orcaclip.noise.internal.chart.HeatMap;
import io.orcaclip.noise.internal.chart.Png;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYShapeRenderer;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.DefaultXYZDataset;

/** Values as coloured dots on a graticule, with east and north at about the same scale. It has no coastline. */
public final class SiteMap {
    public record Site(String name, double latitude, double longitude, double value) {}

    /** About the plot's width over its height, in a picture of {@link Png#WIDTH} with a colour bar. */
    private static final double ASPECT = 2.4;
    /** About how many labels fit above each other. */
    private static final double LINES = 26;

    private static final double LEAST_DEGREES = 0.01;
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

    private SiteMap() {}

    public static JFreeChart of(String title, String label, List<Site> unsorted) {
        List<Site> sites = unsorted.stream()
                .sorted(Comparator.comparingDouble(site -> -site.latitude()))
                .toList();
        double[] north = sites.stream().mapToDouble(Site::latitude).toArray();
        double[] east = longitudes(sites);
        double shrink = Math.max(0.05, Math.cos(Math.toRadians(middle(north))));
        double height = 1.6 * Math.max(LEAST_DEGREES, Math.max(span(north), span(east) * shrink / ASPECT));
        double[] values = sites.stream().mapToDouble(Site::value).toArray();
        var data = new DefaultXYZDataset();
        data.addSeries("sites", new double[][] {east, north, values});
        var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        var scale = range.getMin() < range.getMax()
                ? new ColourScale(range.getMin(), range.getMax())
                : ColourScale.fitting(new double[][] {values});
        var plot = new XYPlot(
                data,
                axis("Longitude (°E)", middle(east), height * ASPECT / shrink),
                axis("Latitude (°N)", middle(north), height),
                dots(scale));
        label(plot, sites, east, height / LINES);
        JFreeChart chart = ChartTheme.chart(title, plot, false);
        chart.addSubtitle(HeatMap.colourBar(scale, label));
        return chart;
    }

    /** Deployments often share a mooring, so a label moves down until it is clear of those before it. */
    private static void label(XYPlot plot, List<Site> sites, double[] east, double line) {
        double reach = plot.getDomainAxis().getRange().getLength() / 8;
        double[] placed = new double[sites.size()];
        for (int i = 0; i < placed.length; i++) {
            placed[i] = sites.get(i).latitude();
            for (int other = 0; other < i; other++) {
                if (Math.abs(east[other] - east[i]) < reach && Math.abs(placed[other] - placed[i]) < 0.99 * line) {
                    placed[i] = placed[other] - line;
                    other = -1;
                }
            }
            Site site = sites.get(i);
            var text = new XYTextAnnotation(
                    String.format(Locale.ROOT, "    %s: %.1f", site.name(), site.value()), east[i], placed[i]);
            text.setFont(FONT);
            text.setTextAnchor(TextAnchor.CENTER_LEFT);
            plot.addAnnotation(text);
        }
    }

    /** Sites on both sides of the date line are drawn side by side. */
    private static double[] longitudes(List<Site> sites) {
        double[] signed = sites.stream()
                .mapToDouble(site -> site.longitude() > 180 ? site.longitude() - 360 : site.longitude())
                .toArray();
        double[] eastward = Arrays.stream(signed)
                .map(degrees -> degrees < 0 ? degrees + 360 : degrees)
                .toArray();
        return span(eastward) < span(signed) - 1 ? eastward : signed;
    }

    private static ValueAxis axis(String label, double middle, double length) {
        ValueAxis axis = Axes.linear(label);
        axis.setRange(middle - length / 2, middle + length / 2);
        return axis;
    }

    private static double span(double[] values) {
        return StatUtils.max(values) - StatUtils.min(values);
    }

    private static double middle(double[] values) {
        return StatUtils.min(values) + span(values) / 2;
    }

    private static XYShapeRenderer dots(ColourScale scale) {
        var dots = new XYShapeRenderer();
        dots.setPaintScale(scale);
        dots.setSeriesShape(0, new Ellipse2D.Double(-10, -10, 20, 20));
        dots.setSeriesOutlinePaint(0, Color.DARK_GRAY);
        dots.setDrawOutlines(true);
        return dots;
    }
}
