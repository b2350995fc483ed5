package io.orcaclip.clip;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntToLongFunction;

/** Writes and joins transport streams (ISO/IEC 13818-1). */
final class TsPackets {
    private TsPackets() {}

    /** ffmpeg's tables for one AAC stream with PID 0x100, each with its checksum. */
    private static final byte[] PAT = HexFormat.of().parseHex("0000b00d0001c100000001f0002ab104b2");

    private static final byte[] PMT = HexFormat.of().parseHex("0002b0120001c10000e100f0000fe100f000b69bc0d9");

    /** Muxes mono AAC-LC at 48 kHz. A PES packet takes up to eight frames whose timestamps run on. */
    static byte[] mux(List<byte[]> frames, IntToLongFunction pts) {
        var out = new ByteArrayOutputStream();
        split(out, 0, PAT, 0);
        split(out, 0x1000, PMT, 0);
        int counter = 0;
        for (int first = 0, end = 0; first < frames.size(); first = end) {
            var pes = ByteBuffer.allocate(1 << 14);
            long ticks = Math.floorMod(pts.applyAsLong(first), 1L << 33);
            pes.putInt(0x1C0).putShort((short) 0).putShort((short) 0x8080).put((byte) 5);
            pes.put((byte) (0x21 | (ticks >> 29 & 0x0E)))
                    .putShort((short) (ticks >> 14 | 1))
                    .putShort((short) (ticks << 1 | 1));
            do {
                byte[] frame = frames.get(end++);
                long header = 0xFFF14C40001FFCL | (long) (frame.length + 7) << 13;
                pes.putInt((int) (header >> 24))
                        .putShort((short) (header >> 8))
                        .put((byte) header)
                        .put(frame);
            } while (end < Math.min(frames.size(), first + 8)
                    && pts.applyAsLong(end) == pts.applyAsLong(end - 1) + 1920);
            pes.putShort(4, (short) (pes.position() - 6));
            counter = split(out, 0x100, Arrays.copyOf(pes.array(), pes.position()), counter);
        }
        return out.toByteArray();
    }

    /** Writes a payload as packets, the last one filled up by its adaptation field. Returns the next counter. */
    private static int split(ByteArrayOutputStream out, int pid, byte[] payload, int firstCounter) {
        int counter = firstCounter;
        for (int at = 0; at < payload.length; at += 184) {
            int size = Math.min(184, payload.length - at);
            byte[] packet = new byte[188];
            Arrays.fill(packet, (byte) 0xFF);
            ByteBuffer.wrap(packet)
                    .put((byte) 0x47)
                    .putShort((short) (pid | (at == 0 ? 0x4000 : 0)))
                    .put((byte) ((size < 184 ? 0x30 : 0x10) | (counter++ & 0x0F)))
                    .put((byte) (183 - size))
                    .put((byte) 0);
            System.arraycopy(payload, at, packet, 188 - size, size);
            out.writeBytes(packet);
        }
        return counter;
    }

    /** Joins transport streams into one, as if a single muxer had written it. */
    static byte[] joined(List<Path> segments) throws IOException {
        var all = new ByteArrayOutputStream();
        for (Path segment : segments) {
            all.write(Files.readAllBytes(segment));
        }
        byte[] bytes = all.toByteArray();
        int[] counters = new int[1 << 13];
        for (int at = 0; at < bytes.length; at += 188) {
            int pid = (bytes[at + 1] & 0x1F) << 8 | (bytes[at + 2] & 0xFF);
            bytes[at + 3] = (byte) ((bytes[at + 3] & 0xF0) | (counters[pid]++ & 0x0F));
        }
        return bytes;
    }
}
