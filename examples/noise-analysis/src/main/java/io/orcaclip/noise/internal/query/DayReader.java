package io.orcaclip.noise.internal.query;

import static java.util.stream.Collectors.joining;

import io.orcaclip.noise.internal.archive.DuckDb;
import io.orcaclip.noise.internal.archive.FetchedFiles;
import io.orcaclip.noise.internal.archive.HourFileName;
import io.orcaclip.noise.internal.archive.ParquetFile;
import io.orcaclip.noise.internal.units.EpochMicros;
import io.orcaclip.noise.internal.units.EpochMicros.Span;
import java.io.IOException;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBReadableVector;

/**
 * Reads files of one day's folder into rows that are in order, in epoch time, and free of repeats. Thread-safe.
 *
 * @param formulas the SQL for each value
 */
record DayReader(FeedTable table, List<String> formulas, Span wanted) {
    /** Orcasound's files carry no checksum, but damage often leaves a level larger than this. */
    private static final double LARGEST_DECIBELS = 5000;
    /** Room for the values is made ahead, since growing into it costs a quarter of a query. */
    private static final long MOST_RESERVED = 1 << 20;

    RowBuffer read(LocalDate day, List<String> keys) throws IOException {
        var rows = new RowBuffer(formulas.size());
        long hours = Math.min(24, keys.size());
        rows.reserve((int) Math.min(
                MOST_RESERVED / rows.width(),
                hours * EpochMicros.HOUR / EpochMicros.of(table.format().deltaT())));
        try (var fetched = new FetchedFiles(table.partitions().source(), keys)) {
            table.checkFormats(fetched.files());
            for (var group : byClock(fetched.files()).entrySet()) {
                load(group.getValue(), toEpoch(group.getKey(), day), rows);
            }
        }
        return rows.inOrder();
    }

    /** Groups files by their UTC offset. Where a name gives the hour, that also settles the hour that autumn's clock repeats. */
    private Map<ZoneId, List<ParquetFile>> byClock(List<ParquetFile> files) {
        ZoneId clock = table.format().clock();
        var groups = new LinkedHashMap<ZoneId, List<ParquetFile>>();
        for (ParquetFile file : files) {
            ZoneId own = HourFileName.of(file.key())
                    .<ZoneId>map(name -> clock.getRules().getOffset(name.hour()))
                    .orElse(clock);
            groups.computeIfAbsent(own, zone -> new ArrayList<>()).add(file);
        }
        return groups;
    }

    private static LongUnaryOperator toEpoch(ZoneId clock, LocalDate day) {
        ZoneOffset before = day.minusDays(1).atStartOfDay(clock).getOffset();
        if (before.equals(day.plusDays(2).atStartOfDay(clock).getOffset())) {
            long offset = before.getTotalSeconds() * EpochMicros.SECOND;
            return wall -> wall - offset;
        }
        return wall -> {
            var time = LocalDateTime.ofEpochSecond(Math.floorDiv(wall, EpochMicros.SECOND), 0, ZoneOffset.UTC);
            return wall - clock.getRules().getOffset(time).getTotalSeconds() * EpochMicros.SECOND;
        };
    }

    /**
     * Adds the files' rows. One without a value is left out, as pandas writes those for seconds without audio.
     *
     * @param toEpoch from the time in the file to microseconds since the epoch
     */
    private void load(List<ParquetFile> files, LongUnaryOperator toEpoch, RowBuffer rows) throws IOException {
        try {
            query(files, toEpoch, rows);
        } catch (SQLException | IllegalStateException e) {
            // DuckDB does not always say which file it was.
            for (ParquetFile file : files) {
                try {
                    query(List.of(file), toEpoch, new RowBuffer(formulas.size()));
                } catch (SQLException | IllegalStateException own) {
                    throw file.damaged(String.valueOf(own.getMessage()), own);
                }
            }
            throw new IOException(
                    "could not read " + files.get(0).location() + " with the files beside it: " + e.getMessage(), e);
        }
    }

    private void query(List<ParquetFile> files, LongUnaryOperator toEpoch, RowBuffer rows)
            throws IOException, SQLException {
        String sql = "SELECT epoch_us(ind), "
                + formulas.stream().map(formula -> "(" + formula + ")::DOUBLE").collect(joining(", ")) + " FROM "
                + DuckDb.rowsOf(files.stream().map(ParquetFile::local).toList());
        try (var connection = table.duck().connect();
                var statement = connection.prepare(sql);
                var result = statement.query()) {
            while (result.nextChunk()) {
                copy(result.chunk(), toEpoch, rows);
            }
        }
    }

    private void copy(DuckDBDataChunkReader chunk, LongUnaryOperator toEpoch, RowBuffer rows) {
        DuckDBReadableVector times = chunk.vector(0);
        var columns = new DuckDBReadableVector[formulas.size()];
        for (int column = 0; column < columns.length; column++) {
            columns[column] = chunk.vector(column + 1L);
        }
        double[] row = new double[columns.length];
        int count = (int) chunk.rowCount();
        for (int i = 0; i < count; i++) {
            long stored = times.getLong(i, Long.MIN_VALUE);
            long time = stored == Long.MIN_VALUE ? stored : toEpoch.applyAsLong(stored);
            if (wanted.contains(time) && read(columns, i, row)) {
                rows.add(time, row);
            }
        }
    }

    private static boolean read(DuckDBReadableVector[] columns, int index, double[] row) {
        for (int column = 0; column < row.length; column++) {
            row[column] = columns[column].getDouble(index, Double.NaN);
            if (!(Math.abs(row[column]) < LARGEST_DECIBELS)) {
                if (Double.isFinite(row[column])) {
                    throw new IllegalStateException("it holds a level of " + row[column] + " dB");
                }
                return false;
            }
        }
        return true;
    }
}
