package io.orcaclip.worker.coverage;

import io.orcaclip.hls.Coverage;
import io.orcaclip.hls.Window;
import io.orcaclip.worker.output.Seconds;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/** Coverage as text: the intervals, a bar for each day, and the total. */
final class CoverageChart {
    /** Half an hour each, in a day's bar. */
    private static final int CELLS = 48;

    private static final char FULL = '█';
    private static final char PART = '▒';
    private static final char NONE = '·';
    private static final DateTimeFormatter INSTANT = utc("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'");
    private static final DateTimeFormatter CLOCK = utc("HH:mm:ss");
    private static final BigDecimal LEAST = new BigDecimal("0.01");

    private CoverageChart() {}

    static String draw(String feed, Coverage coverage) {
        var text = new StringBuilder();
        for (Window interval : coverage.intervals()) {
            text.append(INSTANT.format(interval.start()) + " to " + INSTANT.format(interval.end()) + "  "
                    + spell(interval.duration()) + "\n");
        }
        text.append(coverage.intervals().isEmpty() ? "" : "\n");

        // A period within one day gets the whole width, since ten minutes would fill a third of a cell.
        List<Day> days = Day.split(coverage);
        Window period = coverage.period();
        boolean zoomed = days.size() == 1 && period.duration().toDays() == 0;
        text.append("UTC         ")
                .append(
                        zoomed
                                ? CLOCK.format(period.start()) + " ".repeat(CELLS - 16) + CLOCK.format(period.end())
                                : "00:00       06:00       12:00       18:00")
                .append('\n');
        for (Day day : days) {
            String bar = bar(day.coverage(), zoomed ? period : day.midnightToMidnight());
            text.append(String.format(Locale.ROOT, "%s  %s  %6s%%\n", day.date(), bar, percent(day.coverage())));
        }
        text.append("            " + FULL + " audio   " + PART + " some audio   " + NONE + " none\n\n");
        int count = coverage.intervals().size();
        return text.append(feed + " has audio for " + percent(coverage) + "% of the period: "
                        + spell(coverage.covered()) + " of " + spell(period.duration()) + ", in " + count
                        + (count == 1 ? " interval.\n" : " intervals.\n"))
                .toString();
    }

    /** Two decimals. It is 100 only if nothing is missing, and 0 only if there is no audio. */
    static BigDecimal percent(Coverage coverage) {
        BigDecimal covered = Seconds.of(coverage.covered());
        BigDecimal whole = Seconds.of(coverage.period().duration());
        BigDecimal percent = covered.movePointRight(2).divide(whole, 2, RoundingMode.HALF_UP);
        if (covered.signum() == 0 || covered.compareTo(whole) == 0) {
            return percent;
        }
        return percent.max(LEAST).min(BigDecimal.valueOf(100).subtract(LEAST));
    }

    /** Cells outside the period are blank. */
    private static String bar(Coverage coverage, Window span) {
        var bar = new StringBuilder();
        Window period = coverage.period();
        for (int cell = 0; cell < CELLS; cell++) {
            Instant from = span.start().plus(span.duration().multipliedBy(cell).dividedBy(CELLS));
            Instant to =
                    span.start().plus(span.duration().multipliedBy(cell + 1L).dividedBy(CELLS));
            from = from.isBefore(period.start()) ? period.start() : from;
            to = to.isAfter(period.end()) ? period.end() : to;
            if (to.isAfter(from)) {
                Duration covered = coverage.within(new Window(from, to)).covered();
                bar.append(covered.isZero() ? NONE : covered.equals(Duration.between(from, to)) ? FULL : PART);
            } else {
                bar.append(' ');
            }
        }
        return bar.toString();
    }

    /** Such as "5 h 59 min 40.005 s". Parts that are zero are left out. */
    private static String spell(Duration duration) {
        long minutes = duration.toMinutes();
        Duration rest = duration.minusMinutes(minutes).truncatedTo(ChronoUnit.MILLIS);
        String text = (minutes >= 60 ? minutes / 60 + " h " : "") + (minutes % 60 > 0 ? minutes % 60 + " min " : "");
        return rest.isZero() && minutes > 0 ? text.strip() : text + Seconds.spell(rest);
    }

    private static DateTimeFormatter utc(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(ZoneOffset.UTC);
    }
}
