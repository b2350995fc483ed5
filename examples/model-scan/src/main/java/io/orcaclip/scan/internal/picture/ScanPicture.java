package io.orcaclip.scan.internal.picture;

import io.orcaclip.hls.Feed;
import io.orcaclip.scan.internal.store.FeedHour;
import io.orcaclip.scan.internal.store.ScanStore;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A feed's picture: a panel for each class, with days down and hours across. Unheard time fills its share of a cell. */
public final class ScanPicture {
    private static final Logger LOG = LoggerFactory.getLogger(ScanPicture.class);
    private static final int CELL_WIDTH = 3;
    private static final int LEFT = 100;
    private static final int PLOT_WIDTH = DayGrid.CELLS * CELL_WIDTH;
    private static final int ABOVE = 44;
    private static final int BELOW = 48;
    private static final int LINE = 16;
    private static final Color GAP = new Color(0xB0B0B0);
    private static final Color DEAD = new Color(0xE6007E);
    /** From dark blue to yellow, evenly brighter. */
    private static final int[] SCALE = {0x14245C, 0x1F6A8E, 0x2FA884, 0x9BD440, 0xFDE725};

    private final DayGrid grid;
    private final int rowHeight;
    private final int panelHeight;
    private final BufferedImage image;
    private final Graphics2D canvas;

    private ScanPicture(DayGrid grid) {
        this.grid = grid;
        this.rowHeight = Math.max(2, Math.min(60, 720 / grid.days.size()));
        this.panelHeight = ABOVE + rowHeight * grid.days.size() + BELOW;
        this.image = new BufferedImage(
                LEFT + PLOT_WIDTH + 24, panelHeight * Math.max(1, grid.classes.length), BufferedImage.TYPE_3BYTE_BGR);
        this.canvas = image.createGraphics();
        canvas.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        fill(Color.WHITE, 0, 0, image.getWidth(), image.getHeight());
    }

    /** Writes {@code <feed>.png} for each feed. The scan is done by then, so a failure to draw is only a warning. */
    public static void drawAll(Path folder, ScanStore store, List<Feed> feeds) throws IOException {
        List<FeedHour> hours = ScanStore.hoursIn(folder);
        for (Feed feed : feeds) {
            String name = feed.slug() + ".png";
            try {
                var grid = new DayGrid(
                        store,
                        hours.stream().filter(hour -> hour.feed().equals(feed)).toList());
                if (!grid.days.isEmpty()) {
                    BufferedImage image =
                            new ScanPicture(grid).draw(feed, store.settings().classes());
                    store.files().write(name, out -> ImageIO.write(image, "png", out));
                }
            } catch (ScanStore.DamagedException e) {
                LOG.warn("{} is not drawn: {}", name, e.getMessage());
            } catch (RuntimeException | LinkageError | InternalError e) {
                LOG.warn(
                        "{} is not drawn ({}). Java needs fonts: on Debian or Ubuntu, install fontconfig,"
                                + " fonts-dejavu-core and libharfbuzz0b.",
                        name,
                        e.toString());
            }
        }
    }

    private BufferedImage draw(Feed feed, List<String> names) {
        if (grid.classes.length == 0) {
            drawPanel(feed.slug() + ": what was heard (the model gives no scores)", -1);
        }
        for (int panel = 0; panel < grid.classes.length; panel++) {
            drawPanel(
                    feed.slug() + ": highest score of '" + names.get(grid.classes[panel]) + "' in five minutes", panel);
            canvas.translate(0, panelHeight);
        }
        canvas.dispose();
        return image;
    }

    /** The panel is an index into the grid's classes, or -1 if there are none. */
    private void drawPanel(String title, int panel) {
        DoubleSummaryStatistics range = grid.days.values().stream()
                .flatMap(Arrays::stream)
                .filter(cell -> panel >= 0 && cell.heard > 0)
                .mapToDouble(cell -> cell.highest[panel])
                .summaryStatistics();
        boolean isProbability = range.getMin() >= 0 && range.getMax() <= 1;
        double low = isProbability ? 0 : range.getMin();
        double high = isProbability ? 1 : Math.max(range.getMax(), low + 1e-6);
        canvas.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 14));
        text(title, LEFT, ABOVE - 22);
        canvas.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
        int y = ABOVE;
        int nextLabel = 0;
        for (var day : grid.days.entrySet()) {
            for (int i = 0; i < DayGrid.CELLS; i++) {
                DayGrid.Cell cell = day.getValue()[i];
                double share = panel < 0 || cell.heard == 0 ? 0 : (cell.highest[panel] - low) / (high - low);
                drawCell(cell, colour(share), LEFT + i * CELL_WIDTH, y);
            }
            nextLabel = y < nextLabel ? nextLabel : drawDate(day.getKey(), y);
            y += rowHeight;
        }
        for (int hour = 0; hour <= 24; hour += 2) {
            int x = LEFT + hour * PLOT_WIDTH / 24;
            fill(Color.DARK_GRAY, x, y, 1, 4);
            text(hour == 0 ? "00 UTC" : String.format(Locale.ROOT, "%02d", hour), x - 7, y + LINE);
        }
        canvas.drawRect(LEFT - 1, ABOVE - 1, PLOT_WIDTH + 1, y - ABOVE + 1);
        drawLegend(panel >= 0, low, high, y + 2 * LINE + 8);
    }

    /** Returns where there is room for the next date. */
    private int drawDate(LocalDate day, int y) {
        text(day.toString(), 14, y + rowHeight / 2 + 5);
        return y + LINE + 4;
    }

    /** Any unheard window takes at least a pixel, and so does any that was heard. */
    private void drawCell(DayGrid.Cell cell, Color score, int x, int y) {
        if (cell.windows() == 0) {
            return;
        }
        int room = cell.heard > 0 ? rowHeight - 1 : rowHeight;
        int unheard = (int) Math.ceil((double) room * (cell.gap + cell.dead) / cell.windows());
        int dead = cell.dead == 0 ? 0 : (int) Math.ceil((double) unheard * cell.dead / (cell.gap + cell.dead));
        fill(score, x, y, CELL_WIDTH, rowHeight - unheard);
        fill(GAP, x, y + rowHeight - unheard, CELL_WIDTH, unheard - dead);
        fill(DEAD, x, y + rowHeight - dead, CELL_WIDTH, dead);
    }

    private void drawLegend(boolean hasScores, double low, double high, int y) {
        if (hasScores) {
            text(String.format(Locale.ROOT, "%.3g", low), LEFT, y);
            for (int i = 0; i < 200; i++) {
                fill(colour(i / 199.0), LEFT + 50 + i, y - 11, 1, 12);
            }
            text(String.format(Locale.ROOT, "%.3g", high), LEFT + 258, y);
        } else {
            drawKey(colour(0), "heard", LEFT + 310, y);
        }
        drawKey(GAP, "no audio", LEFT + 420, y);
        drawKey(DEAD, "silence or hum", LEFT + 550, y);
        drawKey(Color.WHITE, "not scanned", LEFT + 720, y);
    }

    private void drawKey(Color colour, String meaning, int x, int y) {
        fill(colour, x, y - 11, 12, 12);
        text(meaning, x + 18, y);
        canvas.drawRect(x, y - 11, 12, 12);
    }

    private static Color colour(double share) {
        double place = share * (SCALE.length - 1);
        int below = Math.min((int) place, SCALE.length - 2);
        float[] mixed = new Color(SCALE[below]).getRGBColorComponents(null);
        float[] above = new Color(SCALE[below + 1]).getRGBColorComponents(null);
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] += (float) ((above[i] - mixed[i]) * (place - below));
        }
        return new Color(mixed[0], mixed[1], mixed[2]);
    }

    private void fill(Color colour, int x, int y, int width, int height) {
        canvas.setColor(colour);
        canvas.fillRect(x, y, width, height);
    }

    private void text(String text, int x, int y) {
        canvas.setColor(Color.DARK_GRAY);
        canvas.drawString(text, x, y);
    }
}
