package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.internal.text.CsvReader.Cells;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
    /** What each column's name says. */
    private final List<String> namedZones;

    private final String titleZone;

    ManifestTimes(TextTable table, ManifestColumns columns, ManifestSettings settings) {
        this.table = table;
        this.columns = columns;
        this.settings = settings;
        namedZones =
                table.names.stream().map(HeaderWords::zone).map(this::settled).toList();
        List<String> inTitle = table.title.stream()
                .filter(line -> line.matches("(?i).*\\b(times|time ?zone)\\b.*"))
                .map(HeaderWords::zone)
                .filter(zone -> !zone.isEmpty())
                .toList();
        titleZone = inTitle.size() == 1 ? settled(inTitle.get(0)) : "";
    }

    /** Says in which zone a start that names none is read. */
    String describeZone() {
        if (!namedZone(columns.start).isEmpty())
            return "in " + spelled(namedZone(columns.start)) + ", as its name says";
        if (!columns.zones.isEmpty()) return "in the zone that " + columns.name(columns.zones.get(0)) + " gives";
        String stated = columns.startDates.stream()
                .map(this::namedZone)
                .filter(zone -> !zone.isEmpty())
                .findFirst()
                .orElse(titleZone);
        if (!stated.isEmpty()) return "in " + spelled(stated) + ", as the list says";
        return settings.zone == null
                ? "in each time's own zone"
                : "in " + settings.zone + " unless a time names its zone";
    }

    /** A cell that needs no header to say its zone. */
    String withZone(Cells row, int column) {
        String cell = row.get(column);
        String zone = namedZone(column).isEmpty() ? titleZone : namedZone(column);
        return cell.isEmpty() || zone.isEmpty() || cell.matches("\\d{10,}|.*\\d(Z|:\\d\\d[+-][\\d:]+| ?[A-Z]{3})")
                ? cell
                : cell + " " + zone;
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
                if (day.matches("[3-7]\\d{4}"))
                    day = TimeParser.SPREADSHEET_DAY_ZERO
                            .toLocalDate()
                            .plusDays(Long.parseLong(day))
                            .toString();
                text = (dayAfter ? Dates.parse(day, parser.order(), day).plusDays(1) : day) + " " + text;
            }
            if (!namedZone(column).isEmpty()) return parser.parse(text, namedZone(column));
            // A column of zones may give hours, such as -7 or 9.0.
            String rowZone = row.get(firstFilled(row, columns.zones))
                    .replaceFirst("\\.0$", "")
                    .replaceFirst("^(?=\\d)", "+");
            String stated = Stream.of(rowZone, titleZone, settings.zone == null ? namedZone(date) : "")
                    .filter(zone -> !zone.isEmpty())
                    .findFirst()
                    .orElse("");
            Instant time = parser.parse(text, stated);
            for (int other : List.of(columns.start, columns.end, date)) {
                if (!namedZone(other).isEmpty() && !time.equals(parser.parse(text, namedZone(other)))) {
                    String zone = spelled(namedZone(other));
                    throw new IllegalArgumentException(
                            "'" + text + "' could be local time, or " + zone + " like the column " + columns.name(other)
                                    + "; add " + zone + " to this column's name, or an offset to the time");
                }
            }
            return time;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(columns.name(column) + ": " + e.getMessage(), e);
        }
    }

    private String namedZone(int column) {
        return column < 0 ? "" : namedZones.get(column);
    }

    /** An abbreviation such as PST or EST stands for the user's zone, with its daylight saving, if it is one of that zone's. */
    private String settled(String stated) {
        ZoneId own = settings.zone;
        if (own == null || !stated.matches("[A-Z]+T") || stated.equals("GMT")) return stated;
        TimeZone names = TimeZone.getTimeZone(own);
        boolean same = Stream.of(false, true)
                .anyMatch(summer ->
                        names.getDisplayName(summer, TimeZone.SHORT, Locale.US).equals(stated));
        return same ? own.getId() : stated;
    }

    private static String spelled(String zone) {
        return zone.equals("PT") ? "Pacific time" : zone;
    }

    /** The order of day and month is the user's, or what the column's dates show, or what the other times show. */
    private TimeParser parserFor(int column) {
        Manifest.DateOrder order = settings.order;
        if (order == null) order = orderShownIn(List.of(column));
        if (order == null) {
            order = orderShownIn(Stream.of(List.of(columns.start, columns.end), columns.startDates, columns.endDates)
                    .flatMap(List::stream)
                    .toList());
        }
        return new TimeParser(settings.zone, order, true);
    }

    private Manifest.@Nullable DateOrder orderShownIn(List<Integer> dateColumns) {
        return Dates.orderShownBy(table.rows.stream()
                .filter(row -> table.misalignment(row) == null)
                .flatMap(row -> dateColumns.stream().map(row::get)));
    }

    private static int firstFilled(Cells row, List<Integer> columns) {
        return columns.stream().filter(i -> !row.get(i).isEmpty()).findFirst().orElse(-1);
    }
}
