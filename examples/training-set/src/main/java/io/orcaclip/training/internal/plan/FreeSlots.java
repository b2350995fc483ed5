package io.orcaclip.training.internal.plan;

import io.orcaclip.hls.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;

/**
 * Divides free time into windows that do not overlap, and hands them out in a random order, each once. A window's place
 * in that order follows from its time alone, so a new row takes away the windows near it and moves no others.
 */
final class FreeSlots {
    /** A day of shorter steps would have too many to sort. */
    private static final long SHORTEST_STEP_MILLIS = 100;
    /** In a stretch with room for fewer, the windows start where it does, so that none of that room is lost. */
    private static final int FEWEST_ON_THE_GRID = 20;

    private final List<Window> free;
    private final Duration length;
    private final long stepMillis;
    private final long seed;
    /** The starts that come next, in milliseconds. Most days are asked for a few of their thousands. */
    private final Queue<Long> upcoming = new ArrayDeque<>();

    private int handedOut;

    FreeSlots(List<Window> free, Duration length, long seed) {
        this.free = free;
        this.length = length;
        this.stepMillis =
                Math.max(SHORTEST_STEP_MILLIS, length.plusNanos(999_999).toMillis());
        this.seed = seed;
    }

    Optional<Window> next() {
        if (upcoming.isEmpty()) sortOut(Math.max(16, handedOut));
        if (upcoming.isEmpty()) return Optional.empty();
        handedOut++;
        Instant start = Instant.ofEpochMilli(upcoming.remove());
        return Optional.of(new Window(start, start.plus(length)));
    }

    private void sortOut(int count) {
        NavigableMap<Long, Long> firstByRank = new TreeMap<>();
        for (Window stretch : free) {
            long first = stretch.start().plusNanos(999_999_999).getEpochSecond() * 1000;
            long last = stretch.end().minus(length).toEpochMilli();
            if (last - first >= FEWEST_ON_THE_GRID * stepMillis) first += Math.floorMod(-first, stepMillis);
            for (long start = first; start <= last; start += stepMillis) {
                long rank = Seeded.scramble(seed + start);
                if (firstByRank.size() < handedOut + count || rank < firstByRank.lastKey())
                    firstByRank.put(rank, start);
                if (firstByRank.size() > handedOut + count) firstByRank.pollLastEntry();
            }
        }
        firstByRank.values().stream().skip(handedOut).forEach(upcoming::add);
    }
}
