package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.internal.text.CsvReader.Cells;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a row's start and end together from its times, its offsets and its duration. Its methods throw {@link IllegalArgumentException}. */
final class RowWindows {
    /** A duration beside an end is often the end minus the start, rounded to the second. */
    private static final Duration ROUNDING = Duration.ofMillis(500);

    final ManifestTimes times;
    final boolean addsOffset;
    /** Beside the start of a recording, an end is that recording's too. */
    final int endColumn;

    private final ManifestColumns columns;
    private final Lengths lengths;
    private final boolean widensPoints;

    RowWindows(TextTable table, ManifestColumns columns, ManifestSettings settings) {
        this.columns = columns;
        this.widensPoints = settings.widensPoints();
        times = new ManifestTimes(table, columns, settings);
        lengths = new Lengths(table, columns);
        addsOffset = Offsets.areAdded(table, columns, times, lengths);
        endColumn = addsOffset && !columns.isChosen(Manifest.Field.END) ? -1 : columns.end;
    }

    Instant start(Cells row) {
        Instant written = times.start(row);
        return addsOffset ? written.plus(lengths.read(row, columns.offset)) : written;
    }

    /** The end that the row gives, in any way; null if it gives none. All the ways must agree. */
    @Nullable
    Instant end(Cells row, Instant start) {
        Instant end = row.get(endColumn).isEmpty() ? null : writtenEnd(row, start);
        String source = "end";
        for (int column : List.of(columns.endOffset, columns.duration)) {
            if (row.get(column).isEmpty()) continue;
            Instant other = start.plus(length(row, column));
            if (end != null && Duration.between(end, other).abs().compareTo(ROUNDING) > 0) {
                throw new IllegalArgumentException(source + " and " + columns.name(column) + " disagree: the "
                        + columns.name(column) + " gives " + other + ", not " + end + "; correct or remove one");
            }
            if (end == null) source = columns.name(column);
            if (end == null) end = other;
        }
        return end;
    }

    boolean lacksLength(Cells row) {
        return (row.get(endColumn) + row.get(columns.endOffset) + row.get(columns.duration)).isEmpty();
    }

    /** As much as can be read of the start and the end of a row that has a fault. */
    List<Instant> readableTimes(Cells row) {
        Optional<Instant> start = attempt(() -> start(row));
        Optional<Instant> end = attempt(() -> end(row, start.orElseThrow(IllegalArgumentException::new)))
                .or(() -> attempt(() -> endColumn < 0 ? null : times.end(row, start.orElse(Instant.EPOCH))));
        return Stream.concat(start.stream(), end.stream()).toList();
    }

    /** The start, end and duration for a manifest of failed rows, which has no offsets, and no zone or unit in its header. */
    List<String> asWritten(Cells row) {
        String start = times.withZone(row, columns.start);
        String unit = columns.unit(columns.duration);
        String duration = row.get(columns.duration);
        if (duration.matches("[\\d.,]+") && !unit.matches("|s|sec.*")) duration += " " + unit;
        if (!addsOffset && columns.endOffset < 0) return List.of(start, times.withZone(row, endColumn), duration);
        Optional<Instant> known = attempt(() -> start(row));
        return List.of(
                known.map(Instant::toString).orElse(addsOffset ? start + " plus " + row.get(columns.offset) : start),
                known.flatMap(time -> attempt(() -> end(row, time)))
                        .map(Instant::toString)
                        .orElse(""),
                duration);
    }

    private Instant writtenEnd(Cells row, Instant start) {
        String cell = row.get(endColumn);
        Instant end = times.end(row, start);
        boolean hasSeconds = cell.indexOf(':') != cell.lastIndexOf(':');
        if (end.equals(start) && !hasSeconds && (cell.contains(":") || !widensPoints)) {
            throw new IllegalArgumentException("start and end are both " + start + "; if a spreadsheet dropped the"
                    + " seconds, format the columns to show them and save it again");
        }
        return end;
    }

    private Duration length(Cells row, int column) {
        Duration length = lengths.read(row, column);
        if (column == columns.endOffset) return length.minus(lengths.read(row, columns.offset));
        if (!length.isNegative() && (!length.isZero() || widensPoints)) return length;
        throw new IllegalArgumentException(columns.name(column) + " must be above zero, not " + row.get(column));
    }

    private static Optional<Instant> attempt(Supplier<@Nullable Instant> time) {
        try {
            return Optional.ofNullable(time.get());
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException reportedWithTheRow) {
            return Optional.empty();
        }
    }
}
