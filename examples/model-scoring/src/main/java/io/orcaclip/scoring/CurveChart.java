package io.orcaclip.scoring;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.block.ColumnArrangement;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The precision-recall curves: a panel for each dataset, with a curve for each submission and the no-skill line. */
final class CurveChart {
    private static final int WIDTH = 620;
    private static final int PLOT_HEIGHT = 540;
    private static final int LEGEND_LINE = 22;
    private static final int LONGEST_NAME = 52;
    private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 18);
    private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
    /** Okabe and Ito's colours, which colour-blind readers can tell apart. Further curves are dotted. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};

    private CurveChart() {}

    /** Whether Java finds a font. Slim containers have none. */
    static boolean canDraw() {
        try {
            return !TEXT.getStringBounds("0", new FontRenderContext(null, true, true))
                    .isEmpty();
        } catch (RuntimeException | LinkageError | InternalError e) {
            return false;
        }
    }

    static byte[] png(Evaluation evaluation) throws IOException {
        int panels = evaluation.datasets().size();
        int columns = panels <= 3 ? panels : (int) Math.ceil(Math.sqrt(panels));
        int height = PLOT_HEIGHT + LEGEND_LINE * (evaluation.submissions().size() + 1);
        var image = new BufferedImage(
                columns * WIDTH, (panels + columns - 1) / columns * height, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        try {
            canvas.setColor(Color.WHITE);
            canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
            for (int i = 0; i < panels; i++) {
                panel(evaluation.datasets().get(i), evaluation.submissions())
                        .draw(canvas, new Rectangle(i % columns * WIDTH, i / columns * height, WIDTH, height));
            }
        } finally {
            canvas.dispose();
        }
        return ChartUtils.encodeAsPNG(image);
    }

    static JFreeChart panel(Evaluation.Dataset dataset, List<String> submissions) {
        var lines = new XYSeriesCollection();
        var renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        var names = new String[submissions.size() + 1];
        for (int i = 0; i < submissions.size(); i++) {
            Curve curve = dataset.curves().get(i);
            double auprc =
                    Score.of(dataset.name(), submissions.get(i), curve, null).auprc();
            names[i] = shorten(submissions.get(i)) + " (" + Reports.decimals(auprc) + ")";
            lines.addSeries(steps(i, curve));
            renderer.setSeriesPaint(i, new Color(COLOURS[i % COLOURS.length]));
            renderer.setSeriesStroke(i, i < COLOURS.length ? new BasicStroke(2) : dashed(2 * (i / COLOURS.length)));
        }
        Curve labels = dataset.labels();
        int last = submissions.size();
        names[last] = "no skill (" + Reports.decimals(labels.prevalence()) + ")";
        var noSkill = new XYSeries(last);
        noSkill.add(0, labels.prevalence());
        noSkill.add(1, labels.prevalence());
        lines.addSeries(noSkill);
        renderer.setSeriesPaint(last, Color.GRAY);
        renderer.setSeriesStroke(last, dashed(5));
        renderer.setLegendItemLabelGenerator((data, series) -> names[series]);

        var plot = new XYPlot(lines, axis("Recall"), axis("Precision"), renderer);
        plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
        plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
        var chart = new JFreeChart(shorten(dataset.name()), TITLE, plot, false);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(8, 4, 8, 12));
        chart.addSubtitle(
                new TextTitle(labels.positives() + " of " + labels.windows() + " seconds are positive", TEXT));
        var legend = new LegendTitle(plot, new ColumnArrangement(), new ColumnArrangement());
        legend.setPosition(RectangleEdge.BOTTOM);
        legend.setItemFont(TEXT);
        chart.addLegend(legend);
        return chart;
    }

    /** Each precision holds over the recall that it adds, so the area under the steps is the average precision. */
    private static XYSeries steps(int key, Curve curve) {
        var series = new XYSeries(key, false, true);
        double recall = 0;
        for (int point = 0; point < curve.points(); point++) {
            if (curve.recall(point) > recall) {
                series.add(recall, curve.precision(point), false);
                recall = curve.recall(point);
                series.add(recall, curve.precision(point), false);
            }
        }
        return series;
    }

    private static NumberAxis axis(String label) {
        var axis = new NumberAxis(label);
        axis.setRange(-0.01, 1.01);
        axis.setTickUnit(new NumberTickUnit(0.2, new DecimalFormat("0.0", new DecimalFormatSymbols(Locale.ROOT))));
        axis.setLabelFont(TEXT);
        axis.setTickLabelFont(TEXT);
        return axis;
    }

    private static BasicStroke dashed(float dash) {
        return new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {dash, 3}, 0);
    }

    /** Keeps both ends: names of one model's runs differ at the end. */
    private static String shorten(String name) {
        int half = LONGEST_NAME / 2 - 1;
        return name.length() <= LONGEST_NAME
                ? name
                : name.substring(0, half) + "..." + name.substring(name.length() - half);
    }
}
