package io.orcaclip.clip.internal.demux;

/** Writes the header that makes a frame of a raw block of AAC (ISO/IEC 13818-7, 6.2). */
final class Adts {
    private Adts() {}

    /** Packs the profile, the sampling frequency index and the channel configuration as a header holds them. */
    static int description(int profile, int rateIndex, int channels) {
        return profile << 8 | rateIndex << 4 | channels;
    }

    /** Returns the {@link #description} in the header of a frame. */
    static int descriptionOf(byte[] bytes, int frame) {
        return (bytes[frame + 2] & 0xFF) << 2 | (bytes[frame + 3] & 0xFF) >> 6;
    }

    /** Returns the size of a frame's header, with its checksum if it has one. */
    static int headerLength(byte[] bytes, int frame) {
        return (bytes[frame + 1] & 1) == 0 ? FrameHeader.SIZE + 2 : FrameHeader.SIZE;
    }

    /** Writes a header without a checksum, for a block of so many bytes. */
    static void writeHeader(byte[] target, int at, int description, int blockLength) {
        long bits =
                0xFFF1L << 40 | (long) description << 30 | (long) (FrameHeader.SIZE + blockLength) << 13 | 0x7FF << 2;
        for (int i = 0; i < FrameHeader.SIZE; i++) {
            target[at + i] = (byte) (bits >> (8 * (FrameHeader.SIZE - 1 - i)));
        }
    }
}
