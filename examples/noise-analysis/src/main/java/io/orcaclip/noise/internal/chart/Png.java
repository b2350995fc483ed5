package io.orcaclip.noise.internal.chart;

import io.orcaclip.noise.PlotStyle;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.font.FontRenderContext;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.ui.RectangleInsets;

/** Draws charts into pictures, without a display. */
public final class Png {
    /** The usual width of a picture, in pixels. */
    public static final int WIDTH = 1280;

    private static final int HEIGHT_ALONE = 560;
    private static final int HEIGHT_STACKED = 380;
    private static final int LEAST_HEIGHT = 180;

    private Png() {}

    /** Returns whether Java can draw text here: slim containers often have no fonts. */
    public static boolean hasFonts() {
        try {
            var context = new FontRenderContext(null, true, true);
            return new Font(Font.SANS_SERIF, Font.PLAIN, 12)
                            .getStringBounds("dB", context)
                            .getWidth()
                    > 0;
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            return false;
        }
    }

    /** Fails, naming the remedy, where Java cannot draw text. Call it before building a chart. */
    public static void requireFonts() throws IOException {
        if (!hasFonts()) {
            throw new IOException("Java finds no fonts to label a chart with. Install some (on Debian and Ubuntu:"
                    + " apt-get install fontconfig fonts-dejavu-core libharfbuzz0b).");
        }
    }

    /** Returns the charts drawn one above the other. Java notebooks show such an image inline. */
    public static BufferedImage image(List<JFreeChart> charts, PlotStyle style) {
        var size = style.size().orElse(null);
        int width = size == null ? WIDTH : size.width();
        int height = size != null ? size.height() : charts.size() == 1 ? HEIGHT_ALONE : HEIGHT_STACKED * charts.size();
        if (height < LEAST_HEIGHT * charts.size()) {
            throw new IllegalArgumentException(charts.size() + " stacked charts need a --size at least "
                    + LEAST_HEIGHT * charts.size() + " pixels high, not " + height);
        }
        style.title().ifPresent(title -> ChartTheme.retitle(charts.get(0), title));
        var image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        try {
            if (charts.size() > 1) {
                align(charts, draw(charts, g, width, height));
            }
            draw(charts, g, width, height);
        } finally {
            g.dispose();
        }
        return image;
    }

    /** Returns where each chart's data were drawn. */
    private static List<Rectangle2D> draw(List<JFreeChart> charts, Graphics2D g, int width, int height) {
        var areas = new ArrayList<Rectangle2D>();
        for (int i = 0; i < charts.size(); i++) {
            int top = height * i / charts.size();
            var drawn = new ChartRenderingInfo(null);
            charts.get(i).draw(g, new Rectangle(0, top, width, height * (i + 1) / charts.size() - top), drawn);
            areas.add(drawn.getPlotInfo().getDataArea());
        }
        return areas;
    }

    /** Gives stacked charts the same left and right edge, although their labels and colour bars differ in width. */
    private static void align(List<JFreeChart> charts, List<Rectangle2D> areas) {
        double left = areas.stream().mapToDouble(Rectangle2D::getMinX).max().orElseThrow();
        double right = areas.stream().mapToDouble(Rectangle2D::getMaxX).min().orElseThrow();
        for (int i = 0; i < charts.size(); i++) {
            RectangleInsets own = charts.get(i).getPlot().getInsets();
            charts.get(i)
                    .getPlot()
                    .setInsets(new RectangleInsets(
                            own.getTop(),
                            own.getLeft() + left - areas.get(i).getMinX(),
                            own.getBottom(),
                            own.getRight() + areas.get(i).getMaxX() - right));
        }
    }

    /** Writes a picture to {@code file}, making its folder if need be. */
    public static void write(Path file, BufferedImage picture) throws IOException {
        byte[] png = ChartUtils.encodeAsPNG(picture);
        Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        Files.write(file, png);
    }
}
