package io.orcaclip.noise.cli;

import io.orcaclip.noise.internal.units.Numbers;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.List;

/** Prints rows of times and numbers as CSV or JSON. Nothing is printed before the first row, so an error leaves no header. */
final class TablePrinter {
    /** An array suits a result that ends, and an object a line one that may never end. */
    enum Form {
        CSV,
        JSON_ARRAY,
        JSON_LINES
    }

    private final PrintWriter out;
    private final Form form;
    private final List<String> columns;
    private boolean started;

    TablePrinter(PrintWriter out, Form form, List<String> columns) {
        this.out = out;
        this.form = form;
        this.columns = columns;
    }

    /** Prints a row. A {@code Double} gets four decimals; an instant, a feed or any other number is printed as it is; NaN is no value. */
    void row(Object... values) {
        var line = new StringBuilder(lead());
        for (int i = 0; i < values.length; i++) {
            boolean absent = values[i] instanceof Double level && level.isNaN();
            Object value = values[i] instanceof Double level ? Numbers.fixed(level, 4) : values[i];
            String text = value instanceof BigDecimal number ? number.toPlainString() : value.toString();
            if (form == Form.CSV) {
                line.append(i == 0 ? "" : ",").append(absent ? "" : text);
            } else {
                line.append(i == 0 ? "{\"" : ",\"").append(columns.get(i)).append("\":");
                line.append(absent ? "null" : value instanceof Number ? text : '"' + text + '"');
            }
        }
        out.print(line.append(form == Form.CSV ? "\n" : form == Form.JSON_LINES ? "}\n" : "}"));
        started = true;
    }

    private String lead() {
        return switch (form) {
            case CSV -> started ? "" : String.join(",", columns) + "\n";
            case JSON_ARRAY -> started ? ",\n" : "[";
            case JSON_LINES -> "";
        };
    }

    void finish() {
        if (form == Form.JSON_ARRAY) {
            out.print(started ? "]\n" : "[]\n");
        }
        out.flush();
    }
}
