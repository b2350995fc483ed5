package io.orcaclip.worker.batch;

import com.fasterxml.jackson.core.JsonGenerator;
import io.orcaclip.clip.BatchReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Where a manifest's rows came from, as far as the report cares. */
public interface Origin {
    /** The file that was read, if any. It names the manifest of failed rows, and is never overwritten. */
    Optional<Path> file();

    /** The file, if it is a manifest that a later run can sync. */
    default Optional<Path> manifestFile() {
        return Optional.empty();
    }

    /** What a person would look for to find this row. */
    default String label(BatchReport.Row row) {
        return "line " + row.line();
    }

    /** Adds fields to one row of the JSON result. */
    default void describe(BatchReport.Row row, JsonGenerator json) throws IOException {}

    /** Adds fields to the JSON result as a whole. */
    default void describe(JsonGenerator json) throws IOException {}

    /** A manifest in a file or a pipe. */
    record ManifestFile(Path path) implements Origin {
        @Override
        public Optional<Path> file() {
            return Optional.of(path);
        }

        @Override
        public Optional<Path> manifestFile() {
            return file().filter(file -> Files.isRegularFile(file) && !file.equals(Path.of("/dev/stdin")));
        }
    }
}
