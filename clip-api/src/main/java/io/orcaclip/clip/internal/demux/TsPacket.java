package io.orcaclip.clip.internal.demux;

/** The fields of an MPEG-TS packet (ISO/IEC 13818-1, 2.4.3.2) at an offset, and of the PES header in it (2.4.3.6). */
final class TsPacket {
    static final int SIZE = 188;
    static final byte SYNC = 0x47;

    /** The part of a PES header that is always there. */
    static final int PES_HEADER = 9;

    /** Packets that only fill up a constant bit rate. */
    static final int FILLER_PID = 0x1FFF;

    static final long NO_TIME = -1;

    private TsPacket() {}

    /** Returns whether a packet is whole and sound. If no sync byte follows it, the fault began inside it. */
    static boolean isSound(byte[] bytes, int at) {
        int left = bytes.length - at;
        return left >= SIZE
                && (left == SIZE || bytes[at + SIZE] == SYNC)
                && (bytes[at + 1] & 0x80) == 0
                && body(bytes, at) <= at + SIZE;
    }

    static int pid(byte[] bytes, int at) {
        return pidField(bytes, at + 1);
    }

    /** Reads the 13 bits of a packet identifier, as packets and tables hold it. */
    static int pidField(byte[] bytes, int at) {
        return (bytes[at] & 0x1F) << 8 | (bytes[at + 1] & 0xFF);
    }

    /** Returns whether a PES packet or a table begins in this packet. */
    static boolean opensUnit(byte[] bytes, int at) {
        return (bytes[at + 1] & 0x40) != 0;
    }

    static boolean hasBody(byte[] bytes, int at) {
        return (bytes[at + 3] & 0x10) != 0;
    }

    /** Returns where the body begins, after any adaptation field. */
    static int body(byte[] bytes, int at) {
        return hasAdaptation(bytes, at) ? at + 5 + (bytes[at + 4] & 0xFF) : at + 4;
    }

    static int counter(byte[] bytes, int at) {
        return bytes[at + 3] & 0x0F;
    }

    /** Returns whether the packet announces that its counter does not follow on. */
    static boolean restartsCounter(byte[] bytes, int at) {
        return hasAdaptation(bytes, at) && bytes[at + 4] != 0 && (bytes[at + 5] & 0x80) != 0;
    }

    /** Returns the stream id of the PES packet that begins at an offset, or 0 if none does. */
    static int streamId(byte[] bytes, int pes, int end) {
        boolean opens = end - pes >= PES_HEADER && bytes[pes] == 0 && bytes[pes + 1] == 0 && bytes[pes + 2] == 1;
        return opens ? bytes[pes + 3] & 0xFF : 0;
    }

    /** Returns where a PES packet's data begins. */
    static int pesData(byte[] bytes, int pes) {
        return pes + PES_HEADER + (bytes[pes + 8] & 0xFF);
    }

    /** Returns the length of a PES packet with its header, or 0 if it does not say. */
    static int pesLength(byte[] bytes, int pes) {
        int rest = (bytes[pes + 4] & 0xFF) << 8 | (bytes[pes + 5] & 0xFF);
        return rest == 0 ? 0 : 6 + rest;
    }

    /** Returns the presentation time in a whole PES header, or {@link #NO_TIME}. */
    static long presentationNanos(byte[] bytes, int pes) {
        int at = pes + PES_HEADER;
        if ((bytes[pes + 7] & 0x80) == 0 || pesData(bytes, pes) < at + 5) {
            return NO_TIME;
        }
        return Timestamp.nanosOfTicks((bytes[at] & 0x0EL) << 29
                | (bytes[at + 1] & 0xFFL) << 22
                | (bytes[at + 2] & 0xFEL) << 14
                | (bytes[at + 3] & 0xFFL) << 7
                | (bytes[at + 4] & 0xFEL) >> 1);
    }

    private static boolean hasAdaptation(byte[] bytes, int at) {
        return (bytes[at + 3] & 0x20) != 0;
    }
}
