package io.orcaclip.training.quality;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.PcmBlock;
import io.orcaclip.clip.PcmStream;
import io.orcaclip.hls.Archive;
import io.orcaclip.testarchive.Needs;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Orcasound's own verdicts on real segments must hold for every part of them, at every rate. */
class RealSegmentsTest {
    private static final Instant START = Instant.parse("2025-01-01T00:00:00Z");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1791, [silent]", "1815, [hum]", "2008, [dead_channel]", "2649, []", "3368, []", "385, []", "7648, []"})
    void agreesWithOrcasound(int number, String verdict) throws IOException {
        Files.copy(Needs.shared("data/segments/single/live" + number + ".ts"), folder.resolve("one.ts"));
        Path playlist = Files.writeString(
                folder.resolve("one.m3u8"),
                "#EXTM3U\n#EXT-X-TARGETDURATION:10\n#EXTINF:9.984,\none.ts\n#EXT-X-ENDLIST\n");
        for (int rate : new int[] {8000, 16_000, 44_100, 48_000}) {
            float[] stereo = nineSeconds(playlist, rate);
            for (double seconds : new double[] {0.25, 1, 3, 9}) {
                int length = 2 * (int) (rate * seconds);
                for (int at = 0; at + length <= stereo.length; at += length) {
                    var check = new QualityCheck(rate, 2, Channel.MIX).add(Arrays.copyOfRange(stereo, at, at + length));
                    assertThat(check.flags())
                            .as("%s s from frame %d at %d Hz", seconds, at / 2, rate)
                            .hasToString(verdict);
                }
            }
        }
    }

    private static float[] nineSeconds(Path playlist, int rate) {
        var samples = FloatBuffer.allocate(2 * 9 * rate);
        var builder = Clipper.builder().archive(Archive.playlist(playlist.toUri(), START));
        var window =
                ClipRequest.feed("orcasound_lab").from(START.plusMillis(500)).lasting(Duration.ofSeconds(9));
        try (Clipper clipper = builder.channel(Channel.BOTH).sampleRate(rate).build();
                PcmStream pcm = clipper.pcm(window)) {
            for (PcmBlock block : pcm) samples.put(block.samples());
        }
        return samples.array();
    }
}
