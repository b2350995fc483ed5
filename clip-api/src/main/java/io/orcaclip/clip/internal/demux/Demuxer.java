package io.orcaclip.clip.internal.demux;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds the audio frames of a segment, and their times. */
public final class Demuxer {
    /** The formats, for messages. */
    public static final String FORMATS = "AAC, MP3, AC-3 or E-AC-3, in MPEG-TS, fMP4 or packed audio";

    private static final int ID3_HEADER = 10;
    private static final long STAMP_TOLERANCE = 100_000_000;

    /** Random bytes pass for one header now and then, but not for several in a row. */
    private static final int CONVINCING_FRAMES = 3;

    private Demuxer() {}

    /**
     * Returns a segment's audio, or nothing if it has none that can be read.
     *
     * @param init the bytes of its {@code EXT-X-MAP}; empty if it has none
     */
    public static Optional<SegmentAudio> read(byte[] init, byte[] media) {
        if (TransportStream.recognizes(media)) {
            return scan(TransportStream.read(media, init.length > 0));
        }
        if (FragmentedMp4.recognizes(media)) {
            return scan(FragmentedMp4.read(init.length > 0 ? init : media, media));
        }
        int start = afterId3Tags(media);
        var payload = new Payload(media.length - start);
        payload.append(media, start, media.length - start);
        return scan(payload).flatMap(Demuxer::withoutXingFrame);
    }

    /** Returns the last whole frames in the end of the MPEG-TS segment before {@code next}; nothing if in doubt. */
    public static Optional<SegmentAudio> readTail(byte[] tail, SegmentAudio next) {
        return Optional.empty();
    }

    private static Optional<SegmentAudio> scan(Payload payload) {
        FrameHeader opening = FrameHeader.at(payload.bytes, 0, payload.length);
        if (opening == null) {
            return Optional.empty();
        }
        FrameFormat format = opening.format();
        int[] offsets = new int[512];
        int count = 0;
        int offset = 0;
        int stamp = 0;
        while (true) {
            FrameHeader header = FrameHeader.at(payload.bytes, offset, payload.length);
            if (header == null || header.length() > payload.length - offset) {
                break;
            }
            if (!header.dependent()) {
                while (stamp < payload.stamps.size()
                        && payload.stamps.get(stamp).offset() < offset) {
                    stamp++;
                }
                if (!header.format().matches(format) || jumps(payload, stamp, offset, format, count)) {
                    break;
                }
                offsets = ++count < offsets.length ? offsets : Arrays.copyOf(offsets, 2 * count);
            }
            offset += header.length();
            offsets[count] = offset;
        }
        boolean damaged = payload.damaged || offset < payload.length;
        if (count < (damaged ? CONVINCING_FRAMES : 1)) {
            return Optional.empty();
        }
        return Optional.of(new SegmentAudio(
                payload.start(),
                List.of(new SegmentAudio.Run(new CodedFrames(format, payload.bytes, offsets, 0, count), 0)),
                damaged,
                payload.hasVideo));
    }

    /** Returns whether a timestamp on this frame says that audio was lost before it. */
    private static boolean jumps(Payload payload, int stamp, int offset, FrameFormat format, int frame) {
        Timestamp start = payload.start();
        if (start == null
                || stamp >= payload.stamps.size()
                || payload.stamps.get(stamp).offset() != offset) {
            return false;
        }
        long error = payload.stamps.get(stamp).time().nanosSince(start) - format.nanos(frame);
        return Math.abs(error) > STAMP_TOLERANCE;
    }

    private static int afterId3Tags(byte[] bytes) {
        int at = 0;
        while (bytes.length - at >= ID3_HEADER && bytes[at] == 'I' && bytes[at + 1] == 'D' && bytes[at + 2] == '3') {
            int size = 0;
            for (int i = 6; i < ID3_HEADER; i++) {
                size = size << 7 | (bytes[at + i] & 0x7F);
            }
            boolean footer = (bytes[at + 5] & 0x10) != 0;
            at += Math.min(bytes.length - at, ID3_HEADER + size + (footer ? ID3_HEADER : 0));
        }
        return at;
    }

    /** An MP3 file may open with a frame that holds an index in place of audio. */
    private static Optional<SegmentAudio> withoutXingFrame(SegmentAudio audio) {
        CodedFrames frames = audio.runs().get(0).frames();
        ByteBuffer bytes = frames.bytes();
        String head = new String(
                bytes.array(), bytes.arrayOffset(), Math.min(40, bytes.remaining()), StandardCharsets.ISO_8859_1);
        if (frames.format().codec() != Codec.MP3 || !(head.contains("\0\0Xing") || head.contains("\0\0Info"))) {
            return Optional.of(audio);
        }
        return frames.count() == 1
                ? Optional.empty()
                : Optional.of(new SegmentAudio(
                        null,
                        List.of(new SegmentAudio.Run(frames.slice(1, frames.count()), 0)),
                        audio.damaged(),
                        false));
    }
}
