package io.orcaclip.clip;

import static io.orcaclip.clip.internal.demux.MadeSegments.id3;
import static io.orcaclip.clip.internal.demux.MadeSegments.join;
import static io.orcaclip.clip.internal.demux.MadeSegments.timestampTag;
import static java.util.Arrays.copyOfRange;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.clip.internal.demux.TsWriter;
import io.orcaclip.hls.Archive;
import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Unusual but valid streams, cut with both decoders, against one plain decode by ffmpeg. */
class StreamKindsTest {
    private static final String NOISE = "-f lavfi -i anoisesrc=d=9:r=48000:a=0.2:c=pink:seed=1 ";
    private static final String AAC = " -c:a aac -aac_pns 0 -aac_coder fast ";
    private static final String HLS = " -f hls -hls_time 2 -hls_list_size 0 -hls_segment_type ";
    private static final int FRAME = 1024;
    private static final int FRAME_TICKS = 1920;

    private Lab lab;

    @BeforeEach
    void makeLab(@TempDir Path root) {
        lab = new Lab(root);
    }

    @Test
    void theFirstTrackIsCutThoughTheSecondsPacketsComeFirst() throws Exception {
        ffmpeg("-f lavfi -i sine=440:r=48000:d=9 " + NOISE + "-map 0 -map 1" + AAC + "-b:a:0 48k -b:a:1 192k" + HLS
                + "mpegts p.m3u8");

        assertCutsEqual(decode("-i p.m3u8 -map 0:a:0"), 0);
    }

    @ParameterizedTest
    @CsvSource({"quad,4,mpegts", "2.1,3,mpegts", "quad,4,fmp4", "5.1,6,mpegts"})
    void everyChannelOfALayoutIsInTheMix(String layout, int channels, String container) throws Exception {
        ffmpeg("-f lavfi -i aevalsrc=0.1*sin(2000*t)|0.1*sin(3100*t)|0.1*sin(300*t)"
                + "|0.1*sin(470*t)".repeat(channels - 3) + ":d=9:s=48000:c=" + layout + AAC
                + "-avoid_negative_ts make_zero" + HLS + container + " p.m3u8");
        float[] interleaved = decode("-i p.m3u8");
        float[] mean = new float[interleaved.length / channels];
        for (int i = 0; i < interleaved.length; i++) {
            mean[i / channels] += interleaved[i] / channels;
        }

        assertCutsEqual(mean, 0);
    }

    @Test
    void anEditListHidesTheEncodersDelay() throws Exception {
        ffmpeg(NOISE + AAC + "-f dash -seg_duration 2 -use_editlist 1 -hls_playlist 1 p.mpd");
        String dated = Files.readString(lab.root().resolve("media_0.m3u8"));
        Files.writeString(lab.root().resolve("p.m3u8"), dated.replaceAll("#EXT-X-PROGRAM-DATE-TIME.*\n", ""));
        ffmpeg(NOISE + AAC + "whole.m4a");

        assertCutsEqual(decode("-i whole.m4a"), 0);
    }

    /** By 2.5 s the audio starts after a whole segment of video. In fMP4, ffmpeg then writes wrong times. */
    @ParameterizedTest
    @CsvSource({"mpegts,0.5", "fmp4,0.5", "mpegts,2.5"})
    void audioThatStartsAfterItsVideoKeepsItsTime(String container, double delay) throws Exception {
        // The encoder's delay of one frame sounds just before the source begins.
        ffmpeg("-itsoffset " + (delay + 0.021334) + " " + NOISE
                + "-f lavfi -i color=d=12:s=32x32 -map 1 -map 0 -c:v mpeg4 -g 25" + AAC + HLS + container + " p.m3u8");
        int silence = Lab.frame(delay);
        float[] audio = decode("-f aac -i " + encodeAdts());
        float[] truth = new float[silence + audio.length];
        System.arraycopy(audio, 0, truth, silence, audio.length);

        assertCutsEqual(truth, delay + 0.022);
        var builder = lab.clipper()
                .archive(Archive.playlist(lab.root().resolve("p.m3u8").toUri(), Lab.ZERO));
        assertThat(Lab.gaps(Lab.blocks(builder.onGap(GapPolicy.SILENCE), 0, 4)))
                .isNotEmpty()
                .last()
                .satisfies(gap -> assertThat(Lab.frame(gap.end())).isCloseTo(silence, within(FRAME)));
    }

    @Test
    void tagsBeforeAndBetweenFramesLeaveNoGap() throws Exception {
        List<byte[]> frames = adtsFrames();
        byte[] title = id3("TIT2", new byte[] {1, (byte) 0xFF, (byte) 0xFE, 't', 0});
        List<byte[]> segments = new ArrayList<>();
        for (int n = 0; n + 100 <= frames.size(); n += 100) {
            segments.add(join(
                    timestampTag((long) n * FRAME_TICKS),
                    title,
                    bytes(frames, n, n + 70),
                    title,
                    bytes(frames, n + 70, n + 100)));
        }
        writeStream(segments, 100.0 * FRAME / Lab.RATE);

        assertCutsEqual(decode("-i whole.aac"), 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {21, 100})
    void aTransportStreamMayBeCutBetweenAnyPackets(int packets) throws Exception {
        ffmpeg("-i " + encodeAdts() + " -c copy whole.ts");
        byte[] whole = Files.readAllBytes(lab.root().resolve("whole.ts"));
        List<byte[]> segments = new ArrayList<>();
        for (int at = 0; at < whole.length; at += 188 * packets) {
            segments.add(copyOfRange(whole, at, Math.min(whole.length, at + 188 * packets)));
        }
        writeStream(segments, 9.0 * 188 * packets / whole.length);

        assertCutsEqual(decode("-i p.m3u8"), 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 100})
    void framesMayStraddlePesPacketsAndSegments(int framesPerPes) throws Exception {
        List<byte[]> frames = adtsFrames();
        var ts = new TsWriter();
        List<byte[]> segments = new ArrayList<>();
        for (int first = 0; first + 100 < frames.size(); first += 100) {
            ts.tables();
            for (int n = first; n < first + 100; n += framesPerPes) {
                // Each PES packet ends with the first 20 bytes of a frame, and the next has the rest.
                byte[] data = bytes(frames, n, n + framesPerPes + 1);
                int end = data.length - frames.get(n + framesPerPes).length + 20;
                ts.audio(TsWriter.AUDIO, n == 0 ? 0 : (n + 1L) * FRAME_TICKS, copyOfRange(data, n == 0 ? 0 : 20, end));
            }
            segments.add(ts.take());
        }
        writeStream(segments, 100.0 * FRAME / Lab.RATE);

        assertCutsEqual(decode("-i whole.aac"), 0);
    }

    /** Cuts all of the stream, and windows that begin just before and just after the borders of segments. */
    private void assertCutsEqual(float[] truth, double firstSecond) {
        try (var bucket = LoopbackBucket.serve(lab.root())) {
            for (Decoder decoder : Decoder.values()) {
                var builder = lab.clipper(decoder)
                        .archive(Archive.playlist(bucket.uri().resolve("p.m3u8"), Lab.ZERO));
                double[] starts = decoder == Decoder.PROCESS
                        ? new double[] {firstSecond, 6.5}
                        : new double[] {firstSecond, 3.7, 3.99, 4.02, 4.26, 4.28, 4.4, 5.9, 6.5};
                for (double from : starts) {
                    assertThat(Lab.error(Lab.samples(builder, from, 8.4), truth, Lab.frame(from)))
                            .as("%s from %s s", decoder, from)
                            .isLessThan(1.0 / 32768);
                }
            }
        }
    }

    private String encodeAdts() throws Exception {
        ffmpeg(NOISE + AAC + "whole.aac");
        return "whole.aac";
    }

    private List<byte[]> adtsFrames() throws Exception {
        byte[] all = Files.readAllBytes(lab.root().resolve(encodeAdts()));
        List<byte[]> frames = new ArrayList<>();
        for (int at = 0; at < all.length; ) {
            int length = (all[at + 3] & 3) << 11 | (all[at + 4] & 0xFF) << 3 | (all[at + 5] & 0xFF) >> 5;
            frames.add(copyOfRange(all, at, at + length));
            at += length;
        }
        return frames;
    }

    private static byte[] bytes(List<byte[]> frames, int from, int to) {
        return join(frames.subList(from, to).toArray(byte[][]::new));
    }

    private void writeStream(List<byte[]> segments, double secondsEach) throws IOException {
        var playlist = new StringBuilder("#EXTM3U\n#EXT-X-TARGETDURATION:3\n");
        for (int n = 0; n < segments.size(); n++) {
            Files.write(lab.root().resolve("part" + n + ".ts"), segments.get(n));
            playlist.append("#EXTINF:" + (float) secondsEach + ",\npart" + n + ".ts\n");
        }
        Files.writeString(lab.root().resolve("p.m3u8"), playlist + "#EXT-X-ENDLIST\n");
    }

    private void ffmpeg(String arguments) throws Exception {
        Lab.ffmpeg(lab.root(), arguments.replace("  ", " "));
    }

    private float[] decode(String input) throws Exception {
        return Lab.floats(Lab.ffmpeg(lab.root(), input + " -f f32le -"));
    }
}
