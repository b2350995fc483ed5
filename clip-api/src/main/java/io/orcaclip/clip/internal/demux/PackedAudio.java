package io.orcaclip.clip.internal.demux;

import java.nio.charset.StandardCharsets;

/** Reads a segment that is only frames, perhaps behind ID3 tags (RFC 8216, 3.4). */
final class PackedAudio {
    /** A Xing header follows the frame's header and at most 32 bytes of side information. */
    private static final int XING_SEARCH_BYTES = 40;

    private PackedAudio() {}

    static Payload read(byte[] media) {
        var payload = new Payload(media.length, true);
        int at = 0;
        for (int tag = Id3Tag.length(media, at, media.length);
                tag > 0 && tag <= media.length - at;
                tag = Id3Tag.length(media, at, media.length)) {
            Id3Tag.timestamp(media, at, tag).ifPresent(nanos -> payload.timestamps.add(0, nanos));
            at += tag;
        }
        at += xingFrameLength(media, at);
        payload.append(media, at, media.length - at);
        return payload;
    }

    /** An MP3 file may open with a frame that holds an index in place of audio. Returns its length, or 0. */
    private static int xingFrameLength(byte[] media, int at) {
        var header = new FrameHeader();
        if (!header.read(media, at, media.length)
                || header.format().codec() != Codec.MP3
                || header.length() > media.length - at) {
            return 0;
        }
        var text = new String(media, at, Math.min(XING_SEARCH_BYTES, header.length()), StandardCharsets.ISO_8859_1);
        return text.contains("\0\0Xing") || text.contains("\0\0Info") ? header.length() : 0;
    }
}
