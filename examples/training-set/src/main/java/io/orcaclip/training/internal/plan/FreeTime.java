package io.orcaclip.training.internal.plan;

import io.orcaclip.hls.Coverage;
import io.orcaclip.hls.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** The time that lies a margin away from all that is marked, on any feed: one whale is heard on several. */
final class FreeTime {
    /** From start to end, in stretches that do not overlap. */
    private final NavigableMap<Instant, Instant> tooNear = new TreeMap<>();

    FreeTime(List<Window> marked, Duration margin) {
        List<Window> withMargins = marked.stream()
                .map(time -> new Window(time.start().minus(margin), time.end().plus(margin)))
                .toList();
        new Coverage(new Window(Instant.MIN, Instant.MAX), withMargins)
                .intervals()
                .forEach(joined -> tooNear.put(joined.start(), joined.end()));
    }

    boolean holds(Window window) {
        return partsOf(window).equals(List.of(window));
    }

    List<Window> partsOf(Window stretch) {
        List<Window> free = new ArrayList<>();
        Instant from = stretch.start();
        Instant first = Objects.requireNonNullElse(tooNear.floorKey(from), from);
        for (Map.Entry<Instant, Instant> near :
                tooNear.subMap(first, stretch.end()).entrySet()) {
            if (near.getKey().isAfter(from)) free.add(new Window(from, near.getKey()));
            if (near.getValue().isAfter(from)) from = near.getValue();
        }
        if (stretch.end().isAfter(from)) free.add(new Window(from, stretch.end()));
        return free;
    }
}
