package io.orcaclip.clip.internal.demux;

import static io.orcaclip.clip.internal.demux.MadeSegments.FRAME_TICKS;
import static io.orcaclip.clip.internal.demux.MadeSegments.frame;
import static io.orcaclip.clip.internal.demux.MadeSegments.frames;
import static io.orcaclip.clip.internal.demux.MadeSegments.read;
import static io.orcaclip.clip.internal.demux.MadeSegments.runs;
import static io.orcaclip.clip.internal.demux.TsWriter.AUDIO;
import static java.util.Arrays.copyOfRange;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Streams that are cut into segments without regard to their frames or PES packets. */
class StraddlingTest {
    private static final int FRAMES = 200;

    @Test
    void aTransportStreamCutBetweenAnyPacketsLosesNothing() {
        byte[] whole = new TsWriter().tables().frames(0, FRAMES, 0).take();
        for (int packets = 6; packets < 40; packets++) {
            assertWholeStream(cut(whole, 188 * packets), true);
        }
    }

    @Test
    void framesMayStraddlePesPackets() {
        for (int pesBytes = 1000; pesBytes < 1040; pesBytes++) {
            assertWholeStream(withUnalignedPes(pesBytes, 1), true);
            assertWholeStream(withUnalignedPes(pesBytes, 4), true);
        }
    }

    @Test
    void packedAudioMayBeCutAtAnyByte() {
        for (int bytes = 3000; bytes < 3100; bytes++) {
            assertWholeStream(cut(frames(0, FRAMES), bytes), false);
        }
    }

    @Test
    void aSegmentThatIsNotTheOneBeforeDoesNotFit() {
        byte[] whole = new TsWriter().tables().frames(0, FRAMES, 0).take();
        for (int packets = 20; packets < 60; packets++) {
            List<byte[]> parts = cut(whole, 188 * packets);
            SegmentAudio third = read(parts.get(2));

            assertThat(third.after(read(parts.get(0)))).isSameAs(third);
            assertThat(third.startsOffPlaylist()).isTrue();
            runs(third).forEach(TransportStreamTest::assertOnTime);
        }
    }

    @Test
    void aSegmentWithoutItsHeadAndWithoutATimestampIsNotWhole() {
        byte[] packed = frames(0, 50);
        byte[] onePes = new TsWriter().tables().audio(AUDIO, 0, packed).take();
        for (byte[] headless :
                List.of(copyOfRange(packed, 1000, packed.length), copyOfRange(onePes, 188 * 9, onePes.length))) {
            SegmentAudio audio = read(headless).after(read(frames(70, 80)));

            assertThat(audio.start()).isNull();
            assertThat(audio.lostHead() && audio.damaged()).isTrue();
        }
    }

    @Test
    void aTailCanFinishTheFirstFrameOfTheNextSegment() {
        List<byte[]> parts = withUnalignedPes(1000, 8);
        byte[] first = parts.get(0);
        SegmentAudio second = read(parts.get(1));
        SegmentAudio tail = Demuxer.readTail(copyOfRange(first, first.length - 20 * 188, first.length), second)
                .orElseThrow();

        assertThat(runs(second.after(tail)))
                .isEqualTo(runs(second.after(read(first))))
                .isNotEqualTo(runs(second));
        assertThat(second.after(tail).start()).isEqualTo(second.start());
        assertThat(second.after(tail).runs().get(0).offsetNanos()).isCloseTo(-21_333_333L, within(2L));
    }

    private static void assertWholeStream(List<byte[]> segments, boolean timed) {
        SegmentAudio previous = null;
        int next = 0;
        for (byte[] segment : segments) {
            SegmentAudio audio =
                    previous == null ? read(segment) : read(segment).after(previous);
            int end = next + audio.runs().get(0).frames().count();

            assertThat(runs(audio)).containsExactly(next + "-" + end + (timed ? "@" + next * FRAME_TICKS : ""));
            assertThat(audio.damaged()).isFalse();
            next = end;
            previous = audio;
        }
        assertThat(next).isEqualTo(FRAMES);
    }

    /** The last part takes the remainder, so that none is too short for a frame. */
    private static List<byte[]> cut(byte[] whole, int size) {
        List<byte[]> parts = new ArrayList<>();
        for (int at = 0; at + size <= whole.length; at += size) {
            parts.add(copyOfRange(whole, at, at + 2 * size > whole.length ? whole.length : at + size));
        }
        return parts;
    }

    /** A PES packet's timestamp is that of the first frame that begins in it (ISO/IEC 13818-1, 2.4.3.7). */
    private static List<byte[]> withUnalignedPes(int pesBytes, int perSegment) {
        var ts = new TsWriter();
        List<byte[]> segments = new ArrayList<>();
        int number = 0;
        int frameOffset = 0;
        int offset = 0;
        for (byte[] segment : cut(frames(0, FRAMES), pesBytes * perSegment)) {
            ts.tables();
            for (byte[] data : cut(segment, pesBytes)) {
                while (frameOffset < offset) {
                    frameOffset += frame(number++).length;
                }
                ts.audio(AUDIO, (long) number * FRAME_TICKS, data);
                offset += data.length;
            }
            segments.add(ts.take());
        }
        return segments;
    }
}
