package io.orcaclip.scan.windows;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.PcmBlock;
import io.orcaclip.clip.PcmStream;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Gap;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowCutterTest {
    private static final Instant START = Instant.parse("2025-09-12T10:00:00Z");
    private static final int RATE = 48_000;

    @Test
    void eachWindowHoldsTheSoundOfItsTimeAndNoneTouchesAGap(@TempDir Path archive) throws IOException {
        Recording recording = Recording.of(Signal.noiseAndSweep(1), 50, 1);
        Path folder = recording.writeFolder(archive, "rpi_orcasound_lab", START.getEpochSecond() - 2, Form.LEGACY);
        Files.delete(folder.resolve("live002.ts"));
        var period =
                ClipRequest.feed("orcasound_lab").from(START.plusSeconds(1)).to(START.plusSeconds(44));
        var cutter = WindowCutter.every(Duration.ofSeconds(4), period.window(), Duration.ofSeconds(7), RATE);

        List<Integer> seconds = new ArrayList<>();
        List<Gap> gaps = new ArrayList<>();
        try (Clipper clipper = Clipper.builder()
                        .archive(Archive.at(archive))
                        .onGap(GapPolicy.SILENCE)
                        .build();
                PcmStream pcm = clipper.pcm(cutter.request(period.feed()))) {
            for (PcmBlock block : pcm) {
                WindowCutter.Cut cut = cutter.add(block);
                for (WindowCutter.Place window : cut.windows()) {
                    int second = (int) Duration.between(START, window.start()).toSeconds();
                    seconds.add(second);
                    assertThat(worstError(FloatBuffer.wrap(cut.copy(window, 7 * RATE)), recording, second))
                            .isLessThan(1e-5);
                }
                gaps.addAll(cut.gaps());
            }
        }
        assertThat(seconds).containsExactly(1, 5, 9, 13, 33, 37);
        assertThat(gaps).extracting(Gap::reason).containsExactly(Gap.Reason.SEGMENT_MISSING);
        assertThat(cutter.isDone()).isTrue();
    }

    private static double worstError(FloatBuffer window, Recording recording, int second) {
        float[] truth = recording.truth()[0];
        double worst = 0;
        for (int frame = second * RATE; window.hasRemaining(); frame++) {
            worst = Math.max(worst, Math.abs(window.get() - truth[frame]));
        }
        return worst;
    }
}
