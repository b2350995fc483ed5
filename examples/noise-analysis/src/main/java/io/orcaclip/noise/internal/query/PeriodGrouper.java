package io.orcaclip.noise.internal.query;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.internal.units.EpochMicros.Span;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;

/** Gathers levels, which come in order, into one distribution for each round period that has any. */
public final class PeriodGrouper {
    private final TimeGrid times;
    private final BiConsumer<Window, RankedLevels> action;
    private Span slot = new Span(Long.MIN_VALUE, Long.MIN_VALUE);
    private DoubleStream.Builder levels = DoubleStream.builder();

    public PeriodGrouper(TimeGrid times, BiConsumer<Window, RankedLevels> action) {
        this.times = times;
        this.action = action;
    }

    public void add(RowBuffer rows) {
        for (int i = 0; i < rows.size(); i++) {
            if (rows.time(i) >= slot.end()) {
                finish();
                slot = times.around(rows.time(i));
                levels = DoubleStream.builder();
            }
            levels.add(rows.value(i, 0));
        }
    }

    public void finish() {
        if (slot.start() < slot.end()) {
            action.accept(slot.window(), new RankedLevels(List.of(levels.build().toArray())));
        }
    }
}
