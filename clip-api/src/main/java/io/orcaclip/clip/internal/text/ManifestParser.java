package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Setting;
import io.orcaclip.clip.TableException;
import io.orcaclip.clip.internal.text.CsvReader.Cells;
import io.orcaclip.clip.internal.text.ManifestRow.Unreadable;
import io.orcaclip.hls.Feed;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Reads the rows of a manifest file. */
public final class ManifestParser {
    /** What a spreadsheet shows, and saves, where a formula has failed. */
    private static final Pattern ERROR = Pattern.compile("#(N/A|(DIV/0|NULL|NUM|REF|VALUE|SPILL|CALC)!|NAME\\?)");

    static final String LENGTH_SETTINGS =
            Setting.DURATION.javaName() + ", or " + Setting.BEFORE.javaName() + " and " + Setting.AFTER.javaName();

    private final TextTable table;
    private final ManifestSettings settings;
    private final ManifestColumns columns;
    private final RowWindows windows;
    private final @Nullable Caption caption;

    // Counts of rows, for the warnings.
    private int widened, otherFeeds, ownTexts, captioned, errorCells;

    private ManifestParser(TextTable table, ManifestSettings settings) {
        if (table.rows.size() > settings.maxRows) throw tooLong(table.header.file(), settings.maxRows);
        this.table = table;
        this.settings = settings;
        columns = new ManifestColumns(table, settings);
        if (columns.guarded) table.rows.replaceAll(row -> row.map(RetryManifest::unescape));
        if (!columns.guarded) table.rows.replaceAll(this::withoutErrors);
        windows = new RowWindows(table, columns, settings);
        caption = settings.caption == null ? null : new Caption(settings.caption, table, columns);
        if (lengthColumn() < 0 && settings.duration == null && !settings.widensPoints()) {
            throw table.header.fault("missing column end (or duration, in seconds); add one, name it with"
                    + " " + Setting.COLUMN.javaCall(Manifest.Field.END, "NAME") + ", or give " + LENGTH_SETTINGS
                    + ". The header has "
                    + String.join(", ", table.names));
        }
    }

    /** Reads the whole file, or throws {@link TableException}. */
    public static ManifestParser read(Path file, ManifestSettings settings) {
        if (RowCounter.surelyExceeds(file, settings.maxRows)) throw tooLong(file, settings.maxRows);
        return new ManifestParser(TextTable.read(file, ManifestColumns.wanted(settings)), settings);
    }

    /** Reads the cells of a sheet, or throws {@link TableException}. */
    public static ManifestParser of(Path file, List<List<String>> cells, ManifestSettings settings) {
        return new ManifestParser(TextTable.of(file, cells, ManifestColumns.wanted(settings)), settings);
    }

    /** Reads every row, and logs any warnings. {@code atLine} is given each row with its line. */
    public <T> List<T> rows(BiFunction<Integer, ManifestRow, T> atLine) {
        List<T> rows = table.rows.stream()
                .map(row -> atLine.apply(row.line(), read(row)))
                .toList();
        warn(table.header.file());
        return rows;
    }

    private ManifestRow read(Cells row) {
        Map<String, String> carried = carried(row);
        String text = text(row, carried);
        try {
            return new ManifestRow(request(row), null, text, template(row, text, Labels.in(carried)), carried);
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
            var cause = new TableException(table.header.file(), row.line(), String.valueOf(e.getMessage()));
            return new ManifestRow(
                    null, new Unreadable(cause, asWritten(row), windows.readableTimes(row)), text, "", carried);
        }
    }

    /** Throws {@link IllegalArgumentException} if the row cannot be read. */
    private ClipRequest request(Cells row) {
        String fault = table.misalignment(row);
        if (fault != null) throw new IllegalArgumentException(fault);
        Feed feed = feed(row);
        if (settings.feed != null && !feed.equals(settings.feed)) otherFeeds++;
        if (row.get(columns.start).isEmpty()) throw empty(columns.start);
        Instant start = windows.start(row);
        Instant end = windows.end(row, start);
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

    /** The row's text. If its cells do not line up with the header, all of them, for the user to sort out. */
    private String text(Cells row, Map<String, String> carried) {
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
    private String template(Cells row, String text, String label) {
        return caption == null || text.equals(row.get(columns.text)) ? "" : caption.template(row, feed(row), label);
    }

    /** The other columns. One that the user chose for labels is called "label". */
    private Map<String, String> carried(Cells row) {
        Map<String, String> carried = new LinkedHashMap<>();
        if (table.misalignment(row) != null) return carried;
        boolean chosenLabel = settings.columns.containsKey(Manifest.Field.LABEL);
        if (chosenLabel) carried.put("label", row.get(columns.label));
        table.others(row, columns.notCarried).forEach((name, value) -> {
            String free = columns.guarded ? RetryManifest.unescape(name) : name;
            carried.put(chosenLabel && Header.key(name).equals("label") ? free + "_original" : free, value);
        });
        return carried;
    }

    /** Once all rows are read, logs where a setting did not do what the user may expect. */
    private void warn(Path file) {
        if (columns.feedByValues) {
            log(
                    "The feeds in {} are read from {}, since its cells name hydrophones.",
                    file,
                    columns.name(columns.feed));
        }
        if (columns.offset >= 0 && !windows.addsOffset && lengthColumn() != columns.endOffset) {
            log(
                    "{} is taken as each sound's own time, so {} is not added to it. If it should be, give "
                            + Setting.COLUMN.javaCall(Manifest.Field.OFFSET, "NAME") + ".",
                    columns.name(columns.start),
                    columns.name(columns.offset));
        }
        if (errorCells > 0)
            log("Cells with a spreadsheet's error, such as #N/A, count as empty: {} in {}.", errorCells, file);
        if (settings.duration != null || settings.widensPoints()) {
            String setting = settings.duration != null
                    ? Setting.DURATION.javaName() + " has"
                    : Setting.BEFORE.javaName() + " and " + Setting.AFTER.javaName() + " have";
            if (widened == 0 && table.rows.stream().noneMatch(windows::lacksLength)) {
                log("{} no effect: every row of {} has its own end or duration.", setting, file);
            }
            if (columns.end < 0 && !settings.columns.containsKey(Manifest.Field.START)) {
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
    private List<String> asWritten(Cells row) {
        if (table.misalignment(row) != null) return List.of("", "", "", "");
        String feed =
                row.get(columns.feed).isEmpty() && settings.feed != null ? settings.feed.slug() : row.get(columns.feed);
        return Stream.concat(Stream.of(feed), windows.asWritten(row).stream()).toList();
    }

    /** Says which column was taken for what, and in which zone. */
    public String reading() {
        List<String> parts = new ArrayList<>();
        parts.add(columns.feed < 0 ? "the feed is " + settings.feed : "feed from " + columns.name(columns.feed));
        boolean needsDate = table.rows.stream().anyMatch(row -> TimeParser.isClockAlone(row.get(columns.start)));
        parts.add("start from "
                + (needsDate && !columns.startDates.isEmpty() ? columns.name(columns.startDates.get(0)) + " and " : "")
                + columns.name(columns.start) + ", " + windows.times.describeZone()
                + (windows.addsOffset ? ", plus " + withUnit(columns.offset) : ""));
        int length = lengthColumn();
        if (length >= 0 && length == windows.endColumn) parts.add("end from " + columns.name(length));
        else if (length >= 0)
            parts.add("length from " + (length == columns.endOffset ? columns.name(columns.offset) + " to " : "")
                    + withUnit(length));
        if (columns.text >= 0) parts.add("text from " + columns.name(columns.text));
        Map<String, String> names = new HashMap<>();
        IntStream.range(0, table.names.size())
                .filter(i -> !columns.notCarried.contains(i))
                .forEach(i -> names.put(columns.name(i), columns.name(i)));
        String label = columns.label >= 0
                ? columns.name(columns.label)
                : settings.columns.containsKey(Manifest.Field.LABEL) ? "" : Labels.in(names);
        if (!label.isEmpty()) parts.add("label from " + label);
        return String.join("; ", parts);
    }

    private String withUnit(int column) {
        return columns.name(column) + " in " + (columns.unit(column).isEmpty() ? "seconds" : columns.unit(column));
    }

    private int lengthColumn() {
        return windows.endColumn >= 0
                ? windows.endColumn
                : columns.endOffset >= 0 ? columns.endOffset : columns.duration;
    }

    /** An error in a cell that places the row stays, so that the row fails and no default takes its place. */
    private Cells withoutErrors(Cells row) {
        if (row.values().stream().noneMatch(cell -> cell.startsWith("#"))) return row;
        List<String> cells = new ArrayList<>(row.values());
        List<Integer> placing =
                List.of(columns.feed, columns.start, columns.end, columns.duration, columns.offset, columns.endOffset);
        for (int i = 0; i < cells.size(); i++) {
            if (ERROR.matcher(cells.get(i)).matches() && !placing.contains(i) && !columns.zones.contains(i)) {
                cells.set(i, "");
                errorCells++;
            }
        }
        return new Cells(row.line(), cells, row.badQuote());
    }

    private Feed feed(Cells row) {
        if (!row.get(columns.feed).isEmpty()) return Feed.named(row.get(columns.feed));
        if (settings.feed == null) throw empty(columns.feed);
        return settings.feed;
    }

    private IllegalArgumentException empty(int column) {
        return new IllegalArgumentException(columns.name(column) + " is empty; fill it in, or remove the row");
    }

    private static void log(String format, Object... values) {
        LoggerFactory.getLogger(ManifestParser.class).warn(format, values);
    }

    private static TableException tooLong(Path file, int maxRows) {
        return new TableException(
                file,
                0,
                "the manifest has more rows than the limit of " + maxRows + "; split it, or raise "
                        + Setting.MAX_ROWS.javaName());
    }
}
