package io.orcaclip.scan.internal.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** An event is a window that beats all those that are less than half a window away from it. Of equal ones, the first wins. */
final class PeakPicker implements Picker {
    private static final class Contender {
        final Hit window;
        boolean isBeaten;

        Contender(Hit window) {
            this.window = window;
        }
    }

    private final Consumer<Hit> events;
    /** The windows that a later one may still beat. */
    private final Deque<Contender> recent = new ArrayDeque<>();

    PeakPicker(Consumer<Hit> events) {
        this.events = events;
    }

    @Override
    public void add(Hit window) {
        decideBefore(window.start() - (window.end() - window.start()) / 2 + 1);
        var next = new Contender(window);
        for (Contender earlier : recent) {
            Contender loser = earlier.window.score() >= window.score() ? next : earlier;
            loser.isBeaten = true;
        }
        recent.add(next);
    }

    @Override
    public void finish() {
        decideBefore(Long.MAX_VALUE);
    }

    private void decideBefore(long time) {
        while (!recent.isEmpty() && recent.getFirst().window.end() < time) {
            Contender first = recent.removeFirst();
            if (!first.isBeaten) {
                events.accept(first.window);
            }
        }
    }
}
