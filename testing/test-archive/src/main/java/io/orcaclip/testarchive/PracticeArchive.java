package io.orcaclip.testarchive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * An archive for trying scans and searches: {@link PracticeSounds} from 10:00 UTC on several days. Beside it,
 * {@code truth.csv} lists every sound, and {@code calls.csv} the first ten calls.
 */
public final class PracticeArchive {
    public static final Instant START = Instant.parse("2025-09-12T10:00:00Z");
    private static final String HEADER = "feedSlug,start,end,label";
    /** Half a node's rate, which halves the time to encode. */
    private static final int RATE = 24_000;

    private PracticeArchive() {}

    /** Writes so many seconds, a multiple of ten, on each of so many days. */
    public static void write(Path root, long seed, int days, int seconds) throws IOException {
        List<String> rows = new ArrayList<>();
        for (int day = 0; day < days; day++) {
            var sounds = new PracticeSounds(seed * 1000 + day);
            Instant start = START.plus(Duration.ofDays(day));
            Recording.of(sounds, seconds, 1, RATE, false)
                    .writeFolder(root, "rpi_orcasound_lab", start.getEpochSecond() - 2, Form.LEGACY);
            for (int slot = 0; slot < seconds / PracticeSounds.SLOT_SECONDS; slot++) {
                PracticeSounds.Sound sound = sounds.sound(slot);
                Instant from = start.plusMillis(Math.round(1000 * sound.start()));
                Instant to = from.plusMillis(Math.round(1000 * sound.length()));
                rows.add("orcasound_lab," + from + "," + to + "," + sound.label());
            }
        }
        writeTable(root.resolve("truth.csv"), rows.stream());
        writeTable(
                root.resolve("calls.csv"),
                rows.stream().filter(row -> row.endsWith(",orca")).limit(10));
    }

    private static void writeTable(Path file, Stream<String> rows) throws IOException {
        Files.write(file, Stream.concat(Stream.of(HEADER), rows).toList());
    }
}
