package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Setting;
import io.orcaclip.clip.internal.text.CsvReader.Cells;
import io.orcaclip.hls.Feed;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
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

    static final String LENGTH_SETTINGS =
            Setting.DURATION.javaName() + ", or " + Setting.BEFORE.javaName() + " and " + Setting.AFTER.javaName();

    private final TextTable table;
    private final ManifestSettings settings;
    private final ManifestColumns columns;
    private final ManifestTimes times;
    private final @Nullable Caption caption;

    // Counts of rows, for the warnings.
    private int widened, otherFeeds, ownTexts, captioned;

    private ManifestParser(TextTable table, ManifestSettings settings) {
        if (table.rows.size() > settings.maxRows) throw tooLong(settings.maxRows);
        this.table = table;
        this.settings = settings;
        columns = new ManifestColumns(table, settings);
        if (columns.guarded) table.rows.replaceAll(row -> row.map(FormulaGuard::unescape));
        times = new ManifestTimes(table, columns, settings);
        caption = settings.caption == null ? null : new Caption(settings.caption, table, columns);
        if (columns.end < 0 && columns.duration < 0 && settings.duration == null && !settings.widensPoints()) {
            throw new TableFault(
                    table.header.line(),
                    "missing column end (or duration, in seconds); add one, name it with"
                            + " " + Setting.COLUMN.javaCall(Manifest.Field.END, "NAME") + ", or give " + LENGTH_SETTINGS
                            + ". The header has "
                            + String.join(", ", table.names));
        }
    }

    /** Reads the whole file, or throws {@link TableFault}. */
    public static ManifestParser read(Path file, ManifestSettings settings) throws IOException {
        if (RowCounter.surelyExceeds(file, settings.maxRows)) throw tooLong(settings.maxRows);
        return new ManifestParser(TextTable.read(file, ManifestColumns.wanted(settings)), settings);
    }

    /** Reads the cells of a sheet, or throws {@link TableFault}. */
    public static ManifestParser of(List<List<String>> cells, ManifestSettings settings) {
        return new ManifestParser(TextTable.of(cells, ManifestColumns.wanted(settings)), settings);
    }

    public List<Cells> rows() {
        return table.rows;
    }

    /** Throws {@link IllegalArgumentException} if the row cannot be read. */
    public ClipRequest request(Cells row) {
        String fault = table.misalignment(row);
        if (fault != null) throw new IllegalArgumentException(fault);
        Feed feed = feed(row);
        if (settings.feed != null && !feed.equals(settings.feed)) otherFeeds++;
        if (row.get(columns.start).isEmpty()) throw empty(columns.start);
        Instant start = times.start(row);
        Instant end = ownEnd(row, start);
        var audio = ClipRequest.feed(feed);
        if (end != null && !(end.equals(start) && settings.widensPoints()))
            return audio.from(start).to(end);
        widened++;
        if (settings.duration != null) return audio.from(start).to(start.plus(settings.duration));
        if (settings.widensPoints())
            return audio.from(start.minus(settings.before)).to(start.plus(settings.after));
        throw new IllegalArgumentException(
                "the row has neither an end nor a duration; add one, or give " + LENGTH_SETTINGS);
    }

    /** As much as can be read of the start and the end of a row that has no {@link #request}. */
    public List<Instant> readableTimes(Cells row) {
        List<Instant> found = new ArrayList<>();
        try {
            found.add(times.start(row));
            if (!row.get(columns.duration).isEmpty()) found.add(found.get(0).plus(length(row)));
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException reportedWithTheRow) {
            // The end may still be readable.
        }
        try {
            if (columns.end >= 0) found.add(times.end(row, found.isEmpty() ? Instant.EPOCH : found.get(0)));
        } catch (IllegalArgumentException | DateTimeException reportedWithTheRow) {
            // Only what was found so far is known.
        }
        return List.copyOf(found);
    }

    /** The row's text. If its cells do not line up with the header, all of them, for the user to sort out. */
    public String text(Cells row, Map<String, String> carried) {
        if (table.misalignment(row) != null) return String.join("" + table.header.separator(), row.values());
        if (caption == null) return row.get(columns.text);
        Feed feed;
        try {
            feed = feed(row);
        } catch (IllegalArgumentException reportedWithTheRow) {
            feed = null;
        }
        String label = Labels.in(carried);
        String text = caption.apply(row, feed, label);
        if (caption.keeps(row.get(columns.text), label)) ownTexts++;
        else if (!text.equals(row.get(columns.text))) captioned++;
        return text;
    }

    /** How a readable row's text was made from its label, as {@link Caption#template} gives it. */
    public String template(Cells row, String text, String label) {
        return caption == null || text.equals(row.get(columns.text)) ? "" : caption.template(row, feed(row), label);
    }

    /** The other columns. One that the user chose for labels is called "label". */
    public Map<String, String> carried(Cells row) {
        Map<String, String> carried = new LinkedHashMap<>();
        if (table.misalignment(row) != null) return carried;
        boolean chosenLabel = settings.columns.containsKey("LABEL");
        if (chosenLabel) carried.put("label", row.get(columns.label));
        table.others(row, columns.notCarried).forEach((name, value) -> {
            String free = columns.guarded ? FormulaGuard.unescape(name) : name;
            carried.put(chosenLabel && Header.key(name).equals("label") ? free + "_original" : free, value);
        });
        return carried;
    }

    /** Once all rows are read, logs where a setting did not do what the user may expect. */
    public void warn(Path file) {
        if (settings.duration != null || settings.widensPoints()) {
            String setting = settings.duration != null
                    ? Setting.DURATION.javaName() + " has"
                    : Setting.BEFORE.javaName() + " and " + Setting.AFTER.javaName() + " have";
            if (widened == 0 && table.rows.stream().noneMatch(this::lacksLength)) {
                log("{} no effect: every row of {} has its own end or duration.", setting, file);
            }
            if (columns.end < 0 && !settings.columns.containsKey("START")) {
                columns.otherStart()
                        .ifPresent(other -> log(
                                "The rows' times are read from {}. If {} is their start, give "
                                        + Setting.COLUMN.javaCall(Manifest.Field.START, "NAME") + ".",
                                columns.name(columns.start),
                                other));
            }
        }
        if (otherFeeds > 0) {
            log(
                    "Rows that name another feed than " + Setting.FEED.javaName() + " keep their own: {} in {}.",
                    otherFeeds,
                    file);
        }
        if (ownTexts > 0) {
            log(
                    "Rows with a text keep it: {} in {}. To caption them too, use {text} in "
                            + Setting.CAPTION.javaName() + ", or give" + " "
                            + Setting.COLUMN.javaCall(Manifest.Field.TEXT, "\"\"") + ".",
                    ownTexts,
                    file);
        }
        int lacking = table.rows.size() - ownTexts - captioned;
        if (caption != null && lacking > 0) {
            log(
                    "Rows get no caption if a column in " + Setting.CAPTION.javaName() + " is empty: {} in {}.",
                    lacking,
                    file);
        }
    }

    /** The feed, start, end and duration as the row has them. */
    public List<String> asWritten(Cells row) {
        if (table.misalignment(row) != null) return List.of("", "", "", "");
        String feed =
                row.get(columns.feed).isEmpty() && settings.feed != null ? settings.feed.slug() : row.get(columns.feed);
        return List.of(feed, row.get(columns.start), row.get(columns.end), row.get(columns.duration));
    }

    public boolean startSaysUtc() {
        return columns.saysUtc(columns.start);
    }

    public boolean endSaysUtc() {
        return columns.saysUtc(columns.end);
    }

    private Feed feed(Cells row) {
        if (!row.get(columns.feed).isEmpty()) return Feed.named(row.get(columns.feed));
        if (settings.feed == null) throw empty(columns.feed);
        return settings.feed;
    }

    /** The end that the row gives, as a time or a duration; null if it gives neither. */
    private @Nullable Instant ownEnd(Cells row, Instant start) {
        Duration length = row.get(columns.duration).isEmpty() ? null : length(row);
        String cell = row.get(columns.end);
        if (cell.isEmpty()) return length == null ? null : start.plus(length);
        Instant end = times.end(row, start);
        boolean hasSeconds = cell.indexOf(':') != cell.lastIndexOf(':');
        if (end.equals(start) && !hasSeconds && (cell.contains(":") || !settings.widensPoints())) {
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
        if (!length.isNegative() && (!length.isZero() || settings.widensPoints())) return length;
        throw new IllegalArgumentException(name + " must be above zero, not " + text);
    }

    private boolean lacksLength(Cells row) {
        return row.get(columns.end).isEmpty() && row.get(columns.duration).isEmpty();
    }

    private IllegalArgumentException empty(int column) {
        return new IllegalArgumentException(columns.name(column) + " is empty; fill it in, or remove the row");
    }

    private static void log(String format, Object... values) {
        LoggerFactory.getLogger(ManifestParser.class).warn(format, values);
    }

    private static TableFault tooLong(int maxRows) {
        return new TableFault(
                0,
                "the manifest has more rows than the limit of " + maxRows + "; split it, or raise" + " "
                        + Setting.MAX_ROWS.javaName());
    }
}
