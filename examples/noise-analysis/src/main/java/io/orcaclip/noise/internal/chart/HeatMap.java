package io.orcaclip.noise.internal.chart;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;

/** Values over two axes as colours, with a colour bar. Grey means no data. */
public final class HeatMap {
    private HeatMap() {}

    /**
     * Returns the chart. An axis whose range is not set takes the cells' extent.
     *
     * @param valueLabel the colour bar's label, with its unit
     * @param overlay lines to draw on top, such as percentiles; may be empty
     */
    public static JFreeChart of(
            String title,
            ValueAxis x,
            ValueAxis y,
            HeatMapCells cells,
            ColourScale scale,
            String valueLabel,
            List<ChartLine> overlay) {
        fit(x, cells.xEdges());
        fit(y, cells.yEdges());
        var plot = new XYPlot(null, x, y, null);
        paint(plot, cells, scale, overlay);
        JFreeChart chart = ChartTheme.chart(title, plot, !overlay.isEmpty());
        chart.addSubtitle(colourBar(scale, valueLabel));
        return chart;
    }

    static void paint(XYPlot plot, HeatMapCells cells, ColourScale scale, List<ChartLine> overlay) {
        LineChart.draw(plot, overlay, LineChart.THIN);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        var raster = new AbstractXYAnnotation() {
            @Override
            public void draw(
                    Graphics2D g,
                    XYPlot on,
                    Rectangle2D area,
                    ValueAxis x,
                    ValueAxis y,
                    int n,
                    PlotRenderingInfo info) {
                Rectangle box = area.getBounds();
                g.drawImage(pixels(cells, scale, box, x, y), box.x, box.y, null);
            }
        };
        plot.getRenderer().addAnnotation(raster, Layer.BACKGROUND);
    }

    /** Returns a colour bar for the right side of a chart; add it as a subtitle. */
    public static PaintScaleLegend colourBar(ColourScale scale, String label) {
        ValueAxis axis = Axes.linear(label);
        ChartTheme.style(axis);
        var bar = new PaintScaleLegend(scale, axis);
        bar.setPosition(RectangleEdge.RIGHT);
        bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
        bar.setStripWidth(16);
        bar.setSubdivisionCount(256);
        bar.setMargin(5, 8, 50, 0);
        return bar;
    }

    private static void fit(ValueAxis axis, double[] edges) {
        if (axis.isAutoRange()) {
            axis.setRange(edges[0], edges[edges.length - 1]);
        }
    }

    /** Paints pixel by pixel: a rectangle for each cell would leave seams, and cells smaller than a pixel would hide each other. */
    private static BufferedImage pixels(
            HeatMapCells cells, ColourScale scale, Rectangle box, ValueAxis x, ValueAxis y) {
        var rows = new HeatMapCells.Span[box.height];
        Arrays.setAll(rows, j -> span(cells.yEdges(), y, box.y + j, box, RectangleEdge.LEFT));
        var image = new BufferedImage(box.width, box.height, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < box.width; i++) {
            HeatMapCells.Span columns = span(cells.xEdges(), x, box.x + i, box, RectangleEdge.BOTTOM);
            for (int j = 0; j < box.height; j++) {
                image.setRGB(i, j, scale.rgb(cells.mean(columns, rows[j])));
            }
        }
        return image;
    }

    private static HeatMapCells.Span span(
            double[] edges, ValueAxis axis, int pixel, Rectangle box, RectangleEdge side) {
        return HeatMapCells.span(
                edges, axis.java2DToValue(pixel, box, side), axis.java2DToValue(pixel + 1.0, box, side));
    }
}
