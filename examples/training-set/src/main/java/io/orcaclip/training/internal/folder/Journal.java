package io.orcaclip.training.internal.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.orcaclip.training.quality.Flag;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The windows that have been cut, a line each, so that another run need not cut them again. A line that a kill tore is
 * skipped, and audio counts only if it still has its checksum. Thread-safe.
 */
public final class Journal implements Closeable {
    /** Raise this when the quality checks or the encoders change their results. */
    private static final int VERSION = 1;

    private static final Pattern LINE = Pattern.compile("(\\w+)\t([a-z_;]*)\t(\\d{1,18})\t(\\p{XDigit}{8})");

    /** The flags of a window's audio, and the size and checksum of its file. */
    public record Entry(List<Flag> flags, long bytes, int checksum) {}

    private final Path file;
    private final String header;
    private final Map<String, Entry> entries = new TreeMap<>();
    private @Nullable Writer appender;

    /** Entries that were made with other {@code audioSettings} are forgotten. */
    Journal(Path file, String audioSettings) throws IOException {
        this.file = file;
        this.header = "version " + VERSION + ", audio " + audioSettings;
        if (Files.exists(file)) {
            try (var lines = Files.newBufferedReader(file, ISO_8859_1)) {
                if (header.equals(lines.readLine())) read(lines.lines());
            }
        }
    }

    public synchronized Optional<Entry> find(String key) {
        return Optional.ofNullable(entries.get(key));
    }

    public synchronized void add(String key, Entry entry) throws IOException {
        if (appender == null) {
            // Not before now, so that a run that cuts nothing forgets nothing.
            rewrite();
            appender = Files.newBufferedWriter(file, ISO_8859_1, StandardOpenOption.APPEND);
        }
        entries.put(key, entry);
        appender.write(line(key, entry));
        appender.flush();
    }

    /** Ends the journal with these keys alone, in an order that does not depend on how the runs went. */
    synchronized void finish(Set<String> keys) throws IOException {
        close();
        entries.keySet().retainAll(keys);
        rewrite();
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
            entries.put(
                    line.group(1),
                    new Entry(flags, Long.parseLong(line.group(3)), HexFormat.fromHexDigits(line.group(4))));
        });
    }

    private void rewrite() throws IOException {
        Path next = file.resolveSibling(file.getFileName() + ".part");
        try (Writer out = Files.newBufferedWriter(next, ISO_8859_1)) {
            out.write(header + "\n");
            for (Map.Entry<String, Entry> entry : entries.entrySet()) out.write(line(entry.getKey(), entry.getValue()));
        }
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static String line(String key, Entry entry) {
        return key + "\t" + Flag.join(entry.flags) + "\t" + entry.bytes + "\t"
                + HexFormat.of().toHexDigits(entry.checksum) + "\n";
    }
}
