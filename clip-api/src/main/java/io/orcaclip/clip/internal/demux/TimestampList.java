package io.orcaclip.clip.internal.demux;

import java.util.Arrays;

/** Timestamps by position, which is a byte offset or a frame number. Positions only grow. */
final class TimestampList {
    private final boolean wraps;
    private int[] positions = new int[64];
    private long[] nanos = new long[64];
    private int size;

    TimestampList(boolean wraps) {
        this.wraps = wraps;
    }

    /** Adds a timestamp. It replaces one at the same position. */
    void add(int position, long time) {
        if (size > 0 && positions[size - 1] == position) {
            size--;
        } else if (size == positions.length) {
            positions = Arrays.copyOf(positions, 2 * size);
            nanos = Arrays.copyOf(nanos, 2 * size);
        }
        positions[size] = position;
        nanos[size++] = time;
    }

    /** Forgets the timestamps from a position on. */
    void removeFrom(int position) {
        while (size > 0 && positions[size - 1] >= position) {
            size--;
        }
    }

    boolean wraps() {
        return wraps;
    }

    int size() {
        return size;
    }

    int position(int index) {
        return positions[index];
    }

    long nanos(int index) {
        return nanos[index];
    }

    Timestamp get(int index) {
        return new Timestamp(nanos[index], wraps);
    }

    long nanosBetween(int from, int to) {
        return Timestamp.shorterWay(nanos[to] - nanos[from], wraps);
    }
}
