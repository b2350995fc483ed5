package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.internal.text.CsvReader.Cells;
import io.orcaclip.hls.Feed;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Reads the rows of a manifest file. */
public final class ManifestParser {
    private static final Pattern NUMBER = Pattern.compile("[\\d.,\\h']+([eE][+-]?\\d+)?");
    /** A duration beside an end is often the end minus the start, rounded to the second. */
    private static final Duration ROUNDING = Duration.ofMillis(500);

    /** The audio that a row asks for. Whether the times make a valid request is for the API to say. */
    public record Span(Feed feed, Instant start, Instant end) {}

    private final TextTable table;
    private final ManifestColumns columns;
    private final ManifestTimes times;
    private final @Nullable Duration defaultLength;

    /** Reads the whole file, or throws {@link TableFault}. */
    public ManifestParser(Path file, TimeParser timeParser, @Nullable Duration defaultLength, int maxRows)
            throws IOException {
        if (RowCounter.surelyExceeds(file, maxRows)) throw tooLong(maxRows);
        table = new TextTable(file, ManifestColumns.ALL);
        if (table.rows.size() > maxRows) throw tooLong(maxRows);
        columns = new ManifestColumns(table.header);
        times = new ManifestTimes(columns, timeParser);
        this.defaultLength = defaultLength;
        if (columns.error >= 0) table.rows.replaceAll(row -> row.map(FormulaGuard::unescape));
        if (columns.end < 0 && columns.duration < 0 && defaultLength == null) {
            throw new TableFault(
                    table.header.line(),
                    "missing column end (or duration, in seconds); add one, or give Manifest.Reader.duration. The"
                            + " header has " + String.join(", ", table.names));
        }
        if (defaultLength != null && table.rows.stream().noneMatch(this::lacksLength)) {
            LoggerFactory.getLogger(ManifestParser.class)
                    .warn("Manifest.Reader.duration has no effect: every row of {} has its own end or duration.", file);
        }
    }

    public List<Cells> rows() {
        return table.rows;
    }

    /** Throws {@link IllegalArgumentException} if the row cannot be read. */
    public Span span(Cells row) {
        String fault = table.misalignment(row);
        if (fault != null) throw new IllegalArgumentException(fault);
        for (int column : List.of(columns.feed, columns.start)) {
            if (!row.get(column).isEmpty()) continue;
            throw new IllegalArgumentException(columns.name(column) + " is empty; fill it in, or remove the row");
        }
        Feed feed = Feed.named(row.get(columns.feed));
        Instant start = times.read(row, columns.start);
        return new Span(feed, start, end(row, start));
    }

    /** The row's text. If its cells do not line up with the header, all of them, for the user to sort out. */
    public String text(Cells row) {
        return table.misalignment(row) == null
                ? row.get(columns.text)
                : String.join("" + table.header.separator(), row.values());
    }

    public Map<String, String> carried(Cells row) {
        Map<String, String> carried = new LinkedHashMap<>();
        if (table.misalignment(row) != null) return carried;
        table.others(row, columns.used)
                .forEach((name, value) -> carried.put(columns.error < 0 ? name : FormulaGuard.unescape(name), value));
        return carried;
    }

    /** The feed, start, end and duration as the row has them. */
    public List<String> asWritten(Cells row) {
        return columns.used.stream()
                .limit(4)
                .map(i -> table.misalignment(row) == null ? row.get(i) : "")
                .toList();
    }

    public boolean startSaysUtc() {
        return columns.saysUtc(columns.start);
    }

    public boolean endSaysUtc() {
        return columns.saysUtc(columns.end);
    }

    private Instant end(Cells row, Instant start) {
        Duration length = row.get(columns.duration).isEmpty() ? null : length(row);
        String cell = row.get(columns.end);
        if (cell.isEmpty()) {
            if (length != null) return start.plus(length);
            if (defaultLength != null) return start.plus(defaultLength);
            throw new IllegalArgumentException(
                    "the row has neither an end nor a duration; add one, or give Manifest.Reader.duration");
        }
        Instant end = times.read(row, columns.end);
        if (end.equals(start) && cell.indexOf(':') == cell.lastIndexOf(':')) {
            throw new IllegalArgumentException("start and end are both " + start + "; if a spreadsheet dropped the"
                    + " seconds, format the columns to show them and save it again");
        }
        if (length != null && Duration.between(start, end).minus(length).abs().compareTo(ROUNDING) > 0) {
            throw new IllegalArgumentException("end and duration disagree: the duration gives " + start.plus(length)
                    + ", not " + end + "; correct or remove one");
        }
        return end;
    }

    private Duration length(Cells row) {
        String text = row.get(columns.duration);
        String name = columns.name(columns.duration);
        Duration length = NUMBER.matcher(text).matches()
                ? Durations.ofSeconds(table.decimal(row, columns.duration, name))
                : Durations.parse(text);
        if (length.compareTo(Duration.ZERO) > 0) return length;
        throw new IllegalArgumentException(name + " must be above zero, not " + text);
    }

    private boolean lacksLength(Cells row) {
        return row.get(columns.end).isEmpty() && row.get(columns.duration).isEmpty();
    }

    private static TableFault tooLong(int maxRows) {
        return new TableFault(
                0,
                "the manifest has more rows than the limit of " + maxRows + "; split it, or raise"
                        + " Manifest.Reader.maxRows");
    }
}
