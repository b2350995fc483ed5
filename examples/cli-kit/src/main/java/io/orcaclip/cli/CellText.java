package io.orcaclip.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/**
 * Spells a workbook's cell as a manifest would. A workbook stores a time as a number of days, and only the cell's format
 * says that it is one. The text has all of the value, also seconds that the format hides.
 */
final class CellText {
    /** Quoted text, escaped characters, and brackets other than [h], [m] and [s]. */
    private static final Pattern NOT_A_CODE = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");
    /** How a workbook stores a control character. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    /** Spreadsheets show 15 digits; the rest is the noise of binary fractions. */
    private static final MathContext SHOWN = new MathContext(15);
    /** A count of days below this is a time of day or a duration, and no date. */
    private static final double FIRST_DATE = 1000;
    /** pandas writes a duration as days in the format "0". Below this it cannot be meant as seconds. */
    private static final double PANDAS_DAYS = 0.05;

    private static final long DAY_MILLIS = 86_400_000;

    private CellText() {}

    static String of(Cell cell, boolean from1904) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return ESCAPE.matcher(cell.getText())
                    .replaceAll(m -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(m.group(1), 16))));
        }
        String format =
                NOT_A_CODE.matcher(formatOf(cell).toLowerCase(Locale.ROOT)).replaceAll("");
        double days = number.doubleValue();
        boolean isTime = format.matches(".*[ymdhs].*") || (format.equals("0") && days > 0 && days < PANDAS_DAYS);
        if (!isTime || days < 0 || days > 3e6)
            return number.round(SHOWN).stripTrailingZeros().toPlainString();

        long millis = Math.round(days * DAY_MILLIS);
        if (days < FIRST_DATE) return clock(millis, format);
        LocalDate date =
                (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).plusDays(millis / DAY_MILLIS);
        boolean dateAlone = millis % DAY_MILLIS == 0 && !format.matches(".*[hs].*");
        return dateAlone ? date.toString() : date + " " + clock(millis % DAY_MILLIS, format);
    }

    /** A workbook does not spell out the built-in formats of Chinese, Japanese, Korean and Thai. */
    private static String formatOf(Cell cell) {
        if (cell.getDataFormatString() != null) return cell.getDataFormatString();
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if (id == 32 || id == 75) return "h:mm";
        if (id == 33 || (id >= 76 && id <= 80)) return "h:mm:ss";
        return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81) ? "yyyy-mm-dd" : "";
    }

    /** What was typed as 1:30 stays without seconds, so that it is not taken for a duration of 90 minutes. */
    private static String clock(long millis, String format) {
        Duration time = Duration.ofMillis(millis);
        String text = String.format(Locale.ROOT, "%02d:%02d", time.toHours(), time.toMinutesPart());
        if (millis % 60_000 == 0 && format.contains("h") && !format.contains("s")) return text;
        text += String.format(Locale.ROOT, ":%02d", time.toSecondsPart());
        return millis % 1000 == 0 ? text : text + String.format(Locale.ROOT, ".%03d", time.toMillisPart());
    }
}
