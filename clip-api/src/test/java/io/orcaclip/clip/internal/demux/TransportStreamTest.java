package io.orcaclip.clip.internal.demux;

import static io.orcaclip.clip.internal.demux.MadeSegments.FRAME_TICKS;
import static io.orcaclip.clip.internal.demux.MadeSegments.NO_INIT;
import static io.orcaclip.clip.internal.demux.MadeSegments.bytesOf;
import static io.orcaclip.clip.internal.demux.MadeSegments.frames;
import static io.orcaclip.clip.internal.demux.MadeSegments.join;
import static io.orcaclip.clip.internal.demux.MadeSegments.read;
import static io.orcaclip.clip.internal.demux.MadeSegments.runs;
import static io.orcaclip.clip.internal.demux.MadeSegments.ticks;
import static io.orcaclip.clip.internal.demux.TsWriter.AAC_TYPE;
import static io.orcaclip.clip.internal.demux.TsWriter.AUDIO;
import static io.orcaclip.clip.internal.demux.TsWriter.pes;
import static io.orcaclip.clip.internal.demux.TsWriter.track;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Arrays.copyOfRange;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.testarchive.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransportStreamTest {
    private final TsWriter ts = new TsWriter();

    @Test
    void aPlainSegmentIsOneRunThatStartsAtItsTimestamp() {
        SegmentAudio audio = read(ts.tables().frames(0, 20, 126_000).take());

        assertThat(runs(audio)).containsExactly("0-20@126000");
        assertThat(audio.start()).isEqualTo(new Timestamp(1_400_000_000, true));
        assertThat(List.of(audio.damaged(), audio.startsOffPlaylist(), audio.lostHead()))
                .containsOnly(false);
        assertThat(audio.after(audio)).isSameAs(audio);
    }

    @Test
    void theTrackIsTheProgramMapsFirstWhicheverComesFirstInTheSegment() {
        byte[] longDescriptor = Arrays.copyOf(new byte[] {0x50, (byte) 250}, 252);
        byte[] tables = ts.tables(track(0x06, 0x300, longDescriptor), track(AAC_TYPE, 0x200), track(AAC_TYPE, AUDIO))
                .take();
        byte[] media = ts.frames(0, 5, 0).audio(0x200, 900, frames(50, 55)).take();

        assertThat(runs(read(join(tables, media)))).containsExactly("50-55@900");
        assertThat(runs(Demuxer.read(tables, media).orElseThrow())).containsExactly("50-55@900");
        assertThat(Demuxer.read(NO_INIT, media))
                .as("without a map, neither is known to be first")
                .isEmpty();
    }

    @Test
    void aFirstTrackOfAnotherCodecIsNotReplacedByTheSecond() {
        ts.tables(track(0x06, 0x200, "\5\4Opus".getBytes(ISO_8859_1)), track(AAC_TYPE, AUDIO));

        assertThat(Demuxer.read(
                        NO_INIT,
                        ts.audio(0x200, 0, new byte[500]).frames(0, 5, 0).take()))
                .isEmpty();
    }

    @Test
    void theSegmentStartsWithItsEarliestPictureAcrossTheWrap() {
        long wrap = 1L << 33;
        ts.tables(track(0x1B, 0x200), track(AAC_TYPE, AUDIO));
        ts.unit(0x200, pes(0xE0, 3000, new byte[9]), 184).unit(0x200, pes(0xE0, wrap - 9000, new byte[9]), 184);
        SegmentAudio audio = read(ts.frames(0, 5, 36_000).take());

        assertThat(ticks(audio.start())).isEqualTo(wrap - 9000);
        assertThat(audio.runs().get(0).offsetNanos()).isCloseTo(500_000_000, within(2L));
        assertThat(audio.startsOffPlaylist()).isTrue();
    }

    @Test
    void aJumpForwardBeginsANewRunAndAWrapDoesNot() {
        long start = (1L << 33) - 5 * FRAME_TICKS;
        SegmentAudio audio = read(
                ts.tables().frames(0, 10, start).frames(10, 20, 6 * FRAME_TICKS).take());

        assertThat(runs(audio)).containsExactly("0-10@" + start, "10-20@" + 6 * FRAME_TICKS);
        assertThat(audio.damaged()).isFalse();
    }

    @Test
    void nothingIsKeptAfterAJumpBackward() {
        SegmentAudio audio =
                read(ts.tables().frames(0, 10, 90_000).frames(10, 20, 90_000).take());

        assertThat(runs(audio)).containsExactly("0-10@90000");
        assertThat(audio.damaged()).isTrue();
    }

    @Test
    void driftAndAStrayTimestampBreakNothing() {
        ts.tables();
        for (int n = 0; n < 3000; n += 5) {
            int stray = n == 100 ? 4000 : n == 200 ? -4000 : 0;
            ts.frames(n, n + 5, Math.round(n * FRAME_TICKS * 1.00049) + stray);
        }

        assertThat(runs(read(ts.take()))).containsExactly("0-3000@0");
    }

    @Test
    void aPesHeaderMaySpanPacketsAndAPacketMayComeTwice() {
        byte[] whole = ts.tables().unit(AUDIO, pes(0xC0, 77, frames(0, 5)), 6).take();
        SegmentAudio audio = read(join(Arrays.copyOf(whole, 5 * 188), copyOfRange(whole, 4 * 188, whole.length)));

        assertThat(runs(audio)).containsExactly("0-5@77");
        assertThat(audio.damaged()).isFalse();
    }

    /** The continuity counter has 16 values, so it does not show the loss of 16 or 32 packets. */
    @ParameterizedTest
    @ValueSource(ints = {1, 16, 32})
    void lostPacketsNeverGiveAWrongFrameOrTime(int lost) {
        byte[] whole = ts.tables().frames(0, 100, 0).take();
        for (int packet = 15; packet < 60; packet++) {
            SegmentAudio audio = read(
                    join(Arrays.copyOf(whole, packet * 188), copyOfRange(whole, (packet + lost) * 188, whole.length)));

            assertThat(audio.damaged() || audio.runs().size() > 1).isTrue();
            runs(audio).forEach(TransportStreamTest::assertOnTime);
        }
    }

    @Test
    void aBrokenFirstFrameDoesNotGiveItsTimeToTheSecond() {
        byte[] first = frames(0, 5);
        first[0] = 0;
        SegmentAudio audio = read(ts.tables()
                .audio(AUDIO, 0, first)
                .frames(5, 15, 5 * FRAME_TICKS)
                .take());

        assertThat(runs(audio)).containsExactly("5-15@9600");
        assertThat(ticks(audio.start())).isZero();
        assertThat(read(ts.tables().audio(AUDIO, 0, first).take()).lostHead()).isTrue();
    }

    @Test
    void aTailGivesThePrimerOfTheWholeSegmentOrNothing() {
        ts.tables(track(AAC_TYPE, AUDIO), track(AAC_TYPE, 0x200)).frames(0, 41, 0);
        byte[] whole = ts.audio(0x200, 0, frames(90, 95)).take();
        SegmentAudio next = read(ts.tables().frames(41, 50, 41 * FRAME_TICKS).take());
        List<SegmentAudio> found = new ArrayList<>();
        for (int from = 0; from < whole.length; from += 188) {
            Demuxer.readTail(copyOfRange(whole, from, whole.length), next).ifPresent(found::add);
        }

        assertThat(found).hasSizeBetween(50, whole.length / 188 - 10).allSatisfy(tail -> {
            assertThat(bytesOf(tail.runs().get(0).frames().primer())).isEqualTo(frames(39, 41));
            assertOnTime(runs(tail).get(0));
        });
        assertThat(Demuxer.readTail(copyOfRange(whole, 100, whole.length), next))
                .isEmpty();
        assertThat(Demuxer.readTail(whole, read(frames(41, 50)))).isEmpty();
    }

    @Test
    void realSegmentsAreOneRunEach() throws IOException {
        assertOneRunEach(Needs.shared("data/segments"));
    }

    @Test
    void theSampleArchivesSegmentsAreOneRunEach() throws IOException {
        assertOneRunEach(Needs.root().resolve("examples/sample-archive"));
    }

    private static void assertOneRunEach(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            // The sample's last segment is cut short by the end of its stream.
            assertThat(files.filter(file -> file.toString().endsWith(".ts") && !file.endsWith("live034.ts")))
                    .hasSizeGreaterThanOrEqualTo(10)
                    .allSatisfy(file -> {
                        SegmentAudio audio = read(Files.readAllBytes(file));
                        long number =
                                Long.parseLong(file.getFileName().toString().replaceAll("\\D", ""));

                        assertThat(audio.runs())
                                .singleElement()
                                .satisfies(
                                        run -> assertThat(run.frames().count()).isIn(468, 469));
                        assertThat(audio.start().nanos() / 1e9).isCloseTo(1.4 + 10 * number, within(0.023));
                        assertThat(audio.damaged() || audio.startsOffPlaylist()).isFalse();
                    });
        }
    }

    /** For streams whose frame 0 is at tick 0. */
    static void assertOnTime(String run) {
        assertThat(run).endsWith("@" + Long.parseLong(run.substring(0, run.indexOf('-'))) * FRAME_TICKS);
    }
}
