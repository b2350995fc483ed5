package io.orcaclip.training.labels;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes CSV that is safe to open in a spreadsheet: a cell that would run as a formula gets an apostrophe before it. The
 * reader of manifests takes it off again, if the header has {@code feedSlug,start,end,text,label} in that order.
 */
public final class CsvWriter {
    private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\uff1d\uff0b\uff0d\uff20]");
    private static final Pattern NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;|\\t\\r\\n]");

    private final Writer out;

    /** The caller flushes and closes {@code out}. */
    public CsvWriter(Writer out) {
        this.out = out;
    }

    /** Writes one row and a newline. */
    public void row(List<String> cells) throws IOException {
        out.write(cells.stream().map(CsvWriter::cell).collect(Collectors.joining(",", "", "\n")));
    }

    private static String cell(String text) {
        String safe = FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
