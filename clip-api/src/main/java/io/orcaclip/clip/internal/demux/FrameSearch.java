package io.orcaclip.clip.internal.demux;

/** Finds where frames begin in bytes that may open in the middle of one. */
final class FrameSearch {
    static final int NOT_FOUND = -1;

    /** Random bytes pass for one header now and then, but not for several in a row. */
    private static final int CONVINCING_FRAMES = 3;

    /** How many tags, frames and substreams are looked at to find that many frames. */
    private static final int CONVINCING_STEPS = 32;

    private FrameSearch() {}

    /** Returns the format of the frames at an offset that {@link #findFrames} gave. */
    static FrameFormat firstFormat(Payload payload, int begin, FrameHeader header) {
        int at = begin;
        while (!header.read(payload.bytes, at, payload.length)) {
            at += Id3Tag.length(payload.bytes, at, payload.length);
        }
        return header.format();
    }

    /** Returns the first offset, within one frame's length, at which frames begin; or {@link #NOT_FOUND}. */
    static int findFrames(Payload payload, int from, FrameHeader header) {
        for (int at = from; at < payload.length && at - from <= FrameHeader.MAX_FRAME_BYTES; at++) {
            if (framesBeginAt(payload, at, header)) {
                return at;
            }
        }
        return NOT_FOUND;
    }

    private static boolean framesBeginAt(Payload payload, int from, FrameHeader header) {
        FrameFormat format = null;
        int frames = 0;
        int at = from;
        for (int step = 0; step < CONVINCING_STEPS && frames < CONVINCING_FRAMES; step++) {
            boolean isFrame = header.read(payload.bytes, at, payload.length);
            int length = isFrame ? header.length() : Id3Tag.length(payload.bytes, at, payload.length);
            if (length == 0 || length > payload.length - at) {
                // Fewer frames will do if they fill a short payload, or all of it but an unfinished frame
                // where the container has announced audio.
                boolean runsOut =
                        payload.length - at < FrameHeader.SIZE || (isFrame && format != null && header.matches(format));
                boolean expected = payload.pid != Payload.NO_TRACK || (from == 0 && payload.timestamps.size() > 0);
                return frames > 0 && !payload.damaged && (at == payload.length || (runsOut && expected));
            }
            if (isFrame && !header.dependent()) {
                format = format == null ? header.format() : format;
                if (!header.matches(format)) {
                    return false;
                }
                frames++;
            } else if (isFrame && frames == 0) {
                return false;
            }
            at += length;
        }
        return frames == CONVINCING_FRAMES;
    }
}
