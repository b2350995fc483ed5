package io.orcaclip.clip.internal.text;

import java.util.regex.Pattern;

/** Puts an apostrophe before a cell that a spreadsheet would run as a formula, and takes it off again. */
public final class FormulaGuard {
    /** The column of causes in a manifest of failed rows. It also marks the file as one with guarded cells. */
    public static final String ERROR_COLUMN = "orcaclip_error";

    private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\uff1d\uff0b\uff0d\uff20]");

    private FormulaGuard() {}

    public static String escape(String cell) {
        return FORMULA.matcher(cell).lookingAt() ? "'" + cell : cell;
    }

    static String unescape(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }
}
