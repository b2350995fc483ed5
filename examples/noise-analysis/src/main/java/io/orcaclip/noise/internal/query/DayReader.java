package io.orcaclip.noise.internal.query;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.internal.archive.DayFolders;
import io.orcaclip.noise.internal.archive.DuckDb;
import io.orcaclip.noise.internal.archive.FetchedFiles;
import io.orcaclip.noise.internal.archive.HourFileName;
import io.orcaclip.noise.internal.archive.ParquetFile;
import io.orcaclip.noise.internal.archive.TableFormat;
import io.orcaclip.noise.internal.units.EpochMicros;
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
import java.util.Optional;
import java.util.function.LongUnaryOperator;

/** Reads files of one day's folder into rows that are in order, in epoch time, and free of repeats. Thread-safe. */
record DayReader(FeedTable table, List<String> formulas) {
    /** Room for the values is made ahead, since growing into it costs a quarter of a query. */
    private static final long MOST_RESERVED = 1 << 20;

    RowBuffer read(LocalDate day, List<String> keys, Window window) throws IOException {
        var rows = new RowBuffer(formulas.size());
        long hours = Math.min(24, keys.size());
        rows.reserve((int) Math.min(
                MOST_RESERVED / rows.width(),
                hours * EpochMicros.HOUR / EpochMicros.of(table.format().deltaT())));
        try (var fetched = FetchedFiles.from(table.partitions().source(), keys)) {
            checkFormats(fetched.files());
            var loader = new RowLoader(
                    table.duck(),
                    formulas,
                    EpochMicros.of(window.start().plusNanos(999)),
                    EpochMicros.of(window.end().plusNanos(999)));
            for (var group : byClock(fetched.files()).entrySet()) {
                loader.load(group.getValue(), toEpoch(group.getKey(), day), rows);
            }
        }
        return rows.inOrder();
    }

    /** Files that carry the first file's fingerprint agree with it. Any other is opened. */
    private void checkFormats(List<ParquetFile> files) throws IOException {
        Optional<String> expected = table.format().settings().map(HourFileName::fingerprint);
        List<ParquetFile> doubtful = files.stream()
                .filter(file -> expected.isEmpty()
                        || !HourFileName.of(file.key())
                                .map(HourFileName::fingerprint)
                                .equals(expected))
                .toList();
        if (doubtful.isEmpty() || (table.format().isOrcasound() && areOrcasoundsOwn(doubtful))) {
            return;
        }
        for (ParquetFile file : doubtful) {
            table.requireAgreement(
                    file, TableFormat.of(file, table.duck(), table.format().clock()));
        }
    }

    /** Whether none has orcaclip's metadata, and all have the same bands: one query for a day's 144 files. */
    private boolean areOrcasoundsOwn(List<ParquetFile> files) throws IOException {
        String list = DuckDb.list(files.stream().map(ParquetFile::local).toList());
        String odd = "SELECT 1 FROM parquet_kv_metadata(" + list + ") WHERE key = "
                + DuckDb.literal(ParquetFile.SETTINGS) + "::BLOB";
        if (table.partitions().table().equals(DayFolders.PSD)) {
            odd += " UNION ALL SELECT 1 FROM parquet_schema(" + list + ") GROUP BY file_name"
                    + " HAVING count(try_cast(name AS DOUBLE)) <> "
                    + table.format().bandColumns().size();
        }
        try {
            return table.duck().query(odd).isEmpty();
        } catch (SQLException oneIsDamaged) {
            return false;
        }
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
}
