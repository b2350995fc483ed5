package io.orcaclip.noise.internal.archive;

import io.orcaclip.noise.store.NoiseSource;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Orcasound's {@code ref} table of one hydrophone: the ambient level of each date, on their scale. */
public final class AmbientReferences {
    private record Key(String date, BroadbandColumn range) {}

    private final Map<Key, Double> levels = new HashMap<>();

    /** Reads the table, which is empty if the root has none. */
    public AmbientReferences(NoiseSource source, DuckDb duck, String hydrophone) throws IOException {
        var table = new DayFolders(source, "ref", hydrophone);
        try (var fetched = new FetchedFiles(source, table.filesIn(table.folder()))) {
            for (ParquetFile file : fetched.files()) {
                add(file, duck);
            }
        }
    }

    private void add(ParquetFile file, DuckDb duck) throws IOException {
        Map<String, String> columns = file.columns(duck);
        for (BroadbandColumn range : BroadbandColumn.values()) {
            String column = range.referenceColumn();
            if (columns.containsKey(column)) {
                String sql = "SELECT date::DATE::VARCHAR, " + column + "::DOUBLE FROM " + file.rows()
                        + " WHERE isfinite(" + column + ")";
                for (List<String> row : file.query(duck, sql)) {
                    levels.putIfAbsent(new Key(row.get(0), range), Double.parseDouble(row.get(1)));
                }
            }
        }
    }

    /** Returns whether it has no level at all. */
    public boolean isEmpty() {
        return levels.isEmpty();
    }

    /** Returns the level of a date, in dB, if the table has one. */
    public OptionalDouble on(LocalDate date, BroadbandColumn range) {
        Double level = levels.get(new Key(date.toString(), range));
        return level == null ? OptionalDouble.empty() : OptionalDouble.of(level);
    }
}
