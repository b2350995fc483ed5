package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.internal.text.CsvReader.Cells;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a row's start and end, with the day and the zone that the table may give elsewhere: in a column of dates, in a
 * column of zones, or in a column's name.
 */
final class ManifestTimes {
    /** An end's time of day that is before the start's is on the next day, if the row is then no longer than this. */
    private static final Duration LONGEST_OVER_MIDNIGHT = Duration.ofHours(6);
    /** pandas and spreadsheets add this to a date alone. */
    private static final Pattern MIDNIGHT = Pattern.compile("[T ]0?0:00(:00)?$");

    private final TextTable table;
    private final ManifestColumns columns;
    private final ManifestSettings settings;
    private final Map<Integer, TimeParser> parsers = new HashMap<>();

    ManifestTimes(TextTable table, ManifestColumns columns, ManifestSettings settings) {
        this.table = table;
        this.columns = columns;
        this.settings = settings;
    }

    Instant start(Cells row) {
        return read(row, columns.start, firstFilled(row, columns.startDates), false);
    }

    Instant end(Cells row, Instant start) {
        int ownDate = firstFilled(row, columns.endDates);
        int date = ownDate >= 0 ? ownDate : firstFilled(row, columns.startDates);
        Instant end = read(row, columns.end, date, false);
        if (ownDate >= 0 || !end.isBefore(start)) return end;
        Instant nextDay = read(row, columns.end, date, true);
        return nextDay.isAfter(start.plus(LONGEST_OVER_MIDNIGHT)) ? end : nextDay;
    }

    /** A cell with only a time of day takes its day from {@code dateColumn}, or the day after that. */
    private Instant read(Cells row, int column, int dateColumn, boolean dayAfter) {
        String text = row.get(column);
        int date = TimeParser.isClockAlone(text) ? dateColumn : -1;
        TimeParser parser = parsers.computeIfAbsent(date < 0 ? column : date, this::parserFor);
        try {
            if (date >= 0) {
                String day = MIDNIGHT.matcher(row.get(date)).replaceFirst("");
                text = (dayAfter ? Dates.parse(day, parser.order(), day).plusDays(1) : day) + " " + text;
            }
            if (columns.saysUtc(column)) return parser.parse(text, "UTC");
            Instant time = parser.parse(text, row.get(firstFilled(row, columns.zones)));
            int utcColumn = IntStream.of(columns.start, columns.end, date)
                    .filter(columns::saysUtc)
                    .findFirst()
                    .orElse(-1);
            if (utcColumn >= 0 && !time.equals(parser.parse(text, "UTC"))) {
                throw new IllegalArgumentException("'" + text + "' could be local time, or UTC like the column "
                        + columns.name(utcColumn) + "; add UTC to this column's name, or an offset to the time");
            }
            return time;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(columns.name(column) + ": " + e.getMessage(), e);
        }
    }

    /** The order of day and month is the user's, or what the column's dates show, or what the other times show. */
    private TimeParser parserFor(int column) {
        Dates.Order order = settings.order;
        if (order == Dates.Order.UNKNOWN) order = orderShownIn(List.of(column));
        if (order == Dates.Order.UNKNOWN) {
            order = orderShownIn(Stream.of(List.of(columns.start, columns.end), columns.startDates, columns.endDates)
                    .flatMap(List::stream)
                    .toList());
        }
        return new TimeParser(settings.zone, order, true);
    }

    private Dates.Order orderShownIn(List<Integer> dateColumns) {
        return Dates.orderShownBy(table.rows.stream()
                .filter(row -> table.misalignment(row) == null)
                .flatMap(row -> dateColumns.stream().map(row::get)));
    }

    private static int firstFilled(Cells row, List<Integer> columns) {
        return columns.stream().filter(i -> !row.get(i).isEmpty()).findFirst().orElse(-1);
    }
}
