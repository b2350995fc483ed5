package io.orcaclip.training.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Refuses work that the heap cannot hold, before it starts. A heap that is nearly large enough fails only after minutes
 * of collecting garbage. The sizes are generous estimates.
 */
public final class Heap {
    private static final long BYTES_PER_LINE_READ = 900;
    private static final long BYTES_OF_A_ZIPPED_ROW = 20;
    private static final long COPIES_OF_A_FILE = 6;
    private static final long BYTES_PER_ROW = 400;
    private static final long BYTES_PER_SAMPLE = 450;
    private static final long BYTES_PER_SAMPLE_WRITTEN = 700;
    /** The rest is the collector's room to work, and the audio that is being cut. */
    private static final double USABLE_SHARE = 0.8;

    private Heap() {}

    /** Throws {@link IllegalArgumentException} unless a file with a row on each line, or a workbook, can be read. */
    public static void requireRoomToRead(Path file) throws IOException {
        // No row with a time is shorter than ten bytes, so a small file need not be counted.
        if (!Files.isRegularFile(file) || Files.size(file) * BYTES_PER_LINE_READ / 10 < usable() / 2) return;
        long rows = file.toString().endsWith(".xlsx") ? Files.size(file) / BYTES_OF_A_ZIPPED_ROW : lines(file);
        require(rows * BYTES_PER_LINE_READ + COPIES_OF_A_FILE * Files.size(file), "The rows of " + file);
    }

    /** Throws {@link IllegalArgumentException} unless so many planned samples can also be cut and packed. */
    public static void requireRoomToWrite(long samples) {
        require(samples * BYTES_PER_SAMPLE_WRITTEN, samples + " samples");
    }

    /** Throws {@link IllegalArgumentException} unless so many more rows and samples fit. */
    public static void requireRoomFor(long rows, long samples) {
        require(rows * BYTES_PER_ROW + samples * BYTES_PER_SAMPLE, rows > 0 ? rows + " rows" : samples + " samples");
    }

    private static void require(long bytes, String what) {
        if (used() + bytes <= usable() || bytes < usable() / 100) return;
        System.gc();
        if (used() + bytes <= usable()) return;
        // What comes after this step needs memory too.
        long gigabytes = 1 + ((2 * (used() + bytes)) >> 30);
        throw new IllegalArgumentException(what + " need more memory than the heap of "
                + (Runtime.getRuntime().maxMemory() >> 20) + " MB. Run it again with JAVA_OPTS=-Xmx" + gigabytes
                + "g in the environment.");
    }

    private static long lines(Path file) throws IOException {
        try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1)) {
            return in.lines().count();
        }
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static long usable() {
        return (long) (USABLE_SHARE * Runtime.getRuntime().maxMemory());
    }
}
