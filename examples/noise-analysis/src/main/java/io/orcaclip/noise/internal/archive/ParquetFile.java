package io.orcaclip.noise.internal.archive;

import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.UnreadableFileException;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One file of an archive.
 *
 * @param location its path or URL, for messages
 * @param local where DuckDB can read it
 */
public record ParquetFile(String key, String location, Path local) {
    /** The metadata key of the settings' JSON, which includes the convention and the format's version. */
    public static final String SETTINGS = "orcaclip.noise";

    /** Returns the SQL for its rows. */
    public String rows() {
        return DuckDb.rowsOf(List.of(local));
    }

    /** Fails if orcaclip wrote the file and it has changed since. */
    public void verify() throws IOException {
        if (HourFileName.of(key).isPresent() && ParquetChecksum.isBroken(local)) {
            throw damaged("its checksum does not match", null);
        }
    }

    /** Returns the metadata that orcaclip wrote: nothing, in Orcasound's own files. */
    public Map<String, String> metadata(DuckDb duck) throws IOException {
        var metadata = new HashMap<String, String>();
        String sql = "SELECT decode(key), decode(value) FROM parquet_kv_metadata(" + DuckDb.list(List.of(local))
                + ") WHERE starts_with(key::VARCHAR, 'orcaclip.')";
        query(duck, sql).forEach(row -> metadata.put(row.get(0), row.get(1)));
        return metadata;
    }

    /** Returns the settings that made it, if orcaclip did. */
    public Optional<PsdSettings> settings(DuckDb duck) throws IOException {
        var json = Optional.ofNullable(metadata(duck).get(SETTINGS));
        try {
            return json.map(PsdSettings::fromJson);
        } catch (IllegalArgumentException e) {
            throw new UnreadableFileException(location, e.getMessage(), e);
        }
    }

    /** Returns the names of its columns, in order, with their SQL types. */
    public Map<String, String> columns(DuckDb duck) throws IOException {
        var columns = new LinkedHashMap<String, String>();
        query(duck, "DESCRIBE FROM " + rows()).forEach(row -> columns.put(row.get(0), row.get(1)));
        return columns;
    }

    /** Runs a small query that reads this file alone, so that any failure is the file's. */
    public List<List<String>> query(DuckDb duck, String sql) throws IOException {
        try {
            return duck.query(sql);
        } catch (SQLException e) {
            throw damaged(String.valueOf(e.getMessage()), e);
        }
    }

    /** Returns the error for a file that is damaged as {@code symptom} shows. */
    public UnreadableFileException damaged(String symptom, @Nullable Exception cause) {
        String gist = symptom.lines()
                .reduce((first, next) -> first.contains("pending query") ? next : first)
                .orElse("")
                .replace(local.toAbsolutePath().toString(), key.substring(key.lastIndexOf('/') + 1))
                .replaceFirst("^(Error: )?([A-Za-z ]+ Error: )?", "")
                .replaceAll("\\p{Cntrl}", "");
        return new UnreadableFileException(
                location,
                "it is damaged, or not a noise table in Parquet (" + gist + "). Restore it, or delete it and run"
                        + " 'noise psd' over its time again",
                cause);
    }
}
