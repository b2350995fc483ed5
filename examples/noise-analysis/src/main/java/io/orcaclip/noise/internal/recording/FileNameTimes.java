package io.orcaclip.noise.internal.recording;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads start times from file names. A name that gives none is an error, never "now". */
public final class FileNameTimes {
    private static final String TWELVE_DIGITS =
            "(?<year>\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)(?<hour>\\d\\d)(?<minute>\\d\\d)(?<second>\\d\\d)";
    private static final Pattern SOUNDTRAP = Pattern.compile("(?<=\\d\\.)" + TWELVE_DIGITS + "(?!\\d)");
    private static final Pattern BRUEL_KJAER = Pattern.compile("^" + TWELVE_DIGITS + "_");
    /** AMAR, icListen, EARs, uPam, RTSys, and whatever else runs from a four-digit year down to the second. */
    private static final Pattern YEAR_FIRST = Pattern.compile(
            "(?<!\\d)(?<year>(?:19|20)\\d\\d)(?<mark>[-_.]?)(?<month>\\d\\d)\\k<mark>(?<day>\\d\\d)[-_.T $]?"
                    + "(?<hour>\\d\\d)[-_.:h]?(?<minute>\\d\\d)[-_.:m]?(?<second>\\d\\d)(?!\\d)"
                    + "(?:(?:\\.|_(?=(?:\\d{3}|\\d{6})\\.\\w+$))(?<fraction>\\d{1,9}))?"
                    + "(?:[-_ ]?(?<zone>Z|UTC|GMT|P[SD]T|\\+\\d\\d:?\\d\\d|(?<=T[-\\d:.]{6,18})-\\d\\d:?[03]0)(?![A-Za-z\\d+]))?");

    private static final Pattern ORCACLIP = Pattern.compile("\\w+_\\d{8}T\\d{6}_[\\d.]+s(_\\p{XDigit}{8})?\\.\\w+");
    private static final Map<String, String> ZONE_NAMES = Map.of("UTC", "Z", "GMT", "Z", "PST", "-08", "PDT", "-07");

    private final @Nullable String pattern;
    private final List<Pattern> forms;
    private final ZoneId zone;

    /**
     * Reads names in a zone, unless they name their own.
     *
     * @param pattern the user's, in place of the recorders' forms
     */
    public FileNameTimes(@Nullable String pattern, ZoneId zone) {
        this.pattern = pattern;
        this.forms =
                pattern == null ? List.of(SOUNDTRAP, BRUEL_KJAER, YEAR_FIRST) : List.of(TimePattern.compile(pattern));
        this.zone = zone;
    }

    /** Dates a path with forward slashes. Folders count only if the pattern has a slash. */
    public FileTime of(String path) throws IOException {
        int nameStart = path.lastIndexOf('/') + 1;
        String text = pattern != null && pattern.contains("/") ? path : path.substring(nameStart);
        for (Pattern form : forms) {
            Matcher match = form.matcher(text);
            if (match.find()) {
                try {
                    return read(match, text);
                } catch (DateTimeException e) {
                    throw new IOException(
                            "'" + match.group() + "' in its name is no date and time; give --time-pattern", e);
                }
            }
        }
        throw new IOException(
                pattern == null
                        ? "no start time in its name; give --time-pattern, such as yyyyMMdd_HHmmss"
                        : "its name does not fit the time pattern " + pattern);
    }

    private FileTime read(Matcher match, String text) throws IOException {
        String recorder = text.substring(0, match.start()).replaceFirst("[-_. ]+$", "");
        String fraction = (group(match, "fraction") + "000000000").substring(0, 9);
        if (!group(match, "epoch").isEmpty()) {
            Instant start = Instant.ofEpochSecond(Long.parseLong(match.group("epoch")), Integer.parseInt(fraction));
            return new FileTime(start, FileTime.Source.ZONED_NAME, recorder);
        }
        LocalDateTime local = date(match)
                .atTime(
                        number(match, "hour"),
                        number(match, "minute"),
                        number(match, "second"),
                        Integer.parseInt(fraction));
        String named = ORCACLIP.matcher(text).matches() ? "Z" : group(match, "zone");
        if (!named.isEmpty()) {
            ZoneOffset offset = ZoneOffset.of(ZONE_NAMES.getOrDefault(named, named));
            return new FileTime(local.toInstant(offset), FileTime.Source.ZONED_NAME, recorder);
        }
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.size() != 1) {
            throw new IOException(local + (offsets.isEmpty() ? " never happened" : " happened twice") + " in " + zone
                    + "; give the offset that the recorder's clock kept, such as --tz "
                    + zone.getRules().getOffset(local));
        }
        return new FileTime(local.toInstant(offsets.get(0)), FileTime.Source.LOCAL_NAME, recorder);
    }

    private static LocalDate date(Matcher match) {
        int year = number(match, "year");
        if (match.group("year").length() == 2) {
            year += year < 69 ? 2000 : 1900; // as strftime's %y
        }
        if (year < 1900 || year >= 2100) {
            throw new DateTimeException("year " + year);
        }
        return group(match, "ordinal").isEmpty()
                ? LocalDate.of(year, number(match, "month"), number(match, "day"))
                : LocalDate.ofYearDay(year, number(match, "ordinal"));
    }

    private static int number(Matcher match, String name) {
        return Integer.parseInt("0" + group(match, name));
    }

    private static String group(Matcher match, String name) {
        String text = match.pattern().pattern().contains("(?<" + name + ">") ? match.group(name) : null;
        return text == null ? "" : text;
    }
}
