package io.orcaclip.hls.internal.playlist;

import io.orcaclip.hls.ByteRange;
import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.Uris;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line of a playlist, and the readers of its values (RFC 8216, 4.2). Their errors carry the line number. */
record PlaylistLine(URI playlist, int number, String text) {
    private static final int NANO_DIGITS = 9;
    private static final Pattern ATTRIBUTE =
            Pattern.compile("\\G\\s*([A-Za-z0-9_-]+)\\s*=\\s*(?:\"([^\"]*)\"|([^\",]*))\\s*(?:,|$)");
    private static final Pattern DATE = Pattern.compile(
            "(\\d{4})-(\\d\\d)-(\\d\\d)[Tt ](\\d\\d):(\\d\\d):(\\d\\d(?:\\.\\d+)?)([Zz]|[+-]\\d\\d(?::?\\d\\d)?)");

    boolean isUri() {
        return !text.startsWith("#");
    }

    /** Returns the tag with its hash sign, such as {@code #EXTINF}. */
    String tag() {
        int colon = text.indexOf(':');
        return colon < 0 ? text : text.substring(0, colon);
    }

    String value() {
        int colon = text.indexOf(':');
        return colon < 0 ? "" : text.substring(colon + 1).strip();
    }

    long integer(String value) {
        if (value.isEmpty() || value.length() > 18 || !isDigits(value)) {
            throw malformed("'" + shortened(value) + "' is not a whole number of up to 18 digits");
        }
        return Long.parseLong(value);
    }

    /** Reads decimal seconds as nanoseconds, without passing through a double. Digits past the nanosecond are dropped. */
    long nanos(String value) {
        int point = value.indexOf('.');
        String whole = point < 0 ? value : value.substring(0, point);
        String fraction = point < 0 ? "" : value.substring(point + 1);
        if (whole.length() + fraction.length() == 0 || whole.length() > 7 || !isDigits(whole) || !isDigits(fraction)) {
            throw malformed("'" + shortened(value) + "' is not a number of seconds from 0 to 9999999");
        }
        long nanos = 0;
        for (int i = 0; i < NANO_DIGITS; i++) {
            nanos = nanos * 10 + (i < fraction.length() ? fraction.charAt(i) - '0' : 0);
        }
        return (whole.isEmpty() ? 0 : Long.parseLong(whole)) * Instants.SECOND + nanos;
    }

    Instant date() {
        Matcher date = DATE.matcher(value());
        if (!date.matches()) {
            throw malformed("'" + shortened(value()) + "' is not a date and time with a zone");
        }
        try {
            return LocalDateTime.of(field(date, 1), field(date, 2), field(date, 3), field(date, 4), field(date, 5))
                    .toInstant(ZoneOffset.of(date.group(7).toUpperCase(Locale.ROOT)))
                    .plusNanos(nanos(date.group(6)));
        } catch (DateTimeException e) {
            throw malformed("'" + shortened(value()) + "' is not a date that exists");
        }
    }

    /** Reads {@code length[@offset]}. */
    ByteRange byteRange(String value, OptionalLong impliedOffset) {
        int at = value.indexOf('@');
        long length = integer(at < 0 ? value : value.substring(0, at));
        if (length == 0) {
            throw malformed("a byte range is empty");
        }
        if (at < 0 && impliedOffset.isEmpty()) {
            throw malformed("a byte range has no offset, and does not follow another range of the same file");
        }
        long offset = at < 0 ? impliedOffset.getAsLong() : integer(value.substring(at + 1));
        if (offset + length < 0) {
            throw malformed("a byte range ends beyond any file");
        }
        return new ByteRange(offset, length);
    }

    Map<String, String> attributes() {
        String list = value();
        Map<String, String> attributes = new HashMap<>();
        Matcher next = ATTRIBUTE.matcher(list);
        int end = 0;
        while (next.find()) {
            attributes.put(
                    next.group(1),
                    next.group(2) != null ? next.group(2) : next.group(3).strip());
            end = next.end();
        }
        if (end < list.length()) {
            throw malformed("cannot read the attributes from '" + shortened(list.substring(end)) + "'");
        }
        return attributes;
    }

    String required(String attribute) {
        return optional(attribute).orElseThrow(() -> malformed(tag() + " has no " + attribute));
    }

    Optional<String> optional(String attribute) {
        return Optional.ofNullable(attributes().get(attribute));
    }

    URI uri(String reference) {
        try {
            return Uris.resolve(playlist, reference);
        } catch (URISyntaxException e) {
            throw malformed("'" + shortened(reference) + "' is not a URI");
        }
    }

    HlsException malformed(String problem) {
        return new HlsException(
                HlsException.Kind.MALFORMED, playlist, where() + problem + ". Repair the playlist, or use another.");
    }

    HlsException unsupported(String problem) {
        return new HlsException(HlsException.Kind.UNSUPPORTED, playlist, where() + problem);
    }

    private String where() {
        return playlist + ", line " + number + ": ";
    }

    private static int field(Matcher date, int group) {
        return Integer.parseInt(date.group(group));
    }

    private static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    private static String shortened(String value) {
        return (value.length() > 60 ? value.substring(0, 60) + "..." : value).replaceAll("\\p{Cntrl}", "?");
    }
}
