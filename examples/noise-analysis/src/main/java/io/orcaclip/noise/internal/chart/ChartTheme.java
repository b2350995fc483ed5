package io.orcaclip.noise.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;

/** The fonts and colours of every chart. */
public final class ChartTheme {
    private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 18);
    private static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 15);
    private static final Font TICK = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    private static final Color INK = new Color(0x222222);
    private static final Color GRID = new Color(0xE2E2E2);

    /** What a heat map shows where it has no value. */
    static final Color NO_DATA = new Color(0xD9D9D9);

    /** Okabe and Ito's palette, which colour-blind readers can tell apart. */
    private static final List<Integer> LINES =
            List.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x999999);

    private ChartTheme() {}

    /** Returns the colour of series number {@code index}. */
    public static Color colour(int index) {
        return new Color(LINES.get(index % LINES.size()));
    }

    /** Styles a plot whose axes are set, and returns it as a chart. */
    public static JFreeChart chart(String title, XYPlot plot, boolean legend) {
        style(plot);
        var chart = new JFreeChart(null, TITLE, plot, legend);
        var heading = new TextTitle(title, TITLE);
        heading.setPaint(INK);
        heading.setHorizontalAlignment(HorizontalAlignment.LEFT);
        heading.setPadding(2, 8, 8, 8);
        chart.setTitle(heading);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(8, 6, 6, 14));
        if (legend) {
            chart.getLegend().setItemFont(LABEL);
            chart.getLegend().setFrame(BlockBorder.NONE);
            chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 16));
        }
        return chart;
    }

    /** Puts a title above a chart's own, which becomes its subtitle. */
    static void retitle(JFreeChart chart, String title) {
        var subtitle = new TextTitle(chart.getTitle().getText(), LABEL);
        subtitle.setHorizontalAlignment(HorizontalAlignment.LEFT);
        subtitle.setPadding(0, 8, 8, 8);
        chart.addSubtitle(0, subtitle);
        chart.getTitle().setText(title);
    }

    static void style(XYPlot plot) {
        plot.setBackgroundPaint(Color.WHITE);
        plot.setOutlinePaint(Color.GRAY);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setDomainGridlinePaint(GRID);
        plot.setRangeGridlinePaint(GRID);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        Stream.of(plot.getDomainAxis(), plot.getRangeAxis())
                .filter(Objects::nonNull)
                .forEach(ChartTheme::style);
    }

    static void style(ValueAxis axis) {
        axis.setLabelFont(LABEL);
        axis.setLabelPaint(INK);
        axis.setTickLabelFont(TICK);
        axis.setTickLabelPaint(INK);
    }
}
