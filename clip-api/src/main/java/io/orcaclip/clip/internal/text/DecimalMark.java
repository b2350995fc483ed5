package io.orcaclip.clip.internal.text;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The decimal mark of a set of numbers, which settles whether "1,234" means 1.234 or 1234. */
enum DecimalMark {
    POINT,
    COMMA,
    UNKNOWN;

    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,3})?");
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED_POINT =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([, '\u2019\u00a0\u202f]\\d{3}){1,6}(\\.\\d+)?");
    private static final Pattern GROUPED_COMMA =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([. '\u2019\u00a0\u202f]\\d{3}){1,6}(,\\d+)?");

    /** The mark that these cells use, if those that can be read only one way agree. */
    static DecimalMark of(Stream<String> cells) {
        var marks = cells.map(DecimalMark::shownBy)
                .filter(m -> m != UNKNOWN)
                .distinct()
                .limit(2)
                .toList();
        return marks.size() == 1 ? marks.get(0) : UNKNOWN;
    }

    private static DecimalMark shownBy(String cell) {
        String text = cell.replace('\u2212', '-');
        int point = text.lastIndexOf('.');
        int comma = text.lastIndexOf(',');
        if (point == comma || isAmbiguous(text)) return UNKNOWN;
        if (PLAIN.matcher(text).matches()) return point > comma ? POINT : COMMA;
        if (GROUPED_POINT.matcher(text).matches()) return POINT;
        return GROUPED_COMMA.matcher(text).matches() ? COMMA : UNKNOWN;
    }

    /** Whether the one mark in this number could as well separate thousands. */
    static boolean isAmbiguous(String cell) {
        return EITHER.matcher(cell.replace('\u2212', '-')).matches();
    }

    /** Reads a number in the column {@code name}, whose other numbers use this mark. */
    BigDecimal parse(String cell, String name) {
        String text = cell.replace('\u2212', '-');
        if (isAmbiguous(text) && (text.contains(",") ? this != COMMA : this == COMMA)) {
            throw new IllegalArgumentException(name + " '" + cell + "' could be " + text.replace(',', '.') + " or "
                    + text.replaceAll("[.,]", "") + "; write numbers with a decimal point and no thousands separator");
        }
        if (PLAIN.matcher(text).matches()) return new BigDecimal(text.replace(',', '.'));
        if (GROUPED_POINT.matcher(text).matches()) return new BigDecimal(text.replaceAll("[^-\\d.]", ""));
        if (GROUPED_COMMA.matcher(text).matches()) {
            return new BigDecimal(text.replaceAll("[^-\\d,]", "").replace(',', '.'));
        }
        throw new IllegalArgumentException(name + " '" + cell + "' is not a number; write one like 12.5");
    }
}
