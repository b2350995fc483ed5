package io.orcaclip.hls;

import io.orcaclip.hls.internal.Instants;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The parts of a period that have audio.
 *
 * @param period the time that was looked at
 * @param intervals the parts with audio: inside the period, in order, and not touching each other
 */
public record Coverage(Window period, List<Window> intervals) {
    /** Sorts and joins the intervals, and drops what lies outside the period. */
    public Coverage {
        List<Window> joined = new ArrayList<>();
        intervals.stream()
                .flatMap(interval -> interval.overlap(period).stream())
                .sorted(Comparator.comparing(Window::start))
                .forEachOrdered(interval -> append(joined, interval));
        intervals = List.copyOf(joined);
    }

    /** Returns the total time with audio. */
    public Duration covered() {
        return intervals.stream().map(Window::duration).reduce(Duration.ZERO, Duration::plus);
    }

    /** Returns the share of the period that has audio, from 0 to 1. */
    public double fraction() {
        return Instants.seconds(covered()) / Instants.seconds(period.duration());
    }

    /** Returns the coverage of a part of the period, such as one day. Time outside the period counts as empty. */
    public Coverage within(Window part) {
        return new Coverage(part, intervals);
    }

    /** Adds a window that starts no earlier than the last one, and joins the two if they touch. */
    private static void append(List<Window> sorted, Window next) {
        int last = sorted.size() - 1;
        if (last < 0 || next.start().isAfter(sorted.get(last).end())) {
            sorted.add(next);
        } else {
            Window before = sorted.get(last);
            sorted.set(last, new Window(before.start(), Instants.later(before.end(), next.end())));
        }
    }
}
