package io.orcaclip.clip;

import io.orcaclip.clip.internal.batch.Batch;
import io.orcaclip.clip.internal.text.RetryManifest;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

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

    BatchReport(Manifest manifest, List<Batch.Outcome> outcomes) {
        this.rows = IntStream.range(0, outcomes.size())
                .mapToObj(i -> new Row(manifest.rows().get(i), outcomes.get(i)))
                .toList();
    }

    /** Every row, in the manifest's order. */
    public List<Row> rows() {
        return rows;
    }

    /** The rows that ended this way, in the manifest's order. */
    public List<Row> rows(Status status) {
        return rows.stream().filter(row -> row.status() == status).toList();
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
        List<String> causes = failed.stream().map(Row::toString).map(reword).toList();
        RetryManifest.write(failed.stream().map(row -> row.input.content).toList(), causes, out);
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
        private final Batch.Outcome outcome;

        Row(Manifest.Row input, Batch.Outcome outcome) {
            this.input = input;
            this.outcome = outcome;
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
            return outcome.status();
        }

        /** The clip, if the row was written or reused. */
        public Optional<Clip> clip() {
            return Optional.ofNullable(outcome.clip());
        }

        /** The WAV's address as the pairs give it, unless the row failed. */
        public Optional<URI> url() {
            return Optional.ofNullable(outcome.url());
        }

        /** Why the row failed: a {@link ClipException}, or an {@link IllegalArgumentException} if it is unreadable. */
        public Optional<RuntimeException> failure() {
            return Optional.ofNullable(outcome.failure());
        }

        /** The failure in words, without the manifest's name and line. */
        public Optional<String> error() {
            RuntimeException failure = outcome.failure();
            if (failure instanceof TableException table) return Optional.of(table.reason());
            boolean foreseen = failure instanceof ClipException || failure instanceof IllegalArgumentException;
            return failure().map(e -> foreseen && e.getMessage() != null ? e.getMessage() : e.toString());
        }

        @Override
        public String toString() {
            return "line " + line() + ": " + error().orElseGet(() -> status() + " " + outcome.url());
        }
    }
}
