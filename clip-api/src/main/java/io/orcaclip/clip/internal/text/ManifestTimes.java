package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.internal.text.CsvReader.Cells;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads a row's start and end, with the day and the zone that the table may give elsewhere: in a column of dates, in a
 * column of zones, or in a column's name.
 */
final class ManifestTimes {
    private final ManifestColumns columns;
    private final TimeParser parser;

    ManifestTimes(ManifestColumns columns, TimeParser parser) {
        this.columns = columns;
        this.parser = parser;
    }

    /** Reads the cell in {@code column}, which is the start or the end. */
    Instant read(Cells row, int column) {
        String cell = row.get(column);
        List<Integer> dates = column == columns.end ? columns.endDates : columns.startDates;
        int date = TimeParser.isClockAlone(cell) ? firstFilled(row, dates) : -1;
        String text = date < 0 ? cell : row.get(date) + " " + cell;
        try {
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

    private static int firstFilled(Cells row, List<Integer> columns) {
        return columns.stream().filter(i -> !row.get(i).isEmpty()).findFirst().orElse(-1);
    }
}
