package io.orcaclip.noise.internal.calibration;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers of one maker's table, such as {@code G:-181.4}, {@code -170,5 dB} or {@code 1,000 Hz}. */
final class TableNumbers {
    private static final Pattern NUMBER =
            Pattern.compile("(?:\\p{L}\\s*:\\s*)?([-+−–]?)([\\d.,]*\\d[\\d.,]*(?:[eE][-+]?\\d+)?)\\s*(?i:k?Hz|dB)?");

    /** One mark with three digits after it, which may be a decimal mark or may set off thousands. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    private final Set<Character> decimalMarks = new HashSet<>();

    /** Learns the table's decimal mark from those of its cells that leave no doubt. */
    TableNumbers(List<String> cells) {
        for (String cell : cells) {
            Matcher match = NUMBER.matcher(cell);
            // No sensitivity is in the thousands.
            if (match.matches()
                    && (isNegative(cell) || !AMBIGUOUS.matcher(match.group(2)).matches())) {
                String marks = match.group(2).replaceAll("[^.,]", "");
                if (!marks.isEmpty() && marks.indexOf(marks.charAt(marks.length() - 1)) == marks.length() - 1) {
                    decimalMarks.add(marks.charAt(marks.length() - 1));
                }
            }
        }
    }

    static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    static boolean isNegative(String cell) {
        Matcher match = NUMBER.matcher(cell);
        return match.matches() && !match.group(1).matches("\\+?");
    }

    double parse(String cell) {
        Matcher match = NUMBER.matcher(cell);
        if (!match.matches()) {
            throw new IllegalArgumentException("'" + cell + "' is not a number; correct the line, or remove it");
        }
        String digits = match.group(2);
        if (decimalMarks.size() != 1
                && !isNegative(cell)
                && AMBIGUOUS.matcher(digits).matches()) {
            throw new IllegalArgumentException(
                    "'" + cell
                            + "' could have decimals or thousands; write it without a mark for thousands, or with other than three decimals");
        }
        boolean comma = decimalMarks.size() == 1 ? decimalMarks.contains(',') : digits.matches("[^.,]*,[^.,]*");
        String plain = (comma
                        ? digits.replaceAll("\\.(?=\\d{3}(?!\\d))", "")
                        : digits.replaceAll(",(?=\\d{3}(?!\\d))", ""))
                .replace(',', '.');
        try {
            return Double.parseDouble(plain) * (isNegative(cell) ? -1 : 1);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("'" + cell + "' is not a number; correct the line, or remove it", e);
        }
    }
}
