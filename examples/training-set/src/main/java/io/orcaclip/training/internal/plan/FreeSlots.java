package io.orcaclip.training.internal.plan;

import io.orcaclip.hls.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;

/** Divides free time into windows that do not overlap, and hands them out in a random order, each once. */
final class FreeSlots {
    private final Duration length;
    private final Random random;
    /** For each stretch, the number of its first slot and when that starts. */
    private final NavigableMap<Long, Instant> stretches = new TreeMap<>();
    /** A Fisher-Yates shuffle that stores only the places that it has changed. */
    private final Map<Long, Long> swapped = new HashMap<>();

    private long left;

    FreeSlots(List<Window> free, Duration length, long seed) {
        this.length = length;
        this.random = new Random(seed);
        for (Window stretch : free) {
            Instant wholeSecond = stretch.start().plusNanos(999_999_999).truncatedTo(ChronoUnit.SECONDS);
            long slots = Duration.between(wholeSecond, stretch.end()).dividedBy(length);
            if (slots > 0) {
                stretches.put(left, wholeSecond);
                left += slots;
            }
        }
    }

    Optional<Window> next() {
        if (left == 0) return Optional.empty();
        long place = (long) (random.nextDouble() * left);
        long slot = swapped.getOrDefault(place, place);
        left--;
        swapped.put(place, swapped.getOrDefault(left, left));
        Map.Entry<Long, Instant> stretch = Objects.requireNonNull(stretches.floorEntry(slot));
        Instant start = stretch.getValue().plus(length.multipliedBy(slot - stretch.getKey()));
        return Optional.of(new Window(start, start.plus(length)));
    }
}
