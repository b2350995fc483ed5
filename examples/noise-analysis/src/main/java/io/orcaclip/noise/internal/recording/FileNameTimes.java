package io.orcaclip.noise.internal.recording;

import io.orcaclip.noise.internal.recording.StatedStart.Trust;
import io.orcaclip.noise.survey.Instrument;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads start times from file names. A name that gives none is an error, never "now". */
public final class FileNameTimes {
    private static final String TWELVE_DIGITS =
            "(?<year>\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)(?<hour>\\d\\d)(?<minute>\\d\\d)(?<second>\\d\\d)";
    private static final Pattern SOUNDTRAP = Pattern.compile("(?<=\\d\\.)" + TWELVE_DIGITS + "(?!\\d)");
    private static final Pattern BRUEL_KJAER = Pattern.compile("^" + TWELVE_DIGITS + "_");
    /** AMAR, icListen, EARs, RTSys, and whatever else runs from a four-digit year down to the second. Digits after that are often a counter or a length, so they are a fraction only before a zone or in ISO 8601's form. */
    private static final Pattern YEAR_FIRST = Pattern.compile(
            "(?<!\\d)(?<year>(?:19|20)\\d\\d)(?<mark>[-_.]?)(?<month>\\d\\d)\\k<mark>(?<day>\\d\\d)[-_.T $]?"
                    + "(?<hour>\\d\\d)[-_.:h]?(?<minute>\\d\\d)[-_.:m]?(?<second>\\d\\d)(?!\\d)"
                    + "(?:(?:\\.(?=\\d+(?:Z|[+-]\\d\\d:?\\d\\d))|(?<=T[-\\d:]{6,8})\\.(?=(?:\\d{3}){1,2}(?![A-Za-z\\d])))(?<fraction>\\d{1,9}))?"
                    + "(?:[-_ (]?(?<zone>(?:UTC|GMT)[+-](?:[01]\\d:?(?:[03]0|45)|[01]?\\d)|Z|UTC|GMT|P[SD]T|\\+\\d\\d(?::?\\d\\d)?"
                    + "|(?<=T[-\\d:.]{6,18}|\\()-\\d\\d:?[03]0)(?![A-Za-z\\d+:]))?");

    private static final String TIME = "(?<hour>\\d\\d)(?<minute>\\d\\d)(?<second>\\d\\d)";

    /** uPam and PAMGuard, whose names end in a fraction. */
    private static final Pattern UPAM =
            Pattern.compile("(?<!\\d)(?<year>(?:19|20)\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)_" + TIME
                    + "_(?<fraction>\\d{3}|\\d{6})(?=\\.\\w+$)");

    private static final Pattern NAMED_PAM = Pattern.compile("(?<=PAM[^_]{0,20}_)" + UPAM.pattern());

    /** HARP, MTE, SanctSound and OSEkit: {@code 191001_022220} or {@code 191001T022220Z}. */
    private static final Pattern SHORT_YEAR = Pattern.compile(
            "(?<!\\d)(?<year>\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)[-_T]" + TIME + "(?!\\d)(?<zone>Z(?![A-Za-z]))?");

    /** SanctSound puts a SoundTrap's serial number and time at the end of a longer name. */
    private static final Pattern AFTER_SERIAL =
            Pattern.compile("(?<=[-_.]\\d{4,12}_)" + TWELVE_DIGITS + "(?!\\d)(?<zone>Z(?![A-Za-z]))?");

    private static final Pattern ANY_TWELVE_DIGITS =
            Pattern.compile("(?<!\\d)" + TWELVE_DIGITS + "(?!\\d)(?<zone>Z(?![A-Za-z]))?");

    /** Twelve digits that could also be a four-digit year down to the minute, which are not guessed at. */
    private static final String YEAR_TO_MINUTE =
            "20\\d\\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\\d|3[01])(?:[01]\\d|2[0-3])[0-5]\\d";

    private static final Pattern UNAMBIGUOUS_TWELVE_DIGITS =
            Pattern.compile("(?!" + YEAR_TO_MINUTE + ")" + ANY_TWELVE_DIGITS.pattern());
    private static final Pattern UAURAL =
            Pattern.compile("(?<!\\d)" + TIME + "_(?<year>(?:19|20)\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)(?!\\d)");
    private static final List<Pattern> KNOWN_FORMS = List.of(
            SOUNDTRAP, BRUEL_KJAER, NAMED_PAM, YEAR_FIRST, UAURAL, SHORT_YEAR, AFTER_SERIAL, UNAMBIGUOUS_TWELVE_DIGITS);

    private static final Pattern ORCACLIP = Pattern.compile("\\w+_\\d{8}T\\d{6}_[\\d.]+s(_\\p{XDigit}{8})?\\.\\w+");
    private static final Map<String, String> ZONE_NAMES = Map.of("UTC", "Z", "GMT", "Z", "PST", "-08", "PDT", "-07");

    /** What a name says. {@code recorder} is its part before the time. */
    record Name(StatedStart start, String recorder) {}

    private final @Nullable String pattern;
    private final List<Pattern> forms;
    private final @Nullable ZoneId zone;

    /**
     * Reads names by a pattern, or else in the forms that recorders use.
     *
     * @param pattern the user's, in place of the recorders' forms
     * @param zone null if the user gave none: a time is then in UTC, unless it states its zone
     * @param instrument whose form is tried first
     */
    public FileNameTimes(@Nullable String pattern, @Nullable ZoneId zone, @Nullable Instrument instrument) {
        this.pattern = pattern;
        this.forms = pattern != null
                ? List.of(TimePattern.compile(pattern))
                : Stream.concat(Stream.ofNullable(instrument).map(FileNameTimes::formOf), KNOWN_FORMS.stream())
                        .toList();
        this.zone = zone;
    }

    private static Pattern formOf(Instrument instrument) {
        return switch (instrument) {
            case SOUNDTRAP, BK -> ANY_TWELVE_DIGITS;
            case MTE, HARP -> SHORT_YEAR;
            case UAURAL -> UAURAL;
            case UPAM, AUDIOMOTH -> UPAM;
            case ICLISTEN, RTSYS, AMAR, EARS -> YEAR_FIRST;
        };
    }

    public Optional<String> pattern() {
        return Optional.ofNullable(pattern);
    }

    public ZoneId zone() {
        return zone == null ? ZoneOffset.UTC : zone;
    }

    public String zoneName() {
        return zone().equals(ZoneOffset.UTC) ? "UTC" : zone().getId();
    }

    boolean isZoneGiven() {
        return zone != null;
    }

    /** Dates a path with forward slashes. Folders count only if the pattern has a slash. */
    Name of(String path) throws IOException {
        int nameStart = path.lastIndexOf('/') + 1;
        String text = pattern != null && pattern.contains("/") ? path : path.substring(nameStart);
        for (Pattern form : forms) {
            Matcher match = form.matcher(text);
            if (match.find()) {
                try {
                    return new Name(
                            read(match, text), text.substring(0, match.start()).replaceFirst("[-_. ]+$", ""));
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

    private StatedStart read(Matcher match, String text) {
        String fraction = (group(match, "fraction") + "000000000").substring(0, 9);
        if (!group(match, "epoch").isEmpty()) {
            var clock = LocalDateTime.ofEpochSecond(
                    Long.parseLong(match.group("epoch")), Integer.parseInt(fraction), ZoneOffset.UTC);
            return StatedStart.of("name", clock, ZoneOffset.UTC, Trust.FULL);
        }
        LocalDateTime local = date(match)
                .atTime(
                        number(match, "hour"),
                        number(match, "minute"),
                        number(match, "second"),
                        Integer.parseInt(fraction));
        String named = ORCACLIP.matcher(text).matches() ? "Z" : group(match, "zone");
        String offset = ZONE_NAMES.getOrDefault(named, named.replaceFirst("UTC|GMT", ""));
        Trust trust = offset.equals("Z") || pattern != null ? Trust.FULL : Trust.BELOW_USERS_ZONE;
        return StatedStart.of("name", local, offset.isEmpty() ? null : ZoneOffset.of(offset), trust);
    }

    /** Reads a recorder's clock in the survey's zone. */
    Instant inZone(LocalDateTime local) throws IOException {
        List<ZoneOffset> offsets = zone().getRules().getValidOffsets(local);
        if (offsets.size() != 1) {
            throw new IOException(local + (offsets.isEmpty() ? " never happened" : " happened twice") + " in " + zone
                    + "; give the offset that the recorder's clock kept, such as --tz "
                    + zone().getRules().getOffset(local));
        }
        return local.toInstant(offsets.get(0));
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
