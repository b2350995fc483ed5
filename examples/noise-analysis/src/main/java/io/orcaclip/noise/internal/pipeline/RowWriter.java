package io.orcaclip.noise.internal.pipeline;

import io.orcaclip.noise.internal.units.EpochMicros;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Gathers rows, which come in order, until their hour is over. So a run writes each file once, and two attempts at
 * one Spark task write the same file.
 */
final class RowWriter {
    private final RootMarker root;
    private final HourFiles files;
    private final List<NoiseRow> pending = new ArrayList<>();
    private boolean claimed;

    RowWriter(RootMarker root, HourFiles files) {
        this.root = root;
        this.files = files;
    }

    void add(NoiseRow row) throws IOException {
        if (!pending.isEmpty() && pending.get(0).time() < EpochMicros.floor(row.time(), EpochMicros.HOUR)) {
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
