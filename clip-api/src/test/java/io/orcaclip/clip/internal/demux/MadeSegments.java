package io.orcaclip.clip.internal.demux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Frames with a known truth, and what the demuxer made of them. */
public final class MadeSegments {
    static final byte[] NO_INIT = {};

    /** The ticks of 90 kHz in a frame. */
    static final int FRAME_TICKS = 1920;

    private MadeSegments() {}

    /** An ADTS frame, mono at 48 kHz, of random bytes that begin with its number. */
    static byte[] frame(int number) {
        var random = new Random(number * 7919L);
        byte[] frame = new byte[150 + random.nextInt(200)];
        random.nextBytes(frame);
        ByteBuffer.wrap(frame)
                .putInt(0xFFF14C40 | frame.length >> 11)
                .putShort((short) (frame.length << 5 | 0x1F))
                .put((byte) 0xFC)
                .putInt(number);
        return frame;
    }

    static byte[] frames(int from, int to) {
        return join(IntStream.range(from, to).mapToObj(MadeSegments::frame).toArray(byte[][]::new));
    }

    public static byte[] join(byte[]... parts) {
        var all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    /** An ID3v2.4 tag of one frame. */
    public static byte[] id3(String frameName, byte[] body) {
        byte[] frame = join(frameName.getBytes(ISO_8859_1), syncSafe(body.length), new byte[2], body);
        return join("ID3\4\0\0".getBytes(ISO_8859_1), syncSafe(frame.length), frame);
    }

    public static byte[] timestampTag(long ticks) {
        byte[] owner = "com.apple.streaming.transportStreamTimestamp\0".getBytes(ISO_8859_1);
        return id3("PRIV", join(owner, ByteBuffer.allocate(8).putLong(ticks).array()));
    }

    static SegmentAudio read(byte[] media) {
        return Demuxer.read(NO_INIT, media).orElseThrow();
    }

    static byte[] bytesOf(CodedFrames frames) {
        byte[] bytes = new byte[frames.bytes().remaining()];
        frames.bytes().get(bytes);
        return bytes;
    }

    /** Each run as "first-end@ticks", after a check that it holds just the bytes of those frames. */
    static List<String> runs(SegmentAudio audio) {
        List<String> runs = new ArrayList<>();
        for (SegmentAudio.Run run : audio.runs()) {
            byte[] bytes = bytesOf(run.frames());
            int first = ByteBuffer.wrap(bytes).getInt(7);
            int end = first + run.frames().count();
            if (!Arrays.equals(bytes, frames(first, end))) {
                throw new AssertionError("frames " + first + " to " + end + " have wrong bytes");
            }
            String time = audio.start() == null ? "" : "@" + ticks(audio.start().plusNanos(run.offsetNanos()));
            runs.add(first + "-" + end + time);
        }
        return runs;
    }

    static long ticks(Timestamp time) {
        return Math.round(time.nanos() * 9e-5);
    }

    private static byte[] syncSafe(int size) {
        return new byte[] {0, (byte) (size >> 14 & 127), (byte) (size >> 7 & 127), (byte) (size & 127)};
    }
}
