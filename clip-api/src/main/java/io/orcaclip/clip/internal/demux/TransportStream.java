package io.orcaclip.clip.internal.demux;

import java.util.BitSet;

/** Takes the first audio stream out of MPEG-TS (ISO/IEC 13818-1, 2.4.3), as far as no packet is lost or broken. */
final class TransportStream {
    private static final int PACKET = 188;
    private static final byte SYNC = 0x47;
    private static final int PES_HEADER = 9;
    private static final int NONE = -1;

    private final byte[] bytes;
    private final Payload payload;
    private final BitSet joinedMidway = new BitSet();
    private boolean sawTables;
    private int audioPid = NONE;
    private int counter;

    private TransportStream(byte[] bytes, boolean tablesAreElsewhere) {
        this.bytes = bytes;
        this.payload = new Payload(bytes.length);
        this.sawTables = tablesAreElsewhere;
    }

    static boolean recognizes(byte[] bytes) {
        return bytes.length >= PACKET && bytes[0] == SYNC;
    }

    static Payload read(byte[] bytes, boolean tablesAreElsewhere) {
        var stream = new TransportStream(bytes, tablesAreElsewhere);
        int at = 0;
        while (bytes.length - at >= PACKET && stream.readPacket(at)) {
            at += PACKET;
        }
        stream.payload.damaged = at < bytes.length;
        return stream.payload;
    }

    /** Returns false at damage. A packet that no sync byte follows is damaged too: the fault began inside it. */
    private boolean readPacket(int at) {
        int end = at + PACKET;
        if ((end < bytes.length && bytes[end] != SYNC) || (bytes[at + 1] & 0x80) != 0) {
            return false;
        }
        int pid = (bytes[at + 1] & 0x1F) << 8 | (bytes[at + 2] & 0xFF);
        boolean opensPes = (bytes[at + 1] & 0x40) != 0;
        boolean adapted = (bytes[at + 3] & 0x20) != 0;
        int body = adapted ? at + 5 + (bytes[at + 4] & 0xFF) : at + 4;
        sawTables |= pid == 0;
        if ((bytes[at + 3] & 0x10) == 0) {
            return true;
        }
        if (audioPid == NONE && opensPes && startsAudio(body, end)) {
            // Without the segment's head, nothing tells how much audio went with it.
            if (!sawTables || joinedMidway.get(pid)) {
                return false;
            }
            audioPid = pid;
            counter = bytes[at + 3] - 1;
        }
        if (pid != audioPid) {
            payload.hasVideo |= opensPes && startsVideo(body, end);
            joinedMidway.set(pid);
            return true;
        }
        boolean restarts = adapted && bytes[at + 4] != 0 && (bytes[at + 5] & 0x80) != 0;
        if (!restarts && ((bytes[at + 3] - counter) & 0x0F) != 1) {
            return false;
        }
        counter = bytes[at + 3];
        int data = opensPes ? afterPesHeader(body, end) : body;
        if (data == NONE || data > end) {
            return false;
        }
        if (opensPes && (bytes[body + 7] & 0x80) != 0 && data - body >= PES_HEADER + 5) {
            payload.stamps.add(new Payload.Stamp(payload.length, Timestamp.ofTicks(ticks(body + PES_HEADER))));
        }
        payload.append(bytes, data, end - data);
        return true;
    }

    /** Stream ids C0 to DF are audio. BD is private, for AC-3 but also for ID3 tags, so its content decides. */
    private boolean startsAudio(int body, int end) {
        int data = afterPesHeader(body, end);
        if (data == NONE) {
            return false;
        }
        int stream = bytes[body + 3] & 0xFF;
        return (stream & 0xE0) == 0xC0 || (stream == 0xBD && FrameHeader.at(bytes, data, end) != null);
    }

    /** Stream ids E0 to EF are video. */
    private boolean startsVideo(int body, int end) {
        return afterPesHeader(body, end) != NONE && (bytes[body + 3] & 0xF0) == 0xE0;
    }

    private int afterPesHeader(int body, int end) {
        boolean opens = end - body >= PES_HEADER && bytes[body] == 0 && bytes[body + 1] == 0 && bytes[body + 2] == 1;
        return opens ? body + PES_HEADER + (bytes[body + 8] & 0xFF) : NONE;
    }

    private long ticks(int at) {
        return (bytes[at] & 0x0EL) << 29
                | (bytes[at + 1] & 0xFFL) << 22
                | (bytes[at + 2] & 0xFEL) << 14
                | (bytes[at + 3] & 0xFFL) << 7
                | (bytes[at + 4] & 0xFEL) >> 1;
    }
}
