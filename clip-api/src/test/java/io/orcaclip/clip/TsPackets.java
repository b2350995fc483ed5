package io.orcaclip.clip;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Joins transport streams into one, as if a single muxer had written it. */
final class TsPackets {
    private TsPackets() {}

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
