package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Setting;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads instants.
 *
 * @param zone applies to a time that names none
 * @param inManifest whether the times are a manifest's, where a date without a time of day is refused
 */
public record TimeParser(@Nullable ZoneId zone, Manifest.@Nullable DateOrder order, boolean inManifest) {
    private static final int LONGEST = 100;
    private static final String FRACTION = "(?:[.,](?<fraction>\\d+))?";
    private static final Pattern CLOCK = Pattern.compile(
            "(?<date>.+?)(?:T|_|,? at |,? )(?<h>\\d\\d?):(?<m>\\d\\d)(?::(?<s>\\d\\d)" + FRACTION + ")?"
                    + "(?: ?(?<half>[AP])\\.?M\\b\\.?)? ?(?<zone>(?![\\d:.,]).*)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern COMPACT = Pattern.compile(
            "(?<date>(?:19|20)\\d{6})[T_ -]?(?<h>\\d\\d)(?<m>\\d\\d)(?<s>\\d\\d)" + FRACTION + " ?(?<zone>(?!\\d).*)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern ORCASOUND = Pattern.compile(
            "(?<date>\\d{4}_\\d\\d_\\d\\d)_(?<h>\\d\\d)_(?<m>\\d\\d)_(?<s>\\d\\d)" + FRACTION
                    + "(?:_(?<zone>PST|PDT|UTC))?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern NUMBER = Pattern.compile("\\d+([.,]\\d+)?([eE]\\+?\\d\\d?)?");
    private static final Pattern CLOCK_ALONE = Pattern.compile("\\d\\d?:\\d\\d.*");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\u200b\\u200e]+");
    static final LocalDateTime SPREADSHEET_DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

    /** {@code rowZone}, unless it is empty, is the zone of a time that names none. It wins over {@link #zone}. */
    public Instant parse(String text, String rowZone) {
        if (text.length() > LONGEST) throw unreadable(text.substring(0, LONGEST) + "...");
        String plain = normalize(text);
        Matcher m = CLOCK.matcher(plain);
        if (m.matches()) return toInstant(local(m, hourOf(m, text), text), m.group("zone"), rowZone, text);
        if (m.usePattern(COMPACT).matches()) {
            return toInstant(local(m, number(m, "h"), text), m.group("zone"), rowZone, text);
        }
        if (m.usePattern(ORCASOUND).matches()) {
            // Orcasound's lists say PST all year, and mean the Pacific wall clock with its daylight saving.
            String suffix = Objects.toString(m.group("zone"), "").toUpperCase(Locale.ROOT);
            return toInstant(local(m, number(m, "h"), text), suffix.startsWith("P") ? "PT" : suffix, rowZone, text);
        }
        if (NUMBER.matcher(plain).matches()) return numeric(new BigDecimal(plain.replace(',', '.')), rowZone, text);
        if (isClockAlone(plain)) {
            throw new IllegalArgumentException("'" + text + "' has no date; write it like 2025-09-12T09:56:00Z");
        }
        LocalDate date = Dates.parse(plain, order, text);
        if (inManifest) throw noClock(text);
        return toInstant(date.atStartOfDay(), "", rowZone, text);
    }

    /** Whether this is a time of day without a date. */
    static boolean isClockAlone(String text) {
        return CLOCK_ALONE.matcher(text).matches();
    }

    /** With single ASCII spaces and ASCII minus signs. */
    static String normalize(String text) {
        return SPACES.matcher(text)
                .replaceAll(" ")
                .strip()
                .replace('\u2212', '-')
                .replace('\u2013', '-');
    }

    static IllegalArgumentException unreadable(String text) {
        return new IllegalArgumentException("'" + text + "' is not a time; write it like 2025-09-12T09:56:00Z");
    }

    private Instant toInstant(LocalDateTime local, String suffix, String rowZone, String text) {
        if (!suffix.isEmpty()) return Zones.resolve(local, suffix, text);
        if (!normalize(rowZone).isEmpty()) return Zones.resolve(local, normalize(rowZone), text + " " + rowZone);
        if (zone != null) return Zones.in(local, zone, text);
        throw new IllegalArgumentException("'" + text + "' has no time zone; add Z or an offset to the time, or"
                + " give a zone, such as UTC or America/Los_Angeles, with "
                + (inManifest ? Setting.ZONE : Setting.ZONE_OF_TIME).javaName());
    }

    private LocalDateTime local(Matcher m, int hour, String text) {
        LocalDate date = Dates.parse(m.group("date"), order, text);
        int nanos = Integer.parseInt((Objects.toString(m.group("fraction"), "") + "000000000").substring(0, 9));
        int minute = number(m, "m");
        int second = number(m, "s");
        if (hour == 24 && minute + second + nanos == 0) return date.plusDays(1).atStartOfDay();
        if (hour > 23 || minute > 59 || second > 59) throw noSuchClock(text);
        return date.atTime(hour, minute, second, nanos);
    }

    private static int hourOf(Matcher m, String text) {
        int hour = number(m, "h");
        if (m.group("half") == null) return hour;
        if (hour < 1 || hour > 12) throw noSuchClock(text);
        return hour % 12 + (m.group("half").equalsIgnoreCase("P") ? 12 : 0);
    }

    private static int number(Matcher m, String group) {
        return m.group(group) == null ? 0 : Integer.parseInt(m.group(group));
    }

    /** The ranges lie far apart: spreadsheet days for 1982 to 2119, epoch seconds and milliseconds for 2001 to 2128. */
    private Instant numeric(BigDecimal value, String rowZone, String text) {
        double size = value.doubleValue();
        if (size >= 30_000 && size < 80_000) return toInstant(spreadsheetDay(value, text), "", rowZone, text);
        boolean millis = size >= 1e12 && size < 5e12;
        if (!millis && !(size >= 1e9 && size < 5e9)) {
            throw new IllegalArgumentException("'" + text + "' is not a time; a number must be epoch seconds, like"
                    + " 1757670960, or write the time like 2025-09-12T09:56:00Z");
        }
        BigDecimal seconds = millis ? value.movePointLeft(3) : value;
        if (value.scale() < (millis ? -3 : 0)) throw rounded(text);
        return Instant.EPOCH.plus(Durations.ofSeconds(seconds));
    }

    /** A fraction of a day is rounded. Use the whole second if the digits fit one, otherwise the millisecond. */
    private LocalDateTime spreadsheetDay(BigDecimal days, String text) {
        if (days.scale() <= 0 && inManifest) throw noClock(text);
        BigDecimal seconds = days.multiply(BigDecimal.valueOf(86_400));
        if (days.scale() < 5 && seconds.remainder(BigDecimal.valueOf(60)).signum() != 0) throw rounded(text);
        BigDecimal whole = seconds.setScale(0, RoundingMode.HALF_EVEN);
        boolean isWhole =
                seconds.subtract(whole).abs().doubleValue() <= days.ulp().doubleValue() * 86_400 / 2;
        return SPREADSHEET_DAY_ZERO.plus(
                Durations.ofSeconds(isWhole ? whole : seconds.setScale(3, RoundingMode.HALF_EVEN)));
    }

    private static IllegalArgumentException rounded(String text) {
        return new IllegalArgumentException("'" + text + "' was rounded by a spreadsheet and no longer gives the"
                + " second; format the column to show every digit and save it again");
    }

    private static IllegalArgumentException noClock(String text) {
        return new IllegalArgumentException("'" + text + "' has no time of day; write it like 2025-09-12T09:56:00Z");
    }

    private static IllegalArgumentException noSuchClock(String text) {
        return new IllegalArgumentException("'" + text + "' names a time of day that does not exist");
    }
}
