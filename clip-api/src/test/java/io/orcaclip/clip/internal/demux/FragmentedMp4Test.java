package io.orcaclip.clip.internal.demux;

import static io.orcaclip.clip.internal.demux.MadeSegments.FRAME_TICKS;
import static io.orcaclip.clip.internal.demux.MadeSegments.NO_INIT;
import static io.orcaclip.clip.internal.demux.MadeSegments.frame;
import static io.orcaclip.clip.internal.demux.MadeSegments.join;
import static io.orcaclip.clip.internal.demux.MadeSegments.runs;
import static io.orcaclip.clip.internal.demux.MadeSegments.ticks;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Arrays.copyOfRange;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FragmentedMp4Test {
    private static final long FRAME_NANOS = 21_333_333;

    @Test
    void anEditListHidesTheEncodersDelay() {
        SegmentAudio first = Demuxer.read(init(0, 1024), fragment(0, 0, 4)).orElseThrow();
        SegmentAudio second = Demuxer.read(init(0, 1024), fragment(4096, 4, 8)).orElseThrow();

        assertThat(first.start()).isEqualTo(new Timestamp(0, false));
        assertThat(first.runs().get(0).offsetNanos()).isEqualTo(-FRAME_NANOS);
        assertThat(first.startsOffPlaylist()).isTrue();
        assertThat(runs(second)).containsExactly("4-8@" + 3 * FRAME_TICKS);
    }

    @Test
    void anEmptyEditDelaysTheTrack() {
        SegmentAudio audio = Demuxer.read(init(2500, 1024), fragment(0, 0, 4)).orElseThrow();

        assertThat(audio.start().nanos()).isEqualTo(2_500_000_000L);
        assertThat(audio.runs().get(0).offsetNanos()).isEqualTo(-FRAME_NANOS);
    }

    @Test
    void aJumpBetweenFragmentsBeginsANewRunEvenOnAClockThatCountsFrom1970() {
        long ticks = 1_800_000_000L * 48_000;
        byte[] media = join(fragment(ticks, 0, 4), fragment(ticks + 4096, 4, 6), fragment(ticks + 48_000, 6, 9));
        SegmentAudio audio = Demuxer.read(init(0, 0), media).orElseThrow();

        assertThat(audio.start().nanos()).isEqualTo(1_800_000_000_000_000_000L);
        assertThat(audio.runs()).extracting(SegmentAudio.Run::offsetNanos).containsExactly(0L, 1_000_000_000L);
        assertThat(audio.startsOffPlaylist()).isFalse();
    }

    @Test
    void aFragmentThatIsCutShortKeepsItsWholeFrames() {
        byte[] media = fragment(0, 0, 6);
        SegmentAudio audio =
                Demuxer.read(init(0, 0), Arrays.copyOf(media, media.length - 1)).orElseThrow();

        assertThat(runs(audio)).containsExactly("0-5@0");
        assertThat(audio.damaged()).isTrue();
        assertThat(Demuxer.read(NO_INIT, media)).isEmpty();
    }

    /** One mono AAC-LC track at 48 kHz, with an empty edit of so many milliseconds and an edit that skips samples. */
    private static byte[] init(int emptyMillis, int skippedSamples) {
        byte[] config =
                join(new byte[] {3, 22, 0, 1, 0, 4, 17, 0x40}, new byte[12], new byte[] {5, 2, 0x11, (byte) 0x88});
        byte[] samples = box("stsd", ints(0, 1), box("mp4a", new byte[28], box("esds", ints(0), config)));
        byte[] media = box(
                "mdia",
                box("mdhd", ints(0, 0, 0, 48_000)),
                box("hdlr", ints(0, 0), "soun".getBytes(ISO_8859_1)),
                box("minf", box("stbl", samples)));
        byte[] edits = box("edts", box("elst", ints(0, 2, emptyMillis, -1, 1 << 16, 0, skippedSamples, 1 << 16)));
        return box(
                "moov",
                box("mvhd", ints(0, 0, 0, 1000)),
                box("trak", box("tkhd", ints(0, 0, 0, 1)), edits, media),
                box("mvex", box("trex", ints(0, 1, 1, 1024, 0, 0))));
    }

    private static byte[] fragment(long decodeTicks, int from, int to) {
        byte[] sizes = {};
        byte[] data = {};
        for (int n = from; n < to; n++) {
            sizes = join(sizes, ints(frame(n).length - 7));
            data = join(data, copyOfRange(frame(n), 7, frame(n).length));
        }
        byte[] header = box("tfhd", ints(0x020000, 1));
        byte[] time = box("tfdt", ints(1 << 24, (int) (decodeTicks >> 32), (int) decodeTicks));
        int dataOffset = 8 + 8 + header.length + time.length + 20 + sizes.length + 8;
        byte[] run = box("trun", ints(0x201, to - from, dataOffset), sizes);
        return join(box("moof", box("traf", header, time, run)), box("mdat", data));
    }

    private static byte[] box(String type, byte[]... parts) {
        return join(ints(8 + join(parts).length), type.getBytes(ISO_8859_1), join(parts));
    }

    private static byte[] ints(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
        bytes.asIntBuffer().put(values);
        return bytes.array();
    }
}
