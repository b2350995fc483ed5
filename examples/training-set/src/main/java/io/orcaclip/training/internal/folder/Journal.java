package io.orcaclip.training.internal.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.orcaclip.cli.AtomicFile;
import io.orcaclip.training.quality.Flag;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The windows that have been cut, a line each, so that another run need not cut them again. A line that a kill tore is
 * skipped. Thread-safe.
 */
public final class Journal implements Closeable {
    /** Raise this when the quality checks or the encoders change their results. */
    private static final int VERSION = 1;

    private static final String PADDED = "padded";
    private static final Pattern LINE = Pattern.compile("(\\w+)\t([a-z_;]*)\t(\\d{1,18})\t(\\p{XDigit}{8})");

    /**
     * The flags of a window's audio, and the size and checksum of its file.
     *
     * @param padded whether zeros complete it, because its recording had just ended
     */
    public record Entry(List<Flag> flags, boolean padded, long bytes, int checksum) {
        /** Segments can arrive late, and would then take the place of any zeros. */
        boolean isFinal() {
            return !padded && !flags.contains(Flag.GAP);
        }
    }

    private final Path file;
    private final String audioSettings;
    private final Map<String, Entry> entries = new HashMap<>();
    private @Nullable Writer appender;

    /** Entries that were made with other {@code audioSettings} are forgotten. */
    Journal(Path file, String audioSettings) throws IOException {
        this.file = file;
        this.audioSettings = audioSettings;
        if (Files.exists(file)) {
            try (var lines = Files.newBufferedReader(file, ISO_8859_1)) {
                if (header(audioSettings).equals(lines.readLine())) read(lines.lines());
            }
        }
    }

    static void write(String audioSettings, Map<String, Entry> entries, OutputStream out) throws IOException {
        out.write((header(audioSettings) + "\n").getBytes(ISO_8859_1));
        for (Map.Entry<String, Entry> entry : entries.entrySet()) {
            out.write(line(entry.getKey(), entry.getValue()).getBytes(ISO_8859_1));
        }
    }

    /** Returns what the file said when it was opened. */
    Optional<Entry> find(String key) {
        return Optional.ofNullable(entries.get(key));
    }

    synchronized void add(String key, Entry entry) throws IOException {
        if (appender == null) {
            // Not before now, so that a run that cuts nothing forgets nothing.
            AtomicFile.write(file, out -> write(audioSettings, entries, out));
            appender = Files.newBufferedWriter(file, ISO_8859_1, StandardOpenOption.APPEND);
        }
        appender.write(line(key, entry));
        appender.flush();
    }

    @Override
    public synchronized void close() throws IOException {
        if (appender != null) appender.close();
    }

    private void read(Stream<String> lines) {
        lines.map(LINE::matcher).filter(Matcher::matches).forEach(line -> {
            List<String> names = List.of(line.group(2).split(";", -1));
            List<Flag> flags = Arrays.stream(Flag.values())
                    .filter(flag -> names.contains(flag.toString()))
                    .toList();
            long bytes = Long.parseLong(line.group(3));
            entries.put(
                    line.group(1),
                    new Entry(flags, names.contains(PADDED), bytes, HexFormat.fromHexDigits(line.group(4))));
        });
    }

    private static String header(String audioSettings) {
        return "version " + VERSION + ", audio " + audioSettings;
    }

    private static String line(String key, Entry entry) {
        return key + "\t" + Flag.join(entry.flags) + (entry.padded ? ";" + PADDED : "") + "\t" + entry.bytes + "\t"
                + HexFormat.of().toHexDigits(entry.checksum) + "\n";
    }
}
