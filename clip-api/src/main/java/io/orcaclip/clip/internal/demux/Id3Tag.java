package io.orcaclip.clip.internal.demux;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.OptionalLong;

/** The ID3 tags that stand before, between or after audio frames. */
final class Id3Tag {
    static final int HEADER = 10;

    private static final int VERSION_1_LENGTH = 128;

    /** The owner of the PRIV frame that holds packed audio's timestamp (RFC 8216, 3.4). */
    private static final byte[] TIMESTAMP_OWNER =
            "com.apple.streaming.transportStreamTimestamp\0".getBytes(StandardCharsets.ISO_8859_1);

    private Id3Tag() {}

    /** Returns the length of the tag at an offset, which may run past the end; 0 if no tag begins there. */
    static int length(byte[] bytes, int at, int end) {
        if (end - at < HEADER) {
            return 0;
        }
        if (bytes[at] == 'T' && bytes[at + 1] == 'A' && bytes[at + 2] == 'G') {
            return VERSION_1_LENGTH;
        }
        if (bytes[at] != 'I' || bytes[at + 1] != 'D' || bytes[at + 2] != '3') {
            return 0;
        }
        int size = 0;
        for (int i = 6; i < HEADER; i++) {
            size = size << 7 | (bytes[at + i] & 0x7F);
        }
        boolean hasFooter = (bytes[at + 5] & 0x10) != 0;
        return HEADER + size + (hasFooter ? HEADER : 0);
    }

    /** Returns the time, in nanoseconds, that a whole tag gives to the frame after it. */
    static OptionalLong timestamp(byte[] bytes, int at, int length) {
        int owner = TIMESTAMP_OWNER.length;
        for (int i = at + HEADER; i + owner + Long.BYTES <= at + length; i++) {
            if (bytes[i] == TIMESTAMP_OWNER[0] && Arrays.equals(bytes, i, i + owner, TIMESTAMP_OWNER, 0, owner)) {
                long ticks = ByteBuffer.wrap(bytes).getLong(i + owner) & ((1L << 33) - 1);
                return OptionalLong.of(Timestamp.nanosOfTicks(ticks));
            }
        }
        return OptionalLong.empty();
    }
}
