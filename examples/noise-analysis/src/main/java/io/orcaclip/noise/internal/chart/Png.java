package io.orcaclip.noise.internal.chart;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;

/** Draws charts into pictures, without a display. */
public final class Png {
    /** The width of every picture, in pixels. */
    public static final int WIDTH = 1280;

    private static final int HEIGHT_ALONE = 560;
    private static final int HEIGHT_STACKED = 380;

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
    public static BufferedImage image(List<JFreeChart> charts) {
        int height = charts.size() == 1 ? HEIGHT_ALONE : HEIGHT_STACKED;
        var image = new BufferedImage(WIDTH, height * charts.size(), BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        try {
            for (int i = 0; i < charts.size(); i++) {
                charts.get(i).draw(g, new Rectangle(0, i * height, WIDTH, height));
            }
        } finally {
            g.dispose();
        }
        return image;
    }

    /** Writes the charts, one above the other, to {@code file}, making its folder if need be. */
    public static void write(Path file, JFreeChart... charts) throws IOException {
        write(file, List.of(image(List.of(charts))));
    }

    /** Writes pictures from {@link #image}, one above the other, to {@code file}, making its folder if need be. */
    public static void write(Path file, List<BufferedImage> pictures) throws IOException {
        int height = pictures.stream().mapToInt(BufferedImage::getHeight).sum();
        var sheet = new BufferedImage(WIDTH, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D g = sheet.createGraphics();
        for (BufferedImage picture : pictures) {
            g.drawImage(picture, 0, 0, null);
            g.translate(0, picture.getHeight());
        }
        g.dispose();
        byte[] png = ChartUtils.encodeAsPNG(sheet);
        Path folder = file.toAbsolutePath().getParent();
        if (folder != null) {
            Files.createDirectories(folder);
        }
        Files.write(file, png);
    }
}
