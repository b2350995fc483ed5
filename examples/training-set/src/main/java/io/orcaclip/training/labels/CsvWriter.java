package io.orcaclip.training.labels;

import io.orcaclip.cli.Csv;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/**
 * Writes CSV that is safe to open in a spreadsheet: a cell that would run as a formula gets an apostrophe before it. The
 * reader of manifests takes it off again, if the header has {@code feedSlug,start,end,text,label} in that order.
 */
public final class CsvWriter {
    private final Writer out;

    /** The caller flushes and closes {@code out}. */
    public CsvWriter(Writer out) {
        this.out = out;
    }

    /** Writes one row and a newline. */
    public void row(List<String> cells) throws IOException {
        out.write(Csv.row(cells));
    }
}
