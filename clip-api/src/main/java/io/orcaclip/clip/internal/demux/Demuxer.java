package io.orcaclip.clip.internal.demux;

import java.util.List;
import java.util.Optional;

/** Finds the audio frames of a segment, and their times. No input makes it throw. */
public final class Demuxer {
    /** The formats, for messages. */
    public static final String FORMATS = "AAC, MP3, AC-3 or E-AC-3, in MPEG-TS, fMP4 or packed audio";

    private Demuxer() {}

    /**
     * Returns the first audio track of a segment, or nothing if that cannot be read.
     *
     * @param init the bytes of its {@code EXT-X-MAP}; empty if it has none
     */
    public static Optional<SegmentAudio> read(byte[] init, byte[] media) {
        if (TransportStream.recognizes(media)) {
            return audioOf(TransportStream.read(init, media));
        }
        if (FragmentedMp4.recognizes(media)) {
            return audioOf(FragmentedMp4.read(init.length > 0 ? init : media, media));
        }
        return audioOf(PackedAudio.read(media));
    }

    /**
     * Returns the last frames of an MPEG-TS segment, with their times. Their {@link CodedFrames#primer} is that of the
     * whole segment. Returns nothing if the tail is too short for that, or in any other doubt.
     *
     * @param tail the segment's last few kB: a whole number of packets
     * @param next the segment after it, which tells the track and the format
     */
    public static Optional<SegmentAudio> readTail(byte[] tail, SegmentAudio next) {
        if (next.pid() == Payload.NO_TRACK || !TransportStream.recognizes(tail)) {
            return Optional.empty();
        }
        FrameFormat format = next.runs().get(0).frames().format();
        return audioOf(TransportStream.readTail(tail, next.pid()))
                .filter(audio -> canPrime(audio, format))
                .map(audio -> audio.withLayoutOf(next));
    }

    private static boolean canPrime(SegmentAudio tail, FrameFormat format) {
        List<SegmentAudio.Run> runs = tail.runs();
        CodedFrames last = runs.get(runs.size() - 1).frames();
        return !tail.damaged()
                && tail.start() != null
                && last.format().matches(format)
                && last.count() > format.coldFrames();
    }

    private static Optional<SegmentAudio> audioOf(Payload payload) {
        FrameIndex index = FrameIndex.of(payload);
        if (index == null) {
            return Optional.empty();
        }
        var audio = new SegmentAudio(index);
        // A few frames amid other bytes are debris, not the start of a segment that the one before can complete.
        return audio.lostHead() && index.damaged() ? Optional.empty() : Optional.of(audio);
    }
}
