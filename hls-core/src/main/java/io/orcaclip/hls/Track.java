package io.orcaclip.hls;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The segments of one stream in order of time, with small disagreements between neighbours closed. Immutable. */
final class Track {
    /**
     * A segment, and the time that it answers for.
     *
     * @param until where the next one takes over; within the tolerance of the segment's end
     */
    record Slot(Segment segment, Instant until) {
        Instant start() {
            return segment.start();
        }
    }

    private final List<Slot> slots = new ArrayList<>();

    /** Where dates run backwards, the later entry wins. */
    Track(List<Segment> inPlaylistOrder) {
        for (Segment segment : inPlaylistOrder) {
            while (!slots.isEmpty() && !slots.get(slots.size() - 1).start().isBefore(segment.start())) {
                slots.remove(slots.size() - 1);
            }
            if (!slots.isEmpty()) {
                int last = slots.size() - 1;
                slots.set(last, endedBy(slots.get(last), segment));
            }
            slots.add(new Slot(segment, segment.window().end()));
        }
    }

    private static Slot endedBy(Slot slot, Segment next) {
        Duration hole = Duration.between(slot.until, next.start());
        boolean neighbours = next.entry().number() <= slot.segment.entry().number() + 1;
        if (neighbours && hole.abs().compareTo(Segment.TOLERANCE) <= 0) {
            return new Slot(slot.segment, next.start());
        }
        return hole.isNegative()
                ? new Slot(slot.segment.cutTo(new Window(slot.start(), next.start())), next.start())
                : slot;
    }

    List<Slot> slots() {
        return Collections.unmodifiableList(slots);
    }

    /** Returns the slot that holds an instant, or else the first one after it. */
    Optional<Slot> from(Instant instant) {
        int index = indexFrom(instant);
        return index < slots.size() ? Optional.of(slots.get(index)) : Optional.empty();
    }

    /** Returns whether no unlisted file could hold an instant: a segment does, or the stream had not begun. */
    boolean explains(Instant instant) {
        return from(instant)
                .filter(slot ->
                        !slot.start().isAfter(instant) || slot.segment.entry().number() == 0)
                .isPresent();
    }

    /** Returns whether an instant without a segment lies where the numbers say that there was one. */
    boolean lacksSegmentAt(Instant instant) {
        int index = indexFrom(instant);
        return index > 0
                && index < slots.size()
                && slots.get(index).segment.entry().number()
                        > slots.get(index - 1).segment.entry().number() + 1;
    }

    /** Returns the time of the segments that pass a test, as few windows. */
    List<Window> windows(Predicate<Segment> present) {
        List<Window> windows = new ArrayList<>();
        for (Slot slot : slots) {
            if (!slot.segment.isMarkedGap() && present.test(slot.segment)) {
                Coverage.append(windows, new Window(slot.start(), slot.until));
            }
        }
        return windows;
    }

    private int indexFrom(Instant instant) {
        int low = 0;
        int high = slots.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (slots.get(middle).until.isAfter(instant)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
