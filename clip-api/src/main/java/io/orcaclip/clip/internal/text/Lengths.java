package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.internal.text.CsvReader.Cells;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.regex.Pattern;

/** Reads the durations and offsets in a manifest's rows, each in the unit of its column. */
record Lengths(TextTable table, ManifestColumns columns, int statedRate, int startSample, int startSeconds) {
    private static final Pattern NUMBER = Pattern.compile("-?[\\d.,\\h']+([eE][+-]?\\d+)?");

    Lengths(TextTable table, ManifestColumns columns) {
        this(
                table,
                columns,
                columns.find(ColumnNames.SAMPLE_RATE),
                columns.indexOf("startSample"),
                columns.indexOf("startSeconds"));
    }

    /** Throws {@link IllegalArgumentException} if the cell cannot be read. */
    Duration read(Cells row, int column) {
        String text = row.get(column);
        if (!text.isEmpty() && !NUMBER.matcher(text).matches()) return Durations.parse(text);
        BigDecimal number = table.decimal(row, column, columns.name(column));
        String unit = columns.unit(column);
        // Where semicolons separate the cells, 1.500 is more likely a whole number of such small units.
        if (unit.matches("ms|samples") && table.header.separator() == ';' && DecimalMark.isAmbiguous(text)) {
            throw new IllegalArgumentException(
                    columns.name(column) + " '" + text + "' may have a thousands separator; remove it");
        }
        if (unit.equals("samples")) return Durations.ofSeconds(number.divide(rate(row, column), MathContext.DECIMAL64));
        return Durations.ofSeconds(
                unit.isEmpty() ? number : number.multiply(BigDecimal.valueOf(Durations.millisIn(unit, text), 3)));
    }

    /** PAMGuard states no rate, but gives each start both in samples and in seconds. */
    private BigDecimal rate(Cells row, int counted) {
        double rate = statedRate >= 0 ? number(row, statedRate) : number(row, startSample) / number(row, startSeconds);
        // Every usual rate is a multiple of 25 Hz, which takes out the rounding of those seconds.
        long usual = statedRate >= 0 ? Math.round(rate) : 25 * Math.round(rate / 25);
        if (usual >= 100 && Math.abs(rate / usual - 1) < 0.001) return BigDecimal.valueOf(usual);
        throw new IllegalArgumentException(
                columns.name(counted) + " counts samples, and the row does not give their rate;"
                        + " add a column sample_rate, or one in seconds");
    }

    private double number(Cells row, int column) {
        return row.get(column).isEmpty()
                ? Double.NaN
                : table.decimal(row, column, columns.name(column)).doubleValue();
    }
}
