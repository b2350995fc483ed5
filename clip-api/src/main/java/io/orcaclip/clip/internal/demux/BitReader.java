package io.orcaclip.clip.internal.demux;

import java.util.Objects;

/** Reads bits, the highest first. Reading past the end throws {@link IndexOutOfBoundsException}. */
final class BitReader {
    private final byte[] bytes;
    private final int from;
    private final int length;
    private int position;

    BitReader(byte[] bytes, int from, int to) {
        this.bytes = bytes;
        this.from = from;
        this.length = to - from;
    }

    /** Returns the next bits; of more than 32, the last 32. */
    int read(int count) {
        int value = 0;
        for (int i = 0; i < count; i++, position++) {
            value = value << 1 | (bytes[from + Objects.checkIndex(position / 8, length)] >> (7 - position % 8) & 1);
        }
        return value;
    }
}
