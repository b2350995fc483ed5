package io.orcaclip.noise.internal.pipeline;

import io.orcaclip.clip.PcmBlock;
import io.orcaclip.noise.internal.units.EpochMicros;
import io.orcaclip.noise.internal.units.EpochMicros.Span;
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
    private final long step;
    private final long reach;

    /** The times of the rows that audio without confirming timestamps can reach. */
    private final TimeSpans unconfirmed = new TimeSpans();

    private boolean claimed;

    RowWriter(PipelineContext context, HourFiles files) {
        root = context.root();
        this.files = files;
        step = EpochMicros.of(context.settings().deltaT());
        reach = EpochMicros.of(context.reach());
    }

    /** Notes whether timestamps confirmed a block of audio. Call it before adding the rows that are made from the block. */
    void note(PcmBlock audio) {
        if (!audio.confirmed()) {
            unconfirmed.add(EpochMicros.of(audio.start()) - reach, EpochMicros.of(audio.end()) + reach);
        }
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
        files.merge(pending, row -> !unconfirmed.overlaps(new Span(row.time(), row.time() + step)));
        pending.clear();
    }
}
