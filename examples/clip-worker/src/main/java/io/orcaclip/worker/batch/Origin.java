package io.orcaclip.worker.batch;

import com.fasterxml.jackson.core.JsonGenerator;
import io.orcaclip.clip.BatchReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Where a manifest's rows came from, as far as the report cares. */
public interface Origin {
    /** The file that was read, if any. It names the manifest of failed rows, and is never overwritten. */
    Optional<Path> file();

    /** What a person would look for to find this row. */
    default String label(BatchReport.Row row) {
        return "line " + row.line();
    }

    /** Adds fields to one row of the JSON result. */
    default void describe(BatchReport.Row row, JsonGenerator json) throws IOException {}

    /** Adds fields to the JSON result as a whole. */
    default void describe(JsonGenerator json) throws IOException {}

    static Origin file(Path file) {
        return () -> Optional.of(file);
    }
}
