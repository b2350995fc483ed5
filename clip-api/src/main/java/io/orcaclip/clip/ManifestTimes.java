package io.orcaclip.clip;

import io.orcaclip.clip.Table.Column;
import io.orcaclip.clip.table.Header;
import io.orcaclip.clip.time.Timestamps;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Reads a row's start and end, with the day and the zone that the table may give elsewhere: in a column of dates, in a
 * column of zones, or in a column's name. Those columns are carried like any other.
 */
record ManifestTimes(Table table, Column start, Column end, Timestamps format, UnaryOperator<String> unescape) {
    private static final List<String> START_DATES = List.of("startdate", "startdateutc", "date", "dateutc");
    private static final List<String> END_DATES = Stream.concat(
                    Stream.of("enddate", "enddateutc"), START_DATES.stream())
            .toList();
    private static final List<String> ZONES = List.of("timezone", "tz");

    /** {@code cell} is the row's text in {@code column}, which is the start or the end. */
    Instant read(Table.Row row, Column column, String cell) {
        Optional<Map.Entry<String, String>> date = Timestamps.isClockAlone(cell)
                ? firstFilled(row, column.equals(end) ? END_DATES : START_DATES)
                : Optional.empty();
        String text = date.map(day -> day.getValue() + " " + cell).orElse(cell);
        try {
            if (isUtc(column)) return format.parse(text, "UTC");
            Instant time = format.parse(
                    text,
                    firstFilled(row, ZONES)
                            .map(zone -> unescape.apply(zone.getValue()))
                            .orElse(""));
            Optional<String> utcBeside = Stream.concat(
                            Stream.of(table.name(start), table.name(end)), date.map(Map.Entry::getKey).stream())
                    .filter(ManifestTimes::saysUtc)
                    .findFirst();
            if (utcBeside.isPresent() && !time.equals(format.parse(text, "UTC"))) {
                throw new IllegalArgumentException("'" + text + "' could be local time, or UTC like the column "
                        + utcBeside.get() + "; add UTC to this column's name, or an offset to the time");
            }
            return time;
        } catch (IllegalArgumentException e) {
            throw row.error(table.name(column) + ": " + e.getMessage());
        }
    }

    boolean isUtc(Column column) {
        return saysUtc(table.name(column));
    }

    private Optional<Map.Entry<String, String>> firstFilled(Table.Row row, List<String> keys) {
        for (String key : keys) {
            for (var other : row.others().entrySet()) {
                if (!other.getValue().isEmpty() && Header.key(other.getKey()).equals(key)) return Optional.of(other);
            }
        }
        return Optional.empty();
    }

    private static boolean saysUtc(String columnName) {
        return Header.key(columnName).endsWith("utc");
    }
}
