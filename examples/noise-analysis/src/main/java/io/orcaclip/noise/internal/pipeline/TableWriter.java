package io.orcaclip.noise.internal.pipeline;

import static java.util.stream.Collectors.joining;

import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.internal.archive.BroadbandColumn;
import io.orcaclip.noise.internal.archive.DuckDb;
import io.orcaclip.noise.internal.archive.ParquetChecksum;
import io.orcaclip.noise.internal.archive.ParquetFile;
import io.orcaclip.noise.internal.archive.TableFormat;
import io.orcaclip.noise.internal.units.EpochMicros;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.duckdb.DuckDBConnection;

/**
 * Writes one table's share of an hour's rows as a local Parquet file.
 *
 * @param firstValue where its columns start among a row's values
 * @param derived the SQL for further columns, which follow from the others
 */
record TableWriter(
        DuckDb duck, PsdSettings settings, List<String> columns, int firstValue, List<String> derived, String unit) {
    private static final String ORCASOUND_UNIT = "Orcasound's scale";

    /** The rows to put into an hour, and the times of those to take out. */
    record Changes(long hour, List<NoiseRow> added, List<Long> removed) {}

    /** Returns when the rows of an hour's file start, in microseconds since the epoch. */
    static List<Long> timesIn(ParquetFile file, long hour, DuckDb duck, PsdSettings settings) throws IOException {
        return file.query(duck, "SELECT epoch_us(ind) FROM " + file.rows()).stream()
                .map(row -> Long.parseLong(row.get(0)) - EpochMicros.offset(settings.clock(), hour))
                .toList();
    }

    static TableWriter psd(DuckDb duck, PsdSettings settings) {
        return new TableWriter(
                duck, settings, TableFormat.of(settings).bandColumns(), 0, List.of(), unit(settings, "/Hz"));
    }

    static TableWriter broadband(DuckDb duck, PsdSettings settings, List<String> derived) {
        var columns = Arrays.stream(BroadbandColumn.values())
                .map(BroadbandColumn::column)
                .toList();
        return new TableWriter(duck, settings, columns, settings.bands().size(), derived, unit(settings, ""));
    }

    private static String unit(PsdSettings settings, String per) {
        String reference = settings.sensitivity().isPresent() ? "1 uPa^2" : "FS^2";
        return settings.orcasoundClock().isPresent() ? ORCASOUND_UNIT : "dB re " + reference + per;
    }

    /** Writes the added rows, and those of the {@code earlier} files (one or none) that are not replaced or removed. */
    void write(Changes changes, List<ParquetFile> earlier, Map<String, String> notes, Path target) throws IOException {
        boolean wallClock = settings.orcasoundClock().isPresent();
        String values = columns.stream().map(DuckDb::name).collect(joining(", "));
        var metadata = new TreeMap<>(notes);
        metadata.put(ParquetFile.SETTINGS, settings.toJson());
        metadata.put("orcaclip.unit", unit);
        metadata.put(ParquetChecksum.KEY, ParquetChecksum.BLANK);
        String pairs = metadata.entrySet().stream()
                .map(entry -> DuckDb.literal(entry.getKey()) + ": " + DuckDb.literal(entry.getValue()))
                .collect(joining(", "));

        try (var connection = duck.connect();
                var sql = connection.createStatement()) {
            String types = columns.stream()
                    .map(name -> DuckDb.name(name) + " DOUBLE, ")
                    .collect(joining());
            sql.execute("CREATE TEMP TABLE hour (" + types + "micros BIGINT)");
            long offset = EpochMicros.offset(settings.clock(), changes.hour());
            append(connection, changes.added(), offset);
            for (ParquetFile file : earlier) {
                try {
                    sql.execute("INSERT INTO hour SELECT " + values + ", epoch_us(ind) FROM " + file.rows()
                            + " WHERE epoch_us(ind) NOT IN (SELECT micros FROM hour)");
                } catch (SQLException e) {
                    throw file.damaged(String.valueOf(e.getMessage()), e);
                }
            }
            if (!changes.removed().isEmpty()) {
                sql.execute(changes.removed().stream()
                        .map(start -> Long.toString(start + offset))
                        .collect(joining(",", "DELETE FROM hour WHERE micros IN (", ")")));
            }
            String time = wallClock ? "make_timestamp_ns(micros * 1000)" : "make_timestamptz(micros)";
            String more = derived.stream().map(column -> column + ", ").collect(joining());
            sql.execute("COPY (SELECT " + values + ", " + more + time + " AS ind FROM hour"
                    + (earlier.isEmpty() ? "" : " ORDER BY micros") + ") TO " + DuckDb.literal(target.toString())
                    + " (FORMAT parquet, COMPRESSION zstd, COMPRESSION_LEVEL 1, DICTIONARY_SIZE_LIMIT 0,"
                    + " KV_METADATA {" + pairs + "})");
        } catch (SQLException e) {
            throw new IOException("could not write " + target + ": " + e.getMessage(), e);
        }
        ParquetChecksum.seal(target);
    }

    private void append(DuckDBConnection connection, List<NoiseRow> rows, long offset) throws SQLException {
        try (var appender = connection.createAppender("temp", "main", "hour")) {
            for (NoiseRow row : rows) {
                appender.beginRow();
                for (int i = 0; i < columns.size(); i++) {
                    appender.append(row.values()[firstValue + i]);
                }
                appender.append(row.time() + offset).endRow();
            }
            appender.flush();
        }
    }
}
