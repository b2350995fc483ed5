package io.orcaclip.noise.internal.archive;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;

/**
 * A CRC-32 of a whole Parquet file, kept in its own metadata. DuckDB neither writes nor checks page checksums, so a
 * flipped bit would otherwise come back as another level. It is taken with its own digits as zeros.
 */
public final class ParquetChecksum {
    /** The metadata key. */
    public static final String KEY = "orcaclip.crc32";
    /** The value to write a file with, before {@link #seal}. */
    public static final String BLANK = "00000000";

    /** The key, then Thrift's header of the next field (binary) and its length. */
    private static final byte[] LEAD = (KEY + "\030\010").getBytes(US_ASCII);

    private static final int DIGITS = BLANK.length();

    private ParquetChecksum() {}

    /** Fills in the checksum of a file that was written with a blank one. */
    public static void seal(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        int at = find(bytes);
        if (at < 0) {
            throw new IOException(file + " was written without a place for its checksum");
        }
        System.arraycopy(digits(bytes, at), 0, bytes, at, DIGITS);
        Files.write(file, bytes);
    }

    /** Returns whether the file has a checksum that does not match it. */
    static boolean isBroken(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        int at = find(bytes);
        return at >= 0 && !Arrays.equals(bytes, at, at + DIGITS, digits(bytes, at), 0, DIGITS);
    }

    private static byte[] digits(byte[] bytes, int at) {
        var crc = new CRC32();
        crc.update(bytes, 0, at);
        crc.update(BLANK.getBytes(US_ASCII));
        crc.update(bytes, at + DIGITS, bytes.length - at - DIGITS);
        return HexFormat.of().toHexDigits((int) crc.getValue()).getBytes(US_ASCII);
    }

    /** Searches from the end, where the footer is. */
    private static int find(byte[] bytes) {
        for (int at = bytes.length - DIGITS; at >= LEAD.length; at--) {
            if (bytes[at - 1] == DIGITS && Arrays.equals(bytes, at - LEAD.length, at, LEAD, 0, LEAD.length)) {
                return at;
            }
        }
        return -1;
    }
}
