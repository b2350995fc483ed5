package io.orcaclip.noise.psd;

import io.orcaclip.noise.store.Micros;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Gathers rows, which come in order, until their hour is over. A run thus writes each file once, and two attempts at
 * one task write the same, whichever comes last.
 */
final class RowWriter {
    private final RootSettings root;
    private final HourFiles files;
    private final List<Row> pending = new ArrayList<>();
    private boolean claimed;

    RowWriter(RootSettings root, HourFiles files) {
        this.root = root;
        this.files = files;
    }

    void add(Row row) throws IOException {
        if (!pending.isEmpty() && pending.get(0).time() < Micros.floor(row.time(), Micros.HOUR)) {
            flush();
        }
        pending.add(row);
    }

    /** Stores the rows so far. If that fails they are kept, and it can be tried again. */
    void flush() throws IOException {
        if (pending.isEmpty()) {
            return;
        }
        if (!claimed) {
            root.claim();
            claimed = true;
        }
        files.merge(pending);
        pending.clear();
    }
}
