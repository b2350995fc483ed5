package io.orcaclip.clip.internal.demux;

import static io.orcaclip.clip.internal.demux.MadeSegments.NO_INIT;
import static io.orcaclip.clip.internal.demux.MadeSegments.bytesOf;
import static io.orcaclip.clip.internal.demux.MadeSegments.frame;
import static io.orcaclip.clip.internal.demux.MadeSegments.frames;
import static io.orcaclip.clip.internal.demux.MadeSegments.id3;
import static io.orcaclip.clip.internal.demux.MadeSegments.join;
import static io.orcaclip.clip.internal.demux.MadeSegments.read;
import static io.orcaclip.clip.internal.demux.MadeSegments.runs;
import static io.orcaclip.clip.internal.demux.MadeSegments.timestampTag;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PackedAudioTest {
    @Test
    void tagsAreLeftOutWhereverTheyStand() {
        byte[] title = id3("TIT2", frames(90, 95));
        byte[] version1 = Arrays.copyOf("TAG".getBytes(ISO_8859_1), 128);
        SegmentAudio audio = read(join(title, timestampTag(900), frames(0, 1), title, title, frames(1, 9), version1));

        assertThat(runs(audio)).containsExactly("0-9@900");
        assertThat(audio.damaged() || audio.startsOffPlaylist()).isFalse();
    }

    @Test
    void aTimestampBetweenFramesShowsAStall() {
        byte[] media = join(
                timestampTag(0), frames(0, 5), timestampTag(9600), frames(5, 8), timestampTag(90_000), frames(8, 9));

        assertThat(runs(read(media))).containsExactly("0-8@0", "8-9@90000");
    }

    @Test
    void withoutATimestampThereIsNoStart() {
        SegmentAudio audio = read(frames(0, 9));

        assertThat(runs(audio)).containsExactly("0-9");
        assertThat(audio.damaged()).isFalse();
    }

    @Test
    void otherBytesAfterTheFramesAreDamageButCostNoFrame() {
        SegmentAudio audio = read(join(frames(0, 9), new byte[50]));

        assertThat(runs(audio)).containsExactly("0-9");
        assertThat(audio.damaged()).isTrue();
    }

    @Test
    void aLayoutInOneFrameIsGivenToAllAndToOtherSegments() {
        // A front pair and a back pair (ISO/IEC 14496-3, table 4.2), padding, and the comment "hi".
        byte[] pairs = {(byte) 0xA0, (byte) 0x98, (byte) 0x80, (byte) 0x80, 0x04, 0x22};
        byte[] withLayout = withoutChannelCode(join(pairs, new byte[] {2, 'h', 'i', 9}));
        byte[] bare = withoutChannelCode(new byte[] {9});
        byte[] mended = withoutChannelCode(join(pairs, new byte[] {0, 9}));
        SegmentAudio first = read(join(withLayout, bare, bare));
        SegmentAudio later = read(join(bare, bare));

        assertThat(bytesOf(first.runs().get(0).frames())).isEqualTo(join(withLayout, mended, mended));
        assertThat(later.lacksLayout()).isTrue();
        assertThat(later.withLayoutOf(first).lacksLayout()).isFalse();
        assertThat(bytesOf(later.after(first).runs().get(0).frames())).isEqualTo(join(mended, mended));
    }

    @Test
    void randomBytesAreNoAudio() {
        var random = new Random(1);
        for (int i = 0; i < 300; i++) {
            byte[] bytes = new byte[random.nextInt(20_000)];
            random.nextBytes(bytes);

            assertThat(Demuxer.read(NO_INIT, bytes)).isEmpty();
        }
    }

    private static byte[] withoutChannelCode(byte[] block) {
        ByteBuffer frame = ByteBuffer.allocate(7 + block.length).putInt(0xFFF14C00);
        return frame.putShort((short) (frame.capacity() << 5 | 0x1F))
                .put((byte) 0xFC)
                .put(block)
                .array();
    }
}
