package io.orcaclip.benchmarks;

import io.orcaclip.noise.PsdSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import java.util.zip.CRC32;

/** Makes a broadband table of random levels, a file an hour, far faster than audio could. docs/noise.md has the format. */
final class LevelFiles {
    private static final String SETTINGS = PsdSettings.defaults().toJson();
    private static final String BLANK_CHECKSUM = "00000000";
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern(
                    "'year='uuuu'/month='MM'/day='dd'/'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter HOUR =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z_'", Locale.ROOT).withZone(ZoneOffset.UTC);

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

    static void write(Connection duck, Path root, Maker maker, int days) throws IOException, SQLException {
        boolean own = maker == Maker.ORCACLIP;
        String level = "-60 + round((hash(s, %d) % 81920 + hash(%d, s) % 40960)) / 4096";
        String metadata = "KV_METADATA {'orcaclip.noise': " + Sql.literal(SETTINGS) + ", 'orcaclip.crc32': "
                + Sql.literal(BLANK_CHECKSUM) + "}";
        try (var sql = duck.createStatement()) {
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
                        + Sql.literal(file.toString())
                        + (own ? " (COMPRESSION zstd, DICTIONARY_SIZE_LIMIT 0, " + metadata + ")" : ""));
                if (own) {
                    fillInChecksum(file);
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
        Path file = root.resolve("broadband/hydrophone=" + Archives.FEED + "/" + DAY.format(hour) + HOUR.format(hour)
                + settingsHash() + ".parquet");
        Files.createDirectories(file.resolveSibling(""));
        return file;
    }

    private static String settingsHash() {
        try {
            return HexFormat.of()
                    .formatHex(
                            MessageDigest.getInstance("SHA-256").digest(SETTINGS.getBytes(StandardCharsets.UTF_8)),
                            0,
                            4);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }

    /** The reader verifies checksums, and that is part of what is timed. */
    private static void fillInChecksum(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        var crc = new CRC32();
        crc.update(bytes);
        String content = new String(bytes, StandardCharsets.ISO_8859_1);
        int at = content.indexOf(BLANK_CHECKSUM, content.lastIndexOf("orcaclip.crc32"));
        byte[] digits = HexFormat.of().toHexDigits((int) crc.getValue()).getBytes(StandardCharsets.US_ASCII);
        System.arraycopy(digits, 0, bytes, at, digits.length);
        Files.write(file, bytes);
    }
}
