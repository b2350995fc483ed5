package io.orcaclip.noise.internal.archive;

import io.orcaclip.cli.Background;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.stream.Collectors;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;

/** An in-memory DuckDB that reads and writes local Parquet files. It never downloads an extension. Thread-safe. */
public final class DuckDb implements Closeable {
    private final CompletableFuture<DuckDBConnection> database;

    /** Starts in the background, because unpacking DuckDB's library takes as long as decoding ten minutes of audio. */
    public DuckDb() {
        ExecutorService starter = Background.pool("orcaclip-duckdb", 1);
        database = CompletableFuture.supplyAsync(DuckDb::start, starter);
        starter.shutdown();
    }

    private static DuckDBConnection start() {
        var options = new Properties();
        options.setProperty("autoinstall_known_extensions", "false");
        options.setProperty("autoload_known_extensions", "false");
        // The cache grows with every file read, and files are replaced under the same name.
        options.setProperty("enable_external_file_cache", "false");
        options.setProperty("temp_directory", "");
        try {
            return (DuckDBConnection) new DuckDBDriver().connect("jdbc:duckdb:", options);
        } catch (SQLException e) {
            throw new CompletionException(e);
        }
    }

    /** Returns a connection for one thread. The caller closes it. */
    public DuckDBConnection connect() throws IOException {
        try {
            return database.join().duplicate();
        } catch (CompletionException | SQLException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new IOException(
                    "DuckDB did not start (" + cause + "). It unpacks its library into "
                            + System.getProperty("java.io.tmpdir")
                            + "; if that is full or forbids programs, set JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
                    e);
        }
    }

    /** Runs a query with a small result, and returns its rows as text. A null becomes the empty text. */
    public List<List<String>> query(String sql) throws IOException, SQLException {
        try (var connection = connect();
                var statement = connection.createStatement();
                var result = statement.executeQuery(sql)) {
            int columns = result.getMetaData().getColumnCount();
            var rows = new ArrayList<List<String>>();
            while (result.next()) {
                var row = new ArrayList<String>();
                for (int column = 1; column <= columns; column++) {
                    row.add(Objects.requireNonNullElse(result.getString(column), ""));
                }
                rows.add(row);
            }
            return rows;
        }
    }

    /** Returns text as an SQL string. */
    public static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    /** Returns text as an SQL name. */
    public static String name(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    /** Returns whether {@link #list} can name the file: in a path with wildcards, DuckDB splits names at backslashes. */
    static boolean canName(Path file) {
        String path = file.toAbsolutePath().toString();
        return File.separatorChar == '\\' || path.indexOf('\\') < 0;
    }

    /** Returns an SQL list of exactly these files: what DuckDB would take for a wildcard is escaped. */
    public static String list(List<Path> files) {
        return files.stream()
                .map(file -> literal(file.toAbsolutePath().toString().replaceAll("[*?\\[]", "[$0]")))
                .collect(Collectors.joining(",", "[", "]"));
    }

    /** Returns the SQL for the rows of these files, without columns made up from their folders' names. */
    public static String rowsOf(List<Path> files) {
        return "read_parquet(" + list(files) + ", hive_partitioning = false)";
    }

    @Override
    public void close() throws IOException {
        try {
            database.join().close();
        } catch (CompletionException neverStarted) {
            // There is nothing to close, and connect() reports the failure.
        } catch (SQLException e) {
            throw new IOException("DuckDB did not close: " + e.getMessage(), e);
        }
    }
}
