package io.orcaclip.clip.internal.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads durations, in exact decimal arithmetic. */
public final class Durations {
    private static final String NUMBER = "(\\d+(?:[.,]\\d*)?|[.,]\\d+)";
    private static final Pattern SECONDS = Pattern.compile(NUMBER);
    private static final Pattern PART = Pattern.compile(NUMBER + " ?([a-z]+) ?");
    /** With days before it, this is how Python and pandas print a duration. */
    private static final Pattern CLOCK =
            Pattern.compile("(?:(\\d+) days?,? )?(\\d+):([0-5]\\d):([0-5]\\d(?:[.,]\\d+)?)");

    private static final Pattern SHORT_CLOCK = Pattern.compile("\\d+:\\d\\d");
    private static final Pattern THOUSANDS = Pattern.compile("(?<![\\d:])[1-9]\\d{0,2},\\d{3}(?!\\d)");

    private Durations() {}

    public static Duration parse(String text) {
        String plain = TimeParser.normalize(text).toLowerCase(Locale.ROOT);
        boolean negative = plain.startsWith("-");
        Duration size = unsigned(negative || plain.startsWith("+") ? plain.substring(1) : plain, text);
        return negative ? size.negated() : size;
    }

    /** Rounds to the nanosecond. Refuses more than 292 years. */
    static Duration ofSeconds(BigDecimal seconds) {
        try {
            return Duration.ofNanos(seconds.movePointRight(9)
                    .setScale(0, RoundingMode.HALF_EVEN)
                    .longValueExact());
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException("a duration of " + seconds + " s is too long", e);
        }
    }

    private static Duration unsigned(String plain, String text) {
        if (THOUSANDS.matcher(plain).find()) {
            throw new IllegalArgumentException("the comma in '" + text + "' could mark decimals or thousands; write"
                    + " the duration with a decimal point and no thousands separator");
        }
        if (SECONDS.matcher(plain).matches()) return ofSeconds(multiply(plain, 1));
        Matcher clock = CLOCK.matcher(plain);
        if (clock.matches()) {
            return ofSeconds(multiply(clock.group(1) == null ? "0" : clock.group(1), 86_400)
                    .add(multiply(clock.group(2), 3600))
                    .add(multiply(clock.group(3), 60))
                    .add(multiply(clock.group(4), 1)));
        }
        if (SHORT_CLOCK.matcher(plain).matches()) {
            throw new IllegalArgumentException("'" + text + "' could be minutes and seconds or hours and minutes;"
                    + " write it as hours:minutes:seconds, or in seconds");
        }
        if (plain.startsWith("p")) {
            try {
                return Duration.parse(plain);
            } catch (DateTimeParseException e) {
                throw unreadable(text);
            }
        }
        BigDecimal sum = BigDecimal.ZERO;
        Matcher part = PART.matcher(plain);
        int at = 0;
        do {
            if (!part.region(at, plain.length()).lookingAt()) throw unreadable(text);
            sum = sum.add(multiply(part.group(1), millisIn(part.group(2), text)));
            at = part.end();
        } while (at < plain.length());
        return ofSeconds(sum.movePointLeft(3));
    }

    static long millisIn(String unit, String text) {
        return switch (unit) {
            case "ms" -> 1;
            case "s", "sec", "secs", "second", "seconds" -> 1_000;
            case "m", "min", "mins", "minute", "minutes" -> 60_000;
            case "h", "hr", "hrs", "hour", "hours" -> 3_600_000;
            case "d", "day", "days" -> 86_400_000;
            default -> throw unreadable(text);
        };
    }

    private static BigDecimal multiply(String number, long factor) {
        return new BigDecimal(number.replace(',', '.')).multiply(BigDecimal.valueOf(factor));
    }

    private static IllegalArgumentException unreadable(String text) {
        return new IllegalArgumentException(
                "'" + text + "' is not a duration; give seconds, like 2.5, or units, like 90s, 5m or 1h30m");
    }
}
