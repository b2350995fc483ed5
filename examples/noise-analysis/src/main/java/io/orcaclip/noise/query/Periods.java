package io.orcaclip.noise.query;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Gathers levels, which come in order, into one distribution for each round period that has any. */
final class Periods {
    private final RoundTimes times;
    private final Consumer<Distribution> action;
    private RoundTimes.Slot slot = new RoundTimes.Slot(Long.MIN_VALUE, Long.MIN_VALUE);
    private DoubleStream.Builder levels = DoubleStream.builder();

    Periods(RoundTimes times, Consumer<Distribution> action) {
        this.times = times;
        this.action = action;
    }

    void add(Rows rows) {
        for (int i = 0; i < rows.size(); i++) {
            if (rows.time(i) >= slot.end()) {
                finish();
                slot = times.around(rows.time(i));
                levels = DoubleStream.builder();
            }
            levels.add(rows.value(i, 0));
        }
    }

    void finish() {
        if (slot.start() < slot.end()) {
            action.accept(new Distribution(slot.window(), List.of(levels.build().toArray())));
        }
    }
}
