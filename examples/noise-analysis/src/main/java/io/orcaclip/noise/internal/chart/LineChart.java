package io.orcaclip.noise.internal.chart;

import static io.orcaclip.noise.internal.chart.ChartTheme.NO_DATA;

import java.awt.BasicStroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.DefaultXYDataset;

/** Lines that stop at gaps. A point between two gaps is drawn as a dot, so that no value is hidden. */
public final class LineChart {
    /** The width of lines that lie close together, such as percentiles, in pixels. */
    static final float THIN = 0.9f;

    private static final BasicStroke EDGE = new BasicStroke(1);

    private LineChart() {}

    /** Returns a chart of the lines, whose names must differ; it has a legend if there are several. */
    public static JFreeChart of(String title, ValueAxis x, ValueAxis y, List<ChartLine> lines) {
        var plot = new XYPlot(null, x, y, null);
        draw(plot, lines, 1.7f);
        return ChartTheme.chart(title, plot, lines.size() > 1);
    }

    /** Greys out the gaps among these columns, as having no data. */
    public static void shade(JFreeChart chart, TimeColumns columns) {
        for (int i = 0; i < columns.count(); i++) {
            if (columns.isGap(i)) {
                var gap = new IntervalMarker(columns.edge(i), columns.edge(i + 1), NO_DATA, EDGE, NO_DATA, EDGE, 1);
                chart.getXYPlot().addDomainMarker(gap, Layer.BACKGROUND);
            }
        }
    }

    static void draw(XYPlot plot, List<ChartLine> lines, float width) {
        var data = new DefaultXYDataset();
        var renderer = new XYLineAndShapeRenderer() {
            @Override
            public boolean getItemShapeVisible(int series, int item) {
                return isAbsent(lines.get(series), item - 1) && isAbsent(lines.get(series), item + 1);
            }
        };
        renderer.setLegendLine(new Line2D.Double(-10, 0, 10, 0));
        for (int i = 0; i < lines.size(); i++) {
            ChartLine line = lines.get(i);
            data.addSeries(line.name(), new double[][] {line.x(), line.y()});
            renderer.setSeriesPaint(i, ChartTheme.colour(i));
            renderer.setSeriesStroke(i, new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
            renderer.setSeriesShape(i, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
        }
        plot.setDataset(data);
        plot.setRenderer(renderer);
    }

    private static boolean isAbsent(ChartLine line, int point) {
        return point < 0 || point >= line.y().length || Double.isNaN(line.y()[point]);
    }
}
