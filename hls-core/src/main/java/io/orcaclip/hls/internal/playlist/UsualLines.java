package io.orcaclip.hls.internal.playlist;

import io.orcaclip.hls.internal.Instants;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads the three lines that a day's playlist repeats 8,640 times, straight from its bytes. Each reader gives up on
 * anything unusual, and leaves that to {@link PlaylistLine}, which has the full rules and the error messages.
 */
final class UsualLines {
    static final long UNUSUAL = -1;

    private static final byte[] EXTINF = "#EXTINF:".getBytes(StandardCharsets.US_ASCII);
    private static final byte[] DATE = "#EXT-X-PROGRAM-DATE-TIME:".getBytes(StandardCharsets.US_ASCII);
    private static final int UP_TO_MINUTE = "2026-09-22T00:00:".length();
    private static final int SECONDS = "14.675".length();

    private final byte[] bytes;

    /** The last date that was read in full: where its text is, how long that is, and its whole minute. */
    private int knownAt;

    private int knownLength;
    private long knownMinute;

    UsualLines(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Returns the duration in a line like {@code #EXTINF:10.005422,}, or {@link #UNUSUAL}. */
    long extinfNanos(int from, int to) {
        return startsWith(EXTINF, from, to) && bytes[to - 1] == ',' ? nanos(from + EXTINF.length, to - 1) : UNUSUAL;
    }

    /** Returns the date in a line that differs from the last one given to {@link #remember} in its seconds alone. */
    @Nullable
    Instant date(int from, int to) {
        int seconds = DATE.length + UP_TO_MINUTE;
        if (to - from != knownLength
                || !isAsKnown(from, 0, seconds)
                || !isAsKnown(from, seconds + SECONDS, knownLength)
                || bytes[from + seconds + 2] != '.') {
            return null;
        }
        long nanos = nanos(from + seconds, from + seconds + SECONDS);
        return nanos == UNUSUAL ? null : Instant.ofEpochSecond(knownMinute, nanos);
    }

    /** Notes a date that was read in full, if it has exactly three decimals. */
    void remember(int from, int to, Instant date) {
        int seconds = from + DATE.length + UP_TO_MINUTE;
        int zone = seconds + SECONDS;
        if (startsWith(DATE, from, to) && zone < to && bytes[seconds + 2] == '.' && !isDigit(bytes[zone])) {
            long nanos = nanos(seconds, zone);
            knownAt = from;
            knownLength = nanos == UNUSUAL ? 0 : to - from;
            knownMinute = date.minusNanos(nanos).getEpochSecond();
        }
    }

    /** Returns a line like {@code live012.ts}, or null. */
    @Nullable
    String fileName(int from, int to) {
        for (int at = from; at < to; at++) {
            if (!isInFileName(bytes[at])) {
                return null;
            }
        }
        return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }

    static boolean isFileName(String reference) {
        for (int at = 0; at < reference.length(); at++) {
            if (!isInFileName(reference.charAt(at))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isInFileName(int c) {
        return (c >= 'a' && c <= 'z') || isDigit(c) || c == '.' || c == '_' || c == '-' || (c >= 'A' && c <= 'Z');
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    /** Reads up to seven digits of seconds, and up to nine decimals. */
    private long nanos(int from, int to) {
        int at = from;
        long nanos = 0;
        while (at < to && at - from < 7 && isDigit(bytes[at])) {
            nanos = nanos * 10 + (bytes[at++] - '0') * Instants.SECOND;
        }
        if (at == from || (at < to && bytes[at++] != '.')) {
            return UNUSUAL;
        }
        for (long unit = Instants.SECOND / 10; at < to && unit > 0 && isDigit(bytes[at]); unit /= 10) {
            nanos += (bytes[at++] - '0') * unit;
        }
        return at == to ? nanos : UNUSUAL;
    }

    private boolean startsWith(byte[] tag, int from, int to) {
        return to - from > tag.length && Arrays.equals(bytes, from, from + tag.length, tag, 0, tag.length);
    }

    private boolean isAsKnown(int line, int from, int to) {
        return Arrays.equals(bytes, line + from, line + to, bytes, knownAt + from, knownAt + to);
    }
}
