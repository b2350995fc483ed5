package io.orcaclip.cli;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Spells the cells of CSV and TSV files so that they are safe to open in a spreadsheet: one that would run as a formula
 * gets an apostrophe before it. The reader of manifests takes that off again, if the header has
 * {@code feedSlug,start,end,text,label} in that order.
 */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\uff1d\uff0b\uff0d\uff20]");
    private static final Pattern NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");
    private static final Pattern BREAKS_CSV = Pattern.compile("[\",;|\\p{Cntrl}]");
    private static final Pattern BREAKS_TSV = Pattern.compile("[\"\\t\\r\\n]");
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'").withZone(ZoneOffset.UTC);

    private Csv() {}

    /** Returns one row of CSV, with its newline. */
    public static String row(List<String> cells) {
        return cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
    }

    /** Returns a time in UTC to the microsecond. With one precision throughout, pandas parses the column. */
    public static String time(Instant time) {
        return TIME.format(time);
    }

    /** Returns one cell of CSV. */
    public static String cell(String text) {
        return guardedAndQuoted(text, BREAKS_CSV);
    }

    /** Returns one cell of TSV. */
    public static String tsvCell(String text) {
        return guardedAndQuoted(text, BREAKS_TSV);
    }

    /** Returns whether a spreadsheet would run this text. A plain negative number is no formula. */
    public static boolean isFormula(String text) {
        return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches();
    }

    private static String guardedAndQuoted(String text, Pattern needsQuotes) {
        String safe = isFormula(text) ? "'" + text : text;
        return needsQuotes.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
