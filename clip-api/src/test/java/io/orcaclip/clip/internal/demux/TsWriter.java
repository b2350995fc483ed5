package io.orcaclip.clip.internal.demux;

import static io.orcaclip.clip.internal.demux.MadeSegments.join;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes MPEG-TS in shapes that ffmpeg does not write. The tables' checksums are left at zero. */
public final class TsWriter {
    public static final int AUDIO = 0x100;
    public static final int AAC_TYPE = 0x0F;

    private static final int MAP_PID = 0x1000;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final int[] counters = new int[1 << 13];

    /** An entry of a program map. */
    public static byte[] track(int type, int pid, byte... descriptors) {
        ByteBuffer entry = ByteBuffer.allocate(5 + descriptors.length).put((byte) type);
        return entry.putShort((short) (0xE000 | pid))
                .putShort((short) (0xF000 | descriptors.length))
                .put(descriptors)
                .array();
    }

    /** Tables for one AAC track. */
    public TsWriter tables() {
        return tables(track(AAC_TYPE, AUDIO));
    }

    TsWriter tables(byte[]... tracks) {
        section(
                0,
                0,
                ByteBuffer.allocate(4)
                        .putShort((short) 1)
                        .putShort((short) (0xE000 | MAP_PID))
                        .array());
        return section(MAP_PID, 2, join(new byte[] {(byte) 0xE1, 0, (byte) 0xF0, 0}, join(tracks)));
    }

    /** Frames of {@link MadeSegments}, five to a PES packet, the first at a time. */
    TsWriter frames(int from, int to, long ticks) {
        for (int n = from; n < to; n += 5) {
            audio(
                    AUDIO,
                    ticks + (long) (n - from) * MadeSegments.FRAME_TICKS,
                    MadeSegments.frames(n, Math.min(to, n + 5)));
        }
        return this;
    }

    public TsWriter audio(int pid, long ticks, byte[] data) {
        return unit(pid, pes(0xC0, ticks, data), 184);
    }

    static byte[] pes(int stream, long ticks, byte[] data) {
        long time = ticks & ((1L << 33) - 1);
        return ByteBuffer.allocate(14 + data.length)
                .putInt(0x100 | stream)
                .putShort((short) (8 + data.length))
                .put(new byte[] {(byte) 0x80, (byte) 0x80, 5, (byte) (0x21 | time >> 30 << 1)})
                .putShort((short) (time >> 15 << 1 | 1))
                .putShort((short) (time << 1 | 1))
                .put(data)
                .array();
    }

    /** Writes a PES packet or a section, with so many of its bytes in the first packet. */
    TsWriter unit(int pid, byte[] unit, int inFirstPacket) {
        for (int at = 0; at < unit.length; ) {
            int count = Math.min(at == 0 ? inFirstPacket : 184, unit.length - at);
            byte[] packet = new byte[188];
            Arrays.fill(packet, (byte) 0xFF);
            ByteBuffer.wrap(packet)
                    .put((byte) 0x47)
                    .putShort((short) ((at == 0 ? 0x4000 : 0) | pid))
                    .put((byte) ((count < 184 ? 0x30 : 0x10) | (counters[pid]++ & 15)))
                    .put((byte) (183 - count))
                    .put((byte) 0)
                    .put(188 - count, unit, at, count);
            out.writeBytes(packet);
            at += count;
        }
        return this;
    }

    /** Returns what was written since the last call. */
    public byte[] take() {
        byte[] bytes = out.toByteArray();
        out.reset();
        return bytes;
    }

    private TsWriter section(int pid, int table, byte[] body) {
        ByteBuffer section = ByteBuffer.allocate(13 + body.length).put((byte) 0).put((byte) table);
        section.putShort((short) (0xB000 | (9 + body.length)))
                .put(new byte[] {0, 1, (byte) 0xC1, 0, 0})
                .put(body);
        return unit(pid, section.array(), 184);
    }
}
