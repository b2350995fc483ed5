package io.orcaclip.training.internal.card;

import static io.orcaclip.training.internal.audio.Spectrogram.HEIGHT;
import static io.orcaclip.training.internal.audio.Spectrogram.WIDTH;

import io.orcaclip.training.internal.plan.Sample;
import io.orcaclip.training.internal.plan.Seeded;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Spectrograms of a few samples, in a grid. It has no lettering, which would need fonts that a server may lack. */
public final class ContactSheet {
    static final int COLUMNS = 4;

    private static final int MOST_PICTURES = 12;
    private static final int BORDER = 4;
    private static final byte LIGHTEST = (byte) 255;
    /** From quiet to loud. Each is lighter than the one before, so the picture also works in grey. */
    private static final int[] COLOURS = {0x05051e, 0x3b1470, 0x9c2a7c, 0xe8594f, 0xfcae52, 0xfffdf0};

    private ContactSheet() {}

    /** Takes a sample of each label in turn, so that rare labels show too. */
    public static List<Sample> choose(List<Sample> samples, long seed) {
        Map<String, Integer> countByLabel = new HashMap<>();
        List<Map.Entry<Integer, Sample>> byTurn = new ArrayList<>();
        for (Sample sample : Seeded.shuffled(samples, seed, Sample::key)) {
            int turn = countByLabel.merge(sample.description().label(), 1, Integer::sum);
            if (turn <= MOST_PICTURES) byTurn.add(Map.entry(turn, sample));
        }
        return byTurn.stream()
                .sorted(Map.Entry.comparingByKey())
                .limit(MOST_PICTURES)
                .map(Map.Entry::getValue)
                .sorted(Comparator.comparing(
                                (Sample sample) -> sample.description().label())
                        .thenComparing(Sample.BY_FEED_AND_TIME))
                .toList();
    }

    /** Writes a PNG. Each file holds the pixels of one spectrogram. */
    public static void write(List<Path> pictures, OutputStream out) throws IOException {
        int columns = Math.min(COLUMNS, pictures.size());
        int rows = (pictures.size() + COLUMNS - 1) / COLUMNS;
        var sheet = new BufferedImage(
                BORDER + columns * (WIDTH + BORDER),
                BORDER + rows * (HEIGHT + BORDER),
                BufferedImage.TYPE_BYTE_INDEXED,
                palette());
        Arrays.fill(((DataBufferByte) sheet.getRaster().getDataBuffer()).getData(), LIGHTEST);
        for (int i = 0; i < pictures.size(); i++) {
            int x = BORDER + i % COLUMNS * (WIDTH + BORDER);
            int y = BORDER + i / COLUMNS * (HEIGHT + BORDER);
            sheet.getRaster().setDataElements(x, y, WIDTH, HEIGHT, Files.readAllBytes(pictures.get(i)));
        }
        try (var png = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(sheet, "png", png);
        }
    }

    private static IndexColorModel palette() {
        byte[][] rgb = new byte[3][256];
        for (int level = 0; level < 256; level++) {
            double place = level / 256.0 * (COLOURS.length - 1);
            int below = (int) place;
            for (int part = 0; part < 3; part++) {
                int from = (COLOURS[below] >> (16 - 8 * part)) & 0xff;
                int to = (COLOURS[below + 1] >> (16 - 8 * part)) & 0xff;
                rgb[part][level] = (byte) Math.round(from + (to - from) * (place - below));
            }
        }
        return new IndexColorModel(8, 256, rgb[0], rgb[1], rgb[2]);
    }
}
