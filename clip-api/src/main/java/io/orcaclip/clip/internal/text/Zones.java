package io.orcaclip.clip.internal.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a wall-clock time into an instant. In every method, {@code whole} is the text that messages quote. */
final class Zones {
    /** An offset, perhaps followed by a name that adds nothing: {@code -07:00[America/Los_Angeles]}. */
    private static final Pattern OFFSET =
            Pattern.compile("(?:UTC|GMT)? ?([+-])(\\d\\d?)(?::?(\\d\\d))?(?: ?\\[.+]| \\(.+\\)| [A-Z]{3,4})?");

    private Zones() {}

    /** Not a constant, so that times in UTC do not wait for the zone database to load. */
    private static ZoneId pacific() {
        return ZoneId.of("America/Los_Angeles");
    }

    /** {@code suffix} is what followed the time of day. */
    static Instant resolve(LocalDateTime local, String suffix, String whole) {
        String name = suffix.toUpperCase(Locale.ROOT);
        return switch (name) {
            case "Z", "UTC", "GMT", "(UTC)", "Z[UTC]" -> local.toInstant(ZoneOffset.UTC);
            case "PT" -> in(local, pacific(), whole);
            case "PST" -> pacificAt(local, ZoneOffset.ofHours(-8), whole);
            case "PDT" -> pacificAt(local, ZoneOffset.ofHours(-7), whole);
            default -> in(local, named(suffix, whole), whole);
        };
    }

    static Instant in(LocalDateTime local, ZoneId zone, String whole) {
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.isEmpty()) {
            throw new IllegalArgumentException("'" + whole + "' does not exist in " + zone
                    + ": daylight saving skips that hour; correct the time, or write it with its offset");
        }
        if (offsets.size() > 1) {
            throw new IllegalArgumentException("'" + whole + "' is ambiguous in " + zone
                    + ": that hour is repeated when daylight saving ends; write " + local.atOffset(offsets.get(0))
                    + " for the first or " + local.atOffset(offsets.get(1)) + " for the second");
        }
        return local.toInstant(offsets.get(0));
    }

    /** People write PST all year round, so in summer it may mean either -08:00 or the wall clock. */
    private static Instant pacificAt(LocalDateTime local, ZoneOffset stated, String whole) {
        if (!pacific().getRules().isValidOffset(local, stated)) {
            throw new IllegalArgumentException("'" + whole + "' is ambiguous: Pacific clocks were not at " + stated
                    + " then, because of daylight saving; write the offset that you mean, -07:00 or -08:00");
        }
        return local.toInstant(stated);
    }

    private static ZoneId named(String suffix, String whole) {
        try {
            Matcher offset = OFFSET.matcher(suffix.toUpperCase(Locale.ROOT));
            if (offset.matches()) {
                int sign = offset.group(1).equals("-") ? -1 : 1;
                int minutes = offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3));
                return ZoneOffset.ofHoursMinutes(sign * Integer.parseInt(offset.group(2)), sign * minutes);
            }
            // Abbreviations are left out: CST and IST each name three zones.
            if (suffix.contains("/")) return ZoneId.of(suffix.replace("[", "").replace("]", ""));
        } catch (DateTimeException e) {
            throw unknown(suffix, whole);
        }
        throw unknown(suffix, whole);
    }

    private static IllegalArgumentException unknown(String suffix, String whole) {
        return new IllegalArgumentException("'" + suffix + "' in '" + whole + "' is not a time zone that can be read"
                + " safely; write Z, an offset like -07:00, or a name like America/Los_Angeles");
    }
}
