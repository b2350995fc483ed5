package io.orcaclip.benchmarks;

import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.store.Checksum;
import io.orcaclip.noise.store.Duck;
import io.orcaclip.noise.store.FileName;
import io.orcaclip.noise.store.NoiseStore;
import io.orcaclip.noise.store.ParquetFile;
import io.orcaclip.noise.store.Partitions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** Makes a broadband table of random levels, a file an hour, far faster than audio could. */
final class LevelFiles {
    private static final String FINGERPRINT = FileName.fingerprint(PsdSettings.defaults());

    /** Whose format the files have. */
    enum Maker {
        ORCACLIP("orcaclip's files", Archives.START, 0),
        /** Its first wall-clock midnight comes seven hours later. */
        ORCASOUND("Orcasound's format", Archives.START.plus(Duration.ofHours(7)), 3.0103);

        final String files;
        final Instant start;
        final double toTrueLevel;

        Maker(String files, Instant start, double toTrueLevel) {
            this.files = files;
            this.start = start;
            this.toTrueLevel = toTrueLevel;
        }
    }

    private LevelFiles() {}

    static void write(Duck duck, Path root, Maker maker, int days) throws IOException, SQLException {
        boolean own = maker == Maker.ORCACLIP;
        String level = "-60 + round((hash(s, %d) % 81920 + hash(%d, s) % 40960)) / 4096";
        String metadata = "KV_METADATA {" + Duck.literal(ParquetFile.SETTINGS) + ": "
                + Duck.literal(PsdSettings.defaults().toJson()) + ", " + Duck.literal(Checksum.KEY) + ": "
                + Duck.literal(Checksum.BLANK) + "}";
        try (var connection = duck.connect();
                var sql = connection.createStatement()) {
            for (int hour = 0; hour < 24 * days; hour++) {
                Instant start = Archives.START.plus(Duration.ofHours(hour));
                Path file = own
                        ? fileOf(root, start)
                        : fileOf(root, start).resolveSibling(start.getEpochSecond() + ".parquet");
                sql.execute("COPY (SELECT " + level.replace("%d", "1") + " AS bb_o, " + level.replace("%d", "2")
                        + " AS comm_bb_o, "
                        + level.replace("%d", "3") + " AS ship_bb_o, "
                        + (own ? "make_timestamptz(s * 1000000)" : "make_timestamp_ns(s * 1000000000)")
                        + " AS ind FROM range("
                        + start.getEpochSecond() + ", " + (start.getEpochSecond() + 3600) + ") t(s)) TO "
                        + Duck.literal(file.toString())
                        + (own ? " (COMPRESSION zstd, DICTIONARY_SIZE_LIMIT 0, " + metadata + ")" : ""));
                if (own) {
                    Checksum.seal(file);
                }
            }
        }
    }

    /** Gives the days before the first their 24 files, as links to one file. A reader that opens them pays as for real ones. */
    static void padWithLinks(Path root, int days) throws IOException {
        Path first = fileOf(root, Archives.START);
        for (int hour = 1; hour <= 24 * days; hour++) {
            Files.createLink(fileOf(root, Archives.START.minus(Duration.ofHours(hour))), first);
        }
    }

    private static Path fileOf(Path root, Instant hour) throws IOException {
        var table = new Partitions(NoiseStore.folder(root), Partitions.BROADBAND, Archives.FEED);
        Path folder = Files.createDirectories(root.resolve(table.folder(LocalDate.ofInstant(hour, ZoneOffset.UTC))));
        return folder.resolve(new FileName(hour, FINGERPRINT).toString());
    }
}
