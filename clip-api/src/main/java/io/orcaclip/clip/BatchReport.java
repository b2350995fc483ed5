package io.orcaclip.clip;

import io.orcaclip.clip.internal.batch.RetryManifest;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What became of each row of a manifest. */
public final class BatchReport {
    /** How a row ended. */
    public enum Status {
        /** Its clip was cut. */
        WRITTEN,
        /** Its clip was in the store already, or was cut for an earlier row. */
        REUSED,
        /**
         * It could not be read, its clip could not be cut, or its text could not be stored. Or it was not tried,
         * because the archive could not be reached.
         */
        FAILED,
        /** Nothing is wrong with it so far, and nothing was done. */
        PLANNED
    }

    private final List<Row> rows;

    BatchReport(List<Row> rows) {
        this.rows = List.copyOf(rows);
    }

    /** Every row, in the manifest's order. */
    public List<Row> rows() {
        return rows;
    }

    /** The rows that ended this way, in the manifest's order. */
    public List<Row> rows(Status status) {
        return rows.stream().filter(row -> row.status == status).toList();
    }

    /**
     * Writes a CSV manifest of the failed rows, each with its cause, and leaves the stream open. A spreadsheet takes
     * none of its cells for a formula, and {@link Manifest#read} gives back the same texts and columns.
     */
    public void writeFailedRows(OutputStream out) throws IOException {
        writeFailedRows(out, cause -> cause);
    }

    /** As {@link #writeFailedRows(OutputStream)}, for an application that words the causes in its own terms. */
    public void writeFailedRows(OutputStream out, UnaryOperator<String> reword) throws IOException {
        List<Row> failed = rows(Status.FAILED);
        RetryManifest.write(
                failed.stream()
                        .map(r -> new RetryManifest.Row(
                                r.input.where(), r.input.text(), r.input.columns(), reword.apply(r.toString())))
                        .toList(),
                out);
    }

    @Override
    public String toString() {
        int planned = rows(Status.PLANNED).size();
        String good = planned > 0
                ? planned + " planned"
                : rows(Status.WRITTEN).size() + " written, "
                        + rows(Status.REUSED).size() + " reused";
        return rows.size() + (rows.size() == 1 ? " row: " : " rows: ") + good + ", "
                + rows(Status.FAILED).size() + " failed";
    }

    /** One row's outcome. */
    public static final class Row {
        private final Manifest.Row input;
        private final Status status;
        private final @Nullable Clip clip;
        private final @Nullable URI url;
        private final @Nullable RuntimeException failure;

        private Row(
                Manifest.Row input,
                Status status,
                @Nullable Clip clip,
                @Nullable URI url,
                @Nullable RuntimeException failure) {
            this.input = input;
            this.status = status;
            this.clip = clip;
            this.url = url;
            this.failure = failure;
        }

        static Row cut(Manifest.Row input, Status status, Clip clip, URI url) {
            return new Row(input, status, clip, url, null);
        }

        static Row planned(Manifest.Row input, URI url) {
            return new Row(input, Status.PLANNED, null, url, null);
        }

        static Row failed(Manifest.Row input, RuntimeException failure) {
            return new Row(input, Status.FAILED, null, null, failure);
        }

        /** What the manifest asked for. */
        public Manifest.Row input() {
            return input;
        }

        /** See {@link Manifest.Row#line()}. */
        public int line() {
            return input.line();
        }

        /** How the row ended. */
        public Status status() {
            return status;
        }

        /** The clip, if the row was written or reused. */
        public Optional<Clip> clip() {
            return Optional.ofNullable(clip);
        }

        /** The WAV's address as the pairs give it, unless the row failed. */
        public Optional<URI> url() {
            return Optional.ofNullable(url);
        }

        /** Why the row failed: a {@link ClipException}, or an {@link IllegalArgumentException} if it is unreadable. */
        public Optional<RuntimeException> failure() {
            return Optional.ofNullable(failure);
        }

        /** The failure in words, without the manifest's name and line. */
        public Optional<String> error() {
            if (failure instanceof TableException table) return Optional.of(table.reason());
            boolean foreseen = failure instanceof ClipException || failure instanceof IllegalArgumentException;
            return failure().map(e -> foreseen && e.getMessage() != null ? e.getMessage() : e.toString());
        }

        @Override
        public String toString() {
            return "line " + line() + ": " + error().orElseGet(() -> status + " " + url);
        }
    }
}
