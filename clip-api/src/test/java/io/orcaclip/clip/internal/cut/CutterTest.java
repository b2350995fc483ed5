package io.orcaclip.clip.internal.cut;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.clip.internal.place.PlacedSegment;
import io.orcaclip.clip.internal.place.StreamPart;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Timing;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.playlist.ListedSegment;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** At 1,000 Hz, so that a frame is a millisecond, and with samples that hold the millisecond at which they sounded. */
class CutterTest {
    private static final PlacedSegment SEGMENT = new PlacedSegment(
            ListedSegment.unlisted(URI.create("file:///live.m3u8"), "a.ts"), at(0), 0, Timing.SUMMED, true);

    private static Instant at(long millis) {
        return Instant.ofEpochMilli(millis);
    }

    private static StreamPart samples(int from, int to) {
        float[] samples = new float[to - from];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = from + i;
        }
        return new StreamPart.Samples(SEGMENT, at(from), samples, 0, samples.length, 1000);
    }

    private static StreamPart missing(int from, int to, Gap.Reason reason) {
        return new StreamPart.Missing(at(from), at(to), reason, null);
    }

    private static StreamPart endOfRecording(int from) {
        return new StreamPart.Missing(new Gap(new Window(at(from), at(9999)), Gap.Reason.NOT_RECORDED), null, true);
    }

    /** Describes each chunk by its frames, and by its first sample or its gap. */
    private static List<String> cut(int from, int to, StreamPart... parts) {
        Deque<StreamPart> queue = new ArrayDeque<>(List.of(parts));
        List<String> chunks = new ArrayList<>();
        try (var cutter =
                new Cutter(new Window(at(from), at(to)), 1000, 1, () -> Optional.ofNullable(queue.poll()), rate -> {
                    throw new AssertionError("equal rates need no resampler");
                })) {
            for (Optional<Chunk> next = cutter.next(); next.isPresent(); next = cutter.next()) {
                Chunk chunk = next.get();
                String what = chunk instanceof Chunk.Audio audio
                        ? "from " + (int) audio.samples()[audio.firstFrame()]
                        : chunk instanceof Chunk.Silence silence
                                ? silence.gap().reason() + " "
                                        + silence.gap().start().toEpochMilli() + "-"
                                        + silence.gap().end().toEpochMilli()
                                : "padding";
                chunks.add(chunk.frameOffset() + "+" + chunk.frames() + " " + what);
            }
        }
        return chunks;
    }

    @Test
    void audioIsCutToTheWindow() {
        assertThat(cut(1500, 2200, samples(0, 1000), samples(1000, 2000), samples(2000, 3000)))
                .containsExactly("0+500 from 1500", "500+200 from 2000");
    }

    @Test
    void samplesRunOnThoughTheirClockDrifts() {
        assertThat(cut(0, 2000, samples(0, 1000), samples(1003, 2003)))
                .containsExactly("0+1000 from 0", "1000+1000 from 1003");
    }

    @Test
    void moreThanDriftIsAGapEvenIfNoneWasReported() {
        assertThat(cut(0, 2000, samples(0, 1000), samples(1200, 2200)))
                .containsExactly("0+1000 from 0", "1000+200 NOT_RECORDED 1000-1200", "1200+800 from 1200");
    }

    @Test
    void gapsOfOneReasonAreJoinedAndEndWhereAudioResumes() {
        assertThat(cut(
                        0,
                        5000,
                        samples(0, 1000),
                        missing(1000, 2000, Gap.Reason.SEGMENT_EMPTY),
                        missing(2000, 3000, Gap.Reason.SEGMENT_MISSING),
                        missing(3000, 4400, Gap.Reason.SEGMENT_MISSING),
                        samples(4000, 5000)))
                .containsExactly(
                        "0+1000 from 0",
                        "1000+1000 SEGMENT_EMPTY 1000-2000",
                        "2000+2000 SEGMENT_MISSING 2000-4000",
                        "4000+1000 from 4000");
    }

    @Test
    void onlyTheEndOfARecordingIsPaddedAndOnlyALittle() {
        assertThat(cut(0, 1099, samples(0, 1000), endOfRecording(1000))).endsWith("1000+99 padding");
        assertThat(cut(0, 1100, samples(0, 1000), endOfRecording(1000))).endsWith("1000+100 NOT_RECORDED 1000-1100");
        assertThat(cut(0, 1001, samples(0, 1000), missing(1000, 2000, Gap.Reason.SEGMENT_MISSING)))
                .endsWith("1000+1 SEGMENT_MISSING 1000-1001");
    }
}
