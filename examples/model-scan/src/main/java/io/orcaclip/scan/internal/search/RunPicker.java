package io.orcaclip.scan.internal.search;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An event is a run of windows above a threshold that overlap or touch. It has the highest of their scores. */
final class RunPicker implements Picker {
    private final double threshold;
    private final Consumer<Hit> events;
    private @Nullable Hit run;

    RunPicker(double threshold, Consumer<Hit> events) {
        this.threshold = threshold;
        this.events = events;
    }

    @Override
    public void add(Hit window) {
        if (window.score() <= threshold) {
            return;
        }
        if (run != null && window.start() <= run.end()) {
            run = new Hit(
                    run.feed(), run.start(), window.end(), run.label(), Math.max(run.score(), window.score()), null);
        } else {
            finish();
            run = window;
        }
    }

    @Override
    public void finish() {
        if (run != null) {
            events.accept(run);
        }
        run = null;
    }
}
