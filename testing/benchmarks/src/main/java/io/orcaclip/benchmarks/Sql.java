package io.orcaclip.benchmarks;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import java.util.stream.DoubleStream;

/** Plain DuckDB, to make and read Parquet files without orcaclip. */
final class Sql {
    private Sql() {}

    /** Opens an in-memory database which, like orcaclip's, reads files anew for each query and downloads nothing. */
    static Connection connect() throws SQLException {
        var options = new Properties();
        options.setProperty("autoinstall_known_extensions", "false");
        options.setProperty("autoload_known_extensions", "false");
        options.setProperty("enable_external_file_cache", "false");
        return DriverManager.getConnection("jdbc:duckdb:", options);
    }

    static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    /** Returns the first column of a query's result. */
    static double[] numbers(Connection duck, String query) throws SQLException {
        try (var statement = duck.createStatement();
                var result = statement.executeQuery(query)) {
            var numbers = DoubleStream.builder();
            while (result.next()) {
                numbers.add(result.getDouble(1));
            }
            return numbers.build().toArray();
        }
    }
}
