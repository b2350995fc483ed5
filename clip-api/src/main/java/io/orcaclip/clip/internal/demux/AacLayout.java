package io.orcaclip.clip.internal.demux;

import org.jspecify.annotations.Nullable;

/**
 * A program config element (ISO/IEC 14496-3, 4.4.1.1): how AAC states a channel layout for which its headers have no
 * code. A stream may state it only once, but a decoder needs it in whichever frame it starts with.
 */
final class AacLayout {
    private static final int ELEMENT_ID = 5;
    private static final int ID_BITS = 3;

    /** More than the longest element has without its comment. */
    private final byte[] element = new byte[64];

    private int bitCount;

    /** Copies the element that a reader is at, after its id, and leaves out its comment. */
    AacLayout(BitReader in) {
        write(ELEMENT_ID, ID_BITS);
        copy(in, 10); // Instance tag, object type, sampling frequency index.
        int frontSideAndBack = copy(in, 4) + copy(in, 4) + copy(in, 4);
        int lowFrequencyAndData = copy(in, 2) + copy(in, 3);
        int coupling = copy(in, 4);
        for (int mixdownBits : new int[] {4, 4, 3}) {
            copy(in, copy(in, 1) * mixdownBits);
        }
        for (int i = 5 * (frontSideAndBack + coupling) + 4 * lowFrequencyAndData; i > 0; i--) {
            copy(in, 1);
        }
    }

    /** Returns the layout that an ADTS frame opens with, or null. */
    static @Nullable AacLayout inFrame(byte[] bytes, int start, int end) {
        int block = start + Adts.headerLength(bytes, start);
        if (block >= end || !opensWithLayout(bytes, block)) {
            return null;
        }
        try {
            var in = new BitReader(bytes, block, end);
            in.read(ID_BITS);
            return new AacLayout(in);
        } catch (IndexOutOfBoundsException cutShort) {
            return null;
        }
    }

    /** Returns the element's size. It ends with padding to a whole byte, and a zero for the length of its comment. */
    int length() {
        return (bitCount + 7) / 8 + 1;
    }

    /** Copies an ADTS frame, puts this layout in unless it has one, and returns where the copy ends. */
    int copyFrame(byte[] source, int start, int end, byte[] target, int at) {
        int block = start + Adts.headerLength(source, start);
        int blockLength = length() + end - block;
        if (block >= end
                || opensWithLayout(source, block)
                || FrameHeader.SIZE + blockLength > FrameHeader.MAX_FRAME_BYTES) {
            System.arraycopy(source, start, target, at, end - start);
            return at + end - start;
        }
        Adts.writeHeader(target, at, Adts.descriptionOf(source, start), blockLength);
        System.arraycopy(element, 0, target, at + FrameHeader.SIZE, length());
        System.arraycopy(source, block, target, at + FrameHeader.SIZE + length(), end - block);
        return at + FrameHeader.SIZE + blockLength;
    }

    private static boolean opensWithLayout(byte[] bytes, int block) {
        return (bytes[block] & 0xFF) >> (8 - ID_BITS) == ELEMENT_ID;
    }

    private int copy(BitReader in, int count) {
        int value = in.read(count);
        write(value, count);
        return value;
    }

    private void write(int value, int count) {
        for (int i = count - 1; i >= 0; i--, bitCount++) {
            element[bitCount / 8] |= (byte) ((value >> i & 1) << (7 - bitCount % 8));
        }
    }
}
