package io.orcaclip.clip;

import io.orcaclip.clip.Table.Column;
import io.orcaclip.clip.internal.batch.RetryManifest;
import io.orcaclip.clip.table.RowCount;
import io.orcaclip.clip.time.Dates;
import io.orcaclip.clip.time.Durations;
import io.orcaclip.clip.time.Timestamps;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Turns the rows of a table into requests. */
final class ManifestFile {
    private static final Column FEED = Column.required(
            "feedSlug", "feed", "node name", "node", "feed name", "slug", "hydrophone", "feed id", "location");
    private static final Column START = Column.required(
            "start",
            "start time",
            "start UTC",
            "start time UTC",
            "begin",
            "timestamp",
            "timestamp UTC",
            "date time",
            "date time UTC",
            "time",
            "time UTC",
            "from",
            "date");
    private static final Column END =
            Column.optional("end", "end time", "end UTC", "end time UTC", "end timestamp", "stop", "stop time", "to");
    private static final Column DURATION =
            Column.optional("duration", "duration s", "duration sec", "duration secs", "duration seconds", "length s");
    private static final Column TEXT =
            Column.optional("text", "comment", "description", "caption", "comments", "note", "notes");
    private static final Column ERROR = Column.optional(RetryManifest.ERROR_COLUMN);

    private static final Pattern NUMBER = Pattern.compile("[\\d.,\\h']+([eE][+-]?\\d+)?");
    /** A duration beside an end is often that end less the start, rounded to the second. */
    private static final Duration ROUNDING = Duration.ofMillis(500);

    private final Table table;
    private final ManifestTimes times;
    private final @Nullable Duration duration;

    private ManifestFile(Table table, @Nullable ZoneId zone, Dates.Order order, @Nullable Duration duration) {
        this.table = table;
        this.times = new ManifestTimes(table, START, END, new Timestamps(zone, order, true), this::unescaped);
        this.duration = duration;
    }

    static Manifest read(
            Path file, @Nullable ZoneId zone, Dates.Order order, @Nullable Duration duration, int maxRows) {
        if (RowCount.surelyExceeds(file, maxRows)) throw tooLong(file, maxRows);
        Table table = Table.read(file, FEED, START, END, DURATION, TEXT, ERROR);
        if (table.rows().size() > maxRows) throw tooLong(file, maxRows);
        if (!table.has(END) && !table.has(DURATION) && duration == null) {
            throw table.headerError("missing column end (or duration, in seconds); add one, or give --duration. The"
                    + " header has " + String.join(", ", table.header()));
        }
        var reader = new ManifestFile(table, zone, order, duration);
        if (duration != null && table.rows().stream().noneMatch(reader::lacksLength)) {
            LoggerFactory.getLogger(Manifest.class)
                    .warn("--duration has no effect: every row of {} has its own end or duration.", file);
        }
        return new Manifest(table.rows().stream().map(reader::row).toList());
    }

    private Manifest.Row row(Table.Row row) {
        Map<String, String> columns = new LinkedHashMap<>();
        try {
            row.others().forEach((name, value) -> columns.put(unescaped(name), unescaped(value)));
        } catch (TableException e) {
            // Its cells cannot be told apart, so they are kept together for the user to sort out.
            return new Manifest.Row(row.line(), null, unreadable(e, List.of("", "", "", "")), row.joined(), Map.of());
        }
        try {
            return new Manifest.Row(row.line(), request(row), null, cell(row, TEXT), columns);
        } catch (IllegalArgumentException e) {
            var unreadable = unreadable(
                    e instanceof TableException ? e : row.error(String.valueOf(e.getMessage())),
                    List.of(cell(row, FEED), cell(row, START), cell(row, END), cell(row, DURATION)));
            return new Manifest.Row(row.line(), null, unreadable, cell(row, TEXT), columns);
        }
    }

    private Manifest.Unreadable unreadable(IllegalArgumentException cause, List<String> cells) {
        return new Manifest.Unreadable(cause, cells, times.isUtc(START), times.isUtc(END));
    }

    private ClipRequest request(Table.Row row) {
        var feed = ClipRequest.feed(required(row, FEED));
        Instant start = times.read(row, START, required(row, START));
        Duration length = cell(row, DURATION).isEmpty() ? null : length(row);
        if (cell(row, END).isEmpty()) {
            if (length == null) length = duration;
            if (length == null)
                throw row.error("the row has neither an end nor a duration; add one, or give --duration");
            return feed.from(start).lasting(length);
        }
        Instant end = times.read(row, END, cell(row, END));
        if (end.equals(start) && cell(row, END).indexOf(':') == cell(row, END).lastIndexOf(':')) {
            throw row.error("start and end are both " + start + "; if a spreadsheet dropped the seconds, format the"
                    + " columns to show them and save it again");
        }
        if (length != null && Duration.between(start, end).minus(length).abs().compareTo(ROUNDING) > 0) {
            throw row.error("end and duration disagree: the duration gives " + start.plus(length) + ", not " + end
                    + "; correct or remove one");
        }
        return feed.from(start).to(end);
    }

    private Duration length(Table.Row row) {
        String text = cell(row, DURATION);
        Duration length =
                NUMBER.matcher(text).matches() ? Durations.ofSeconds(row.decimal(DURATION)) : Durations.parse(text);
        if (length.isNegative() || length.isZero()) {
            throw row.error(table.name(DURATION) + " must be above zero, not " + text);
        }
        return length;
    }

    private boolean lacksLength(Table.Row row) {
        try {
            return cell(row, END).isEmpty() && cell(row, DURATION).isEmpty();
        } catch (TableException unsound) {
            return false;
        }
    }

    private String required(Table.Row row, Column column) {
        String text = cell(row, column);
        if (text.isEmpty()) throw row.error(table.name(column) + " is empty; fill it in, or remove the row");
        return text;
    }

    private String cell(Table.Row row, Column column) {
        return unescaped(row.text(column));
    }

    private String unescaped(String cell) {
        return table.has(ERROR) ? RetryManifest.unescape(cell) : cell;
    }

    private static TableException tooLong(Path file, int maxRows) {
        return new TableException(
                file,
                0,
                "the manifest has more rows than the limit of " + maxRows + "; split it, or raise --max-rows",
                null);
    }
}
