package io.orcaclip.clip.internal.demux;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The first program of a transport stream that has audio (ISO/IEC 13818-1, 2.4.4).
 *
 * @param audioPid its first audio track, even if that is of a codec that cannot be decoded
 * @param pids all its tracks
 */
record ProgramMap(int audioPid, BitSet pids) {
    private static final int ASSOCIATION_TABLE = 0;
    private static final int MAP_TABLE = 2;
    private static final int CHECKSUM = 4;

    /** Bounds the passes over a segment. */
    private static final int MAX_PROGRAMS = 32;

    /** MPEG audio, AAC in three forms, AC-3, DTS and E-AC-3; and AC-3, E-AC-3 and AAC with encrypted samples. */
    private static final Set<Integer> AUDIO_TYPES =
            Set.of(0x03, 0x04, 0x0F, 0x11, 0x1C, 0x81, 0x82, 0x87, 0xC1, 0xC2, 0xCF);

    private static final int PRIVATE_TYPE = 0x06;

    /** How DVB marks a private track as AC-3, E-AC-3, DTS or AAC (ETSI EN 300 468, 6.1). */
    private static final Set<Integer> AUDIO_DESCRIPTORS = Set.of(0x6A, 0x7A, 0x7B, 0x7C);

    private static final int REGISTRATION_DESCRIPTOR = 0x05;
    private static final Set<String> AUDIO_REGISTRATIONS =
            Set.of("AC-3", "EAC3", "Opus", "BSSD", "DTS1", "DTS2", "DTS3");

    /** Returns null if the bytes have no tables, or those list no audio. */
    static @Nullable ProgramMap find(byte[] bytes) {
        byte[] programs = section(bytes, 0, ASSOCIATION_TABLE);
        int end = Math.min(programs.length - CHECKSUM, 8 + 4 * MAX_PROGRAMS);
        for (int at = 8; at + 4 <= end; at += 4) {
            boolean isNetworkTable = programs[at] == 0 && programs[at + 1] == 0;
            ProgramMap map =
                    isNetworkTable ? null : parse(section(bytes, TsPacket.pidField(programs, at + 2), MAP_TABLE));
            if (map != null) {
                return map;
            }
        }
        return null;
    }

    private static @Nullable ProgramMap parse(byte[] map) {
        if (map.length < 12) {
            return null;
        }
        int audioPid = Payload.NO_TRACK;
        var pids = new BitSet();
        int end = map.length - CHECKSUM;
        for (int at = 12 + lengthField(map, 10); at + 5 <= end; at += 5 + lengthField(map, at + 3)) {
            int type = map[at] & 0xFF;
            int pid = TsPacket.pidField(map, at + 1);
            pids.set(pid);
            boolean isAudio = AUDIO_TYPES.contains(type)
                    || (type == PRIVATE_TYPE
                            && describesAudio(map, at + 5, Math.min(end, at + 5 + lengthField(map, at + 3))));
            if (isAudio && audioPid == Payload.NO_TRACK) {
                audioPid = pid;
            }
        }
        return audioPid == Payload.NO_TRACK ? null : new ProgramMap(audioPid, pids);
    }

    private static boolean describesAudio(byte[] map, int from, int to) {
        for (int at = from; at + 2 <= to; at += 2 + (map[at + 1] & 0xFF)) {
            int tag = map[at] & 0xFF;
            if (AUDIO_DESCRIPTORS.contains(tag)
                    || (tag == REGISTRATION_DESCRIPTOR
                            && at + 6 <= to
                            && AUDIO_REGISTRATIONS.contains(new String(map, at + 2, 4, StandardCharsets.ISO_8859_1)))) {
                return true;
            }
        }
        return false;
    }

    /** Returns the first whole section of a table, which may span packets; or no bytes. */
    private static byte[] section(byte[] bytes, int pid, int table) {
        var collected = new ByteArrayOutputStream();
        int length = 0;
        for (int at = 0; TsPacket.isSound(bytes, at); at += TsPacket.SIZE) {
            int body = TsPacket.body(bytes, at);
            int end = at + TsPacket.SIZE;
            if (TsPacket.pid(bytes, at) != pid || !TsPacket.hasBody(bytes, at) || body == end) {
                continue;
            }
            if (TsPacket.opensUnit(bytes, at)) {
                // The first byte counts the bytes that still belong to the section before.
                int skipped = length == 0 ? bytes[body] & 0xFF : 0;
                body += 1 + skipped;
                if (length == 0 && end - body >= 3 && bytes[body] == table) {
                    length = 3 + lengthField(bytes, body + 1);
                }
            }
            if (length > 0) {
                collected.write(bytes, body, Math.min(end - body, length - collected.size()));
                if (collected.size() == length) {
                    return collected.toByteArray();
                }
            }
        }
        return new byte[0];
    }

    private static int lengthField(byte[] bytes, int at) {
        return (bytes[at] & 0x0F) << 8 | (bytes[at + 1] & 0xFF);
    }
}
