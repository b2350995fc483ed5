package io.orcaclip.fuzz;

import static java.util.Arrays.copyOfRange;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.orcaclip.clip.internal.demux.CodedFrames;
import io.orcaclip.clip.internal.demux.Demuxer;
import io.orcaclip.clip.internal.demux.SegmentAudio;
import io.orcaclip.testarchive.Needs;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.provider.MethodSource;

/** Any bytes give no audio, or runs of whole frames in order of time. */
class DemuxerFuzzTest {
    private static final byte[] NO_INIT = {};
    private static final int TS_PACKET = 188;
    private static final String FMP4 = " -f mp4 -movflags delay_moov+default_base_moof -frag_duration 100000";
    private static final String VIDEO = "-f lavfi -i color=d=0.2:s=16x16 -c:v mpeg4 -bf 1 ";
    private static final String QUAD = "-c:a aac -af aformat=channel_layouts=quad";

    /** Short, silent streams: nearly all their bytes are structure. */
    static List<byte[]> seeds() throws IOException, InterruptedException {
        List<byte[]> seeds = new ArrayList<>();
        for (String output : List.of(
                "-c:a aac -f mpegts -pes_payload_size 0",
                VIDEO + "-c:a aac -f mpegts",
                "-c:a ac3 -b:a 32k -f mpegts -mpegts_flags system_b",
                "-map 0 -map 0 -c:a mp2 -b:a 32k -f mpegts",
                QUAD + " -f mpegts",
                "-c:a aac -output_ts_offset 3" + FMP4,
                VIDEO + "-c:a aac" + FMP4,
                QUAD + FMP4,
                "-c:a eac3 -b:a 32k" + FMP4,
                "-c:a aac -f adts -write_id3v2 1 -metadata id3v2_priv.com.apple.streaming.transportStreamTimestamp=12345678",
                QUAD + " -f adts",
                "-c:a libmp3lame -b:a 32k -f mp3")) {
            List<String> command =
                    new ArrayList<>(List.of(Needs.program("ffmpeg").toString()));
            command.addAll(
                    List.of(("-nostdin -v error -f lavfi -i anullsrc=d=0.3:cl=mono " + output + " -").split(" ")));
            Process ffmpeg =
                    new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
            byte[] seed = ffmpeg.getInputStream().readAllBytes();
            assertEquals(0, ffmpeg.waitFor(), output);
            assertTrue(Demuxer.read(NO_INIT, seed).isPresent(), output);
            seeds.add(seed);
        }
        return seeds;
    }

    @MethodSource("seeds")
    @Timeout(30)
    @FuzzTest
    void readsAnyBytes(byte[] bytes) {
        Allocation.requireAtMost(200L * bytes.length, () -> {
            Demuxer.read(NO_INIT, bytes).ifPresent(DemuxerFuzzTest::check);
            readAsTwoSegments(bytes);
        });
    }

    private static void readAsTwoSegments(byte[] bytes) {
        int border = bytes.length / 2 / TS_PACKET * TS_PACKET;
        byte[] first = Arrays.copyOf(bytes, border);
        Optional<SegmentAudio> second = Demuxer.read(first, copyOfRange(bytes, border, bytes.length));
        if (second.isPresent()) {
            for (var previous : List.of(Demuxer.read(NO_INIT, first), Demuxer.readTail(first, second.get()))) {
                previous.ifPresent(DemuxerFuzzTest::check);
                check(previous.map(second.get()::after).orElse(second.get()));
            }
        }
    }

    private static void check(SegmentAudio audio) {
        assertFalse(audio.runs().isEmpty());
        assertTrue(audio.start() != null
                || (audio.runs().size() == 1 && audio.runs().get(0).offsetNanos() == 0));
        long end = Long.MIN_VALUE;
        for (SegmentAudio.Run run : audio.runs()) {
            CodedFrames frames = run.frames();
            assertTrue(run.offsetNanos() > end, "runs overlap");
            assertTrue(frames.count() > 0 && frames.nanos() > 0);
            assertEquals(frames.offset(frames.count()), frames.bytes().remaining());
            for (int n = 0; n < frames.count(); n++) {
                assertTrue(frames.offset(n + 1) > frames.offset(n), "a frame is empty");
            }
            end = Math.addExact(run.offsetNanos(), frames.nanos());
        }
    }
}
