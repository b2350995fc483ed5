package io.orcaclip.clip.internal.demux;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The codec's bytes, as a container gives them up, with the container's timestamps. */
final class Payload {
    /** The time of the frame at an offset. */
    record Stamp(int offset, Timestamp time) {}

    final List<Stamp> stamps = new ArrayList<>();
    byte[] bytes;
    int length;

    /** Whether the container broke off, so that bytes may have been lost after these. */
    boolean damaged;

    /** Whether the container has video too. */
    boolean hasVideo;

    Payload(int capacity) {
        this.bytes = new byte[capacity];
    }

    /** Returns the time of the first frame, if the container gives it. */
    @Nullable
    Timestamp start() {
        return stamps.isEmpty() || stamps.get(0).offset != 0 ? null : stamps.get(0).time;
    }

    void append(byte[] source, int offset, int count) {
        if (length + count > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(length + count, length + length / 4));
        }
        System.arraycopy(source, offset, bytes, length, count);
        length += count;
    }
}
