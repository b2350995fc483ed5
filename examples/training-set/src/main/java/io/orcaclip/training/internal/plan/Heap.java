package io.orcaclip.training.internal.plan;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Refuses work that the heap cannot hold, before it starts. A heap that is nearly large enough fails only after minutes
 * of collecting garbage. The sizes are measured ones, rounded up.
 */
public final class Heap {
    private static final long BYTES_PER_LINE_READ = 900;
    private static final long COPIES_OF_A_FILE = 6;
    private static final long BYTES_PER_ROW = 400;
    private static final long BYTES_PER_SAMPLE = 450;
    /** The rest is the collector's room to work, and the audio that is being cut. */
    private static final double USABLE_SHARE = 0.8;

    private Heap() {}

    /** Throws {@link IllegalArgumentException} unless a list in a text file can be read and planned. */
    public static void requireRoomToRead(Path file) throws IOException {
        // No line with a time is shorter than ten bytes, so a small file need not be counted.
        if (!Files.isRegularFile(file) || Files.size(file) * BYTES_PER_LINE_READ / 10 < usable() / 2) return;
        long lines = 0;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] buffer = new byte[1 << 16];
            for (int length = in.read(buffer); length > 0; length = in.read(buffer)) {
                for (int i = 0; i < length; i++) {
                    if (buffer[i] == '\n') lines++;
                }
            }
        }
        require(
                lines * BYTES_PER_LINE_READ + COPIES_OF_A_FILE * Files.size(file),
                "The " + lines + " lines of " + file);
    }

    /** Throws {@link IllegalArgumentException} unless so many more rows and samples fit. */
    static void requireRoomFor(long rows, long samples) {
        require(rows * BYTES_PER_ROW + samples * BYTES_PER_SAMPLE, rows > 0 ? rows + " rows" : samples + " samples");
    }

    private static void require(long bytes, String what) {
        if (used() + bytes <= usable() || bytes < usable() / 100) return;
        System.gc();
        if (used() + bytes <= usable()) return;
        // What comes after this step needs memory too.
        long gigabytes = 1 + (2 * (used() + bytes) >> 30);
        throw new IllegalArgumentException(what + " need more memory than the heap of "
                + (Runtime.getRuntime().maxMemory() >> 20) + " MB. Run it again with JAVA_OPTS=-Xmx" + gigabytes
                + "g in the environment.");
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static long usable() {
        return (long) (USABLE_SHARE * Runtime.getRuntime().maxMemory());
    }
}
