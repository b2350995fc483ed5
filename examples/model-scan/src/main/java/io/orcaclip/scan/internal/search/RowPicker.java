package io.orcaclip.scan.internal.search;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.scan.internal.store.Micros;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An event is the best window of a row: of those inside it, or around it if it is short. Where there is no such window,
 * it is the best of those that share at least half.
 */
final class RowPicker implements Picker {
    private static final class Target {
        final Manifest.Row row;
        final long start;
        final long end;

        @Nullable
        Hit best;

        boolean bestFits;

        Target(Manifest.Row row) {
            ClipRequest sound = row.request().orElseThrow();
            this.row = row;
            this.start = Micros.of(sound.start());
            this.end = Micros.of(sound.end());
        }

        void offer(Hit window) {
            long shared = Math.min(end, window.end()) - Math.max(start, window.start());
            long shorter = Math.min(end - start, window.end() - window.start());
            boolean fits = shared == shorter;
            if (2 * shared >= shorter && (best == null || (fits == bestFits ? window.score() > best.score() : fits))) {
                best = new Hit(window.feed(), window.start(), window.end(), window.label(), window.score(), row);
                bestFits = fits;
            }
        }
    }

    private final Consumer<Hit> events;
    private final Deque<Target> ahead = new ArrayDeque<>();
    private final List<Target> open = new ArrayList<>();

    /** The rows are the feed's. */
    RowPicker(List<Manifest.Row> rows, Consumer<Hit> events) {
        this.events = events;
        rows.stream()
                .map(Target::new)
                .sorted(Comparator.comparingLong(target -> target.start))
                .forEach(ahead::add);
    }

    @Override
    public void add(Hit window) {
        while (!ahead.isEmpty() && ahead.getFirst().start < window.end()) {
            open.add(ahead.removeFirst());
        }
        closeBy(window.start());
        open.forEach(target -> target.offer(window));
    }

    @Override
    public void finish() {
        closeBy(Long.MAX_VALUE);
    }

    private void closeBy(long time) {
        for (Target target : open) {
            if (target.end <= time && target.best != null) {
                events.accept(target.best);
            }
        }
        open.removeIf(target -> target.end <= time);
    }
}
