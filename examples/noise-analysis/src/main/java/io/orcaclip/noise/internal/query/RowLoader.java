package io.orcaclip.noise.internal.query;

import static java.util.stream.Collectors.joining;

import io.orcaclip.noise.internal.archive.DuckDb;
import io.orcaclip.noise.internal.archive.ParquetFile;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBReadableVector;

/**
 * Brings values from Parquet into {@link RowBuffer}.
 *
 * @param formulas the SQL for each value
 * @param start the first time wanted, in microseconds since the epoch
 * @param end the first time after those
 */
record RowLoader(DuckDb duck, List<String> formulas, long start, long end) {
    /** Orcasound's files carry no checksum, but damage often leaves a level larger than this. */
    private static final double LARGEST_DECIBELS = 5000;

    /**
     * Adds the files' rows. One without a value is left out, as pandas writes those for seconds without audio.
     *
     * @param toEpoch from the time in the file to microseconds since the epoch
     */
    void load(List<ParquetFile> files, LongUnaryOperator toEpoch, RowBuffer rows) throws IOException {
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
        try (var connection = duck.connect();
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
            if (time >= start && time < end && read(columns, i, row)) {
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
