package io.orcaclip.clip.internal.text;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Splits text into records and knows their lines. A misplaced quote spoils one line, never the rest of the file. */
public final class CsvReader {
    private static final CsvFactory CSV = new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES);

    /** The trimmed cells that begin on {@code line}. With {@code badQuote}, the line was split ignoring quotes. */
    public record Cells(int line, List<String> values, boolean badQuote) {
        /** The cell in this column; empty if the row is shorter, or the index is negative. */
        public String get(int column) {
            return column >= 0 && column < values.size() ? values.get(column) : "";
        }

        Cells map(UnaryOperator<String> change) {
            return new Cells(line, values.stream().map(change).toList(), badQuote);
        }

        boolean isBlank() {
            return width() == 0;
        }

        /** The number of cells up to the last that holds something. */
        int width() {
            int width = values.size();
            while (width > 0 && values.get(width - 1).isEmpty()) width--;
            return width;
        }
    }

    private final char[] text;
    private final char separator;
    private int offset;
    private int line = 1;
    private @Nullable CsvParser parser;

    /** Reads {@code text}, whose lines end in {@code \n}, from {@code firstLine} on. */
    CsvReader(char[] text, char separator, int firstLine) {
        this.text = text;
        this.separator = separator;
        skipLines(firstLine - 1);
    }

    /** The next record, or null at the end. */
    @Nullable
    Cells next() {
        if (offset >= text.length) return null;
        int first = line;
        try {
            if (parser == null) parser = open(text.length, CsvSchema.emptySchema());
            List<String> raw = read(parser);
            int lines = 1;
            for (String cell : raw) {
                for (int at = cell.indexOf('\n'); at >= 0; at = cell.indexOf('\n', at + 1)) lines++;
            }
            skipLines(lines);
            return new Cells(first, raw, false).map(CsvReader::trim);
        } catch (IOException misplacedQuote) {
            parser = null;
            List<String> literal = literalLine();
            skipLines(1);
            // Many programs write tab-separated text with no quoting at all, so there a quote is just a character.
            return new Cells(first, literal, separator != '\t').map(CsvReader::trim);
        }
    }

    private List<String> literalLine() {
        int end = offset;
        while (end < text.length && text[end] != '\n') end++;
        try (CsvParser literal = open(end, CsvSchema.emptySchema().withoutQuoteChar())) {
            return read(literal);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private CsvParser open(int end, CsvSchema schema) throws IOException {
        CsvParser opened = CSV.createParser(text, offset, end - offset);
        opened.setSchema(schema.withColumnSeparator(separator));
        return opened;
    }

    private static List<String> read(CsvParser parser) throws IOException {
        List<String> cells = new ArrayList<>();
        if (parser.nextToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() == JsonToken.VALUE_STRING) cells.add(parser.getText());
        }
        return cells;
    }

    private void skipLines(int count) {
        for (int left = count; left > 0 && offset < text.length; offset++) {
            if (text[offset] == '\n') left--;
        }
        line += count;
    }

    /** Also removes the no-break and zero-width spaces that come with text pasted from a web page. */
    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) from++;
        while (to > from && isSpace(cell.charAt(to - 1))) to--;
        return cell.substring(from, to);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200b' || c == '\u200e';
    }
}
