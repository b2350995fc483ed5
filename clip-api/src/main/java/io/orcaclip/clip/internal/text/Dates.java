package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.Manifest.DateOrder;
import io.orcaclip.clip.Setting;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a calendar date. Of all the ways to read it, exactly one must be a real day. */
public final class Dates {
    private static final Pattern WEEKDAY = Pattern.compile("^(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*[.,]? ");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/._年년] ?(\\d\\d?)[-/._月월] ?(\\d\\d?)[日일.]?");
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/.] ?(\\d\\d?)[-/.] ?(\\d{4}|\\d\\d)");
    private static final Pattern STARTS_YEAR_LAST = Pattern.compile("(?:[A-Za-z]+[.,]? )?(" + YEAR_LAST + ")(?!\\d)");
    private static final String DAY = "(?<day>\\d\\d?)(?:ST|ND|RD|TH)?";
    private static final String MONTH = "(?<month>[A-Z]{3,9})";
    private static final String SEPARATOR = "[-/., ]{1,2}";
    private static final Pattern[] NAMED = {
        Pattern.compile(DAY + SEPARATOR + MONTH + SEPARATOR + "(?<year>\\d{4}|\\d\\d)"),
        Pattern.compile(MONTH + SEPARATOR + DAY + SEPARATOR + "(?<year>\\d{4}|\\d\\d)"),
        Pattern.compile("(?<year>\\d{4})" + SEPARATOR + MONTH + SEPARATOR + DAY)
    };

    private Dates() {}

    /** Reads {@code date}, which is a part of {@code whole}; messages quote the latter. */
    static LocalDate parse(String date, @Nullable DateOrder order, String whole) {
        Set<LocalDate> readings = readings(date.toUpperCase(Locale.ROOT), order, whole);
        if (readings.size() == 1) return readings.iterator().next();
        if (readings.isEmpty()) {
            throw new IllegalArgumentException("'" + whole + "' names a day that does not exist"
                    + (order == null ? "" : "; check it against " + Setting.DATE_ORDER.javaName()));
        }
        throw new IllegalArgumentException("the day and month in '" + whole + "' are ambiguous: it could be "
                + readings.stream().map(LocalDate::toString).collect(Collectors.joining(" or "))
                + "; write the date in that form (for a manifest, "
                + Setting.DATE_ORDER.javaCall(DateOrder.DMY) + " or "
                + Setting.DATE_ORDER.javaCall(DateOrder.MDY) + " also settles it)");
    }

    /**
     * The order of day and month in these dates or times, if those that can be read only one way agree. A day over 12
     * shows it, unless that could be the year, as in 13/09/25.
     */
    static @Nullable DateOrder orderShownBy(Stream<String> cells) {
        List<DateOrder> shown = cells.map(Dates::orderShownBy)
                .filter(Objects::nonNull)
                .distinct()
                .limit(2)
                .toList();
        return shown.size() == 1 ? shown.get(0) : null;
    }

    private static @Nullable DateOrder orderShownBy(String cell) {
        Matcher m = STARTS_YEAR_LAST.matcher(cell);
        if (!m.lookingAt()) return null;
        String date = m.group(1);
        boolean dayFirst = !readings(date, DateOrder.DMY, cell).isEmpty();
        boolean monthFirst = !readings(date, DateOrder.MDY, cell).isEmpty();
        if (dayFirst == monthFirst || readings(date, null, cell).size() > 1) return null;
        return dayFirst ? DateOrder.DMY : DateOrder.MDY;
    }

    private static Set<LocalDate> readings(String text, @Nullable DateOrder order, String whole) {
        Set<LocalDate> readings = new TreeSet<>();
        String date = WEEKDAY.matcher(text).replaceFirst("");
        Matcher m = YEAR_FIRST.matcher(date);
        if (m.matches() || m.usePattern(COMPACT).matches()) {
            add(readings, m.group(1), m.group(2), m.group(3));
            return readings;
        }
        if (m.usePattern(YEAR_LAST).matches()) {
            if (order != DateOrder.MDY) add(readings, m.group(3), m.group(2), m.group(1));
            if (order != DateOrder.DMY) add(readings, m.group(3), m.group(1), m.group(2));
            if (order == null && m.group(1).length() == 2 && m.group(3).length() == 2) {
                add(readings, m.group(1), m.group(2), m.group(3));
            }
            return readings;
        }
        for (Pattern named : NAMED) {
            if (!m.usePattern(named).matches()) continue;
            for (Month month : Month.values()) {
                if (month.name().startsWith(m.group("month"))) {
                    add(readings, m.group("year"), Integer.toString(month.getValue()), m.group("day"));
                    return readings;
                }
            }
        }
        throw TimeParser.unreadable(whole);
    }

    private static void add(Set<LocalDate> readings, String yearText, String monthText, String dayText) {
        int year = Integer.parseInt(yearText) + (yearText.length() == 2 ? 2000 : 0);
        int month = Integer.parseInt(monthText);
        int day = Integer.parseInt(dayText);
        if (month >= 1 && month <= 12 && day >= 1 && day <= Month.of(month).length(Year.isLeap(year))) {
            readings.add(LocalDate.of(year, month, day));
        }
    }
}
