package io.orcaclip.noise;

import io.orcaclip.noise.internal.archive.DuckDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Looks into archives, and makes Orcasound's, with plain SQL. */
public final class Tables {
    private static final DuckDb DUCK = new DuckDb();

    /** The centres of Orcasound's twelfths of an octave. */
    public static final List<Integer> TWELFTHS = Stream.of(1, 10, 100, 1000)
            .flatMap(decade -> Stream.of(
                            100, 106, 112, 118, 125, 132, 140, 150, 160, 170, 180, 190, 200, 212, 224, 236, 250, 265,
                            280, 300, 315, 335, 355, 375, 400, 425, 450, 475, 500, 530, 560, 600, 630, 670, 710, 750,
                            800, 850, 900, 950)
                    .map(centre -> centre * decade / 10))
            .filter(centre -> centre >= 67 && centre <= 22_400)
            .toList();

    private Tables() {}

    /** Returns the SQL for all rows of a table. */
    public static String of(Path root, String table) throws IOException {
        return DuckDb.rowsOf(files(root.resolve(table)));
    }

    public static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile).sorted().toList();
        }
    }

    public static List<List<String>> query(String sql) throws IOException {
        try {
            return DUCK.query(sql);
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }

    /** Returns every value of the result, row after row. */
    public static double[] numbers(String sql) throws IOException {
        return query(sql).stream()
                .flatMap(List::stream)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Writes a file as Orcasound's job does: {@code columns} is SQL in which {@code s} counts the seconds. */
    public static Path writeOrcasound(Path root, String table, String wallClock, int seconds, String columns)
            throws IOException {
        LocalDate day = LocalDate.parse(wallClock.substring(0, 10));
        Path file = root.resolve(String.format(
                Locale.ROOT,
                "%s/hydrophone=orcasound_lab/year=%d/month=%02d/day=%02d/%s-%d.parquet",
                table,
                day.getYear(),
                day.getMonthValue(),
                day.getDayOfMonth(),
                wallClock.replace(':', '_'),
                seconds));
        return write(
                file,
                "SELECT " + columns + ", (TIMESTAMP '" + wallClock + "' + to_seconds(s))::TIMESTAMP_NS AS ind"
                        + " FROM range(" + seconds + ") t(s)");
    }

    public static Path write(Path file, String select) throws IOException {
        Files.createDirectories(file.getParent());
        try (var connection = DUCK.connect();
                var statement = connection.createStatement()) {
            statement.execute("COPY (" + select + ") TO " + DuckDb.literal(file.toString()) + " (FORMAT parquet)");
        } catch (SQLException e) {
            throw new IOException(e);
        }
        return file;
    }
}
