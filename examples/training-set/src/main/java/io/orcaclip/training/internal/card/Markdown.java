package io.orcaclip.training.internal.card;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** The pieces of Markdown that the card needs. */
final class Markdown {
    private static final int LONGEST_TEXT = 80;

    private Markdown() {}

    /** A user's text, shortened, so that it shows as written and makes no link, tag or table cell. */
    static String plain(String text) {
        String line = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
        if (line.codePointCount(0, line.length()) > LONGEST_TEXT) {
            line = line.substring(0, line.offsetByCodePoints(0, LONGEST_TEXT)) + "...";
        }
        // An underscore inside a word means nothing, and feeds and labels are full of them.
        return line.replaceAll("[\\\\`*\\[\\]|~$]|(?<![\\p{L}\\d])_|_(?![\\p{L}\\d])", "\\\\$0")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    static String code(String text) {
        return text.lines().collect(Collectors.joining("\n    ", "    ", ""));
    }

    static String table(List<String> header, List<List<String>> rows) {
        return row(header) + "\n" + row(Collections.nCopies(header.size(), "---"))
                + rows.stream().map(row -> "\n" + row(row)).collect(Collectors.joining());
    }

    private static String row(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |";
    }
}
