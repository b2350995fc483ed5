package io.orcaclip.noise.internal.archive;

import io.orcaclip.cli.Sha256;
import io.orcaclip.noise.PsdSettings;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The name of an hour's file, such as {@code 20250912T100000Z_1a2b3c4d.parquet}. One name for each hour means that no
 * rerun can duplicate a row. The fingerprint lets a reader see that files agree without opening each one twice.
 *
 * @param fingerprint the first 8 hex digits of the SHA-256 of the settings' JSON
 */
public record HourFileName(Instant hour, String fingerprint) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss", Locale.ROOT);
    private static final Pattern NAME = Pattern.compile("(\\d{8}T\\d\\d0000)Z_([0-9a-f]{8})\\.parquet");

    /** Returns the fingerprint of the settings. */
    public static String fingerprint(PsdSettings settings) {
        return fingerprint(settings.toJson());
    }

    /** Returns the first 8 hex digits of a text's SHA-256. */
    public static String fingerprint(String text) {
        return Sha256.of(Stream.of(text)).substring(0, 8);
    }

    /** Reads the end of a key; empty for a file that something else named. */
    public static Optional<HourFileName> of(String key) {
        var match = NAME.matcher(key.substring(key.lastIndexOf('/') + 1));
        try {
            return match.matches()
                    ? Optional.of(new HourFileName(
                            LocalDateTime.parse(match.group(1), TIME).toInstant(ZoneOffset.UTC), match.group(2)))
                    : Optional.empty();
        } catch (DateTimeParseException notADate) {
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        return TIME.format(hour.atOffset(ZoneOffset.UTC)) + "Z_" + fingerprint + ".parquet";
    }
}
