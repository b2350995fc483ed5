package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Gap;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(180)
class FollowTest {
    private static final Duration SHORT = Duration.ofMillis(300);

    private Lab lab;

    @BeforeEach
    void makeLab(@TempDir Path root) {
        lab = new Lab(root);
    }

    private static List<PcmBlock> untilQuiet(Iterator<PcmBlock> live) {
        return Stream.generate(live::next)
                .takeWhile(block -> block.kind() != PcmBlock.Kind.QUIET)
                .toList();
    }

    @ParameterizedTest
    @EnumSource(Decoder.class)
    void itCatchesUpSaysWhenTheNodeIsQuietAndCrossesARestart(Decoder decoder) {
        lab.write(Lab.minute());
        Recording second = Recording.of(Signal.noiseAndSweep(2), 8, 1);
        try (Clipper clipper = lab.clipper(decoder).patience(SHORT).build();
                PcmStream pcm = clipper.follow("orcasound_lab", Lab.at(33))) {
            Iterator<PcmBlock> live = pcm.iterator();
            List<PcmBlock> blocks = new ArrayList<>(untilQuiet(live));
            assertThat(Lab.frame(live.next().start())).as("quiet since").isEqualTo(Lab.frame(56));
            lab.write(second, 80, Form.ROLLING);
            blocks.addAll(untilQuiet(live));
            float[] expected = Arrays.copyOf(Lab.mono(Lab.minute()), Lab.frame(88));
            System.arraycopy(second.truth()[0], 0, expected, Lab.frame(80), Lab.frame(8));
            assertThat(Lab.samples(blocks)).hasSize(Lab.frame(88 - 33));
            assertThat(Lab.error(Lab.samples(blocks), expected, Lab.frame(33))).isLessThan(Lab.SAME);
            assertThat(Lab.gaps(blocks)).extracting(Gap::end).containsExactly(Lab.at(80));
        }
    }

    @Test
    void aLateSegmentIsWaitedFor() throws Exception {
        Path folder = lab.write(Lab.minute());
        Path late = Files.move(folder.resolve("live004.ts"), lab.root().resolve("late.ts"));
        try (var bucket = LoopbackBucket.serve(lab.archive());
                Clipper clipper = lab.clipper()
                        .archive(Archive.at(bucket.uri()))
                        .patience(Duration.ofSeconds(20))
                        .build();
                PcmStream pcm = clipper.follow("orcasound_lab", Lab.at(35))) {
            var three = new FutureTask<>(
                    () -> Stream.generate(pcm.iterator()::next).limit(3).toList());
            new Thread(three).start();
            while (bucket.requests().stream()
                            .filter(request -> request.endsWith("live004.ts"))
                            .count()
                    < 2) {
                Thread.sleep(10);
            }
            Files.move(late, folder.resolve("live004.ts"));
            assertThat(Lab.samples(three.get())).hasSize(Lab.frame(21));
            assertThat(Lab.error(Lab.samples(three.get()), Lab.mono(Lab.minute()), Lab.frame(35)))
                    .isLessThan(Lab.SAME);
        }
    }

    @Test
    void aSegmentThatNeverComesIsAGapWhateverThePolicy() throws IOException {
        Files.delete(lab.write(Lab.minute()).resolve("live004.ts"));
        try (Clipper clipper =
                        lab.clipper().onGap(GapPolicy.FAIL).patience(SHORT).build();
                PcmStream pcm = clipper.follow("orcasound_lab", Lab.at(35))) {
            assertThat(Lab.gaps(untilQuiet(pcm.iterator())))
                    .extracting(Gap::reason)
                    .containsExactly(Gap.Reason.SEGMENT_MISSING);
        }
    }

    @Test
    void fromNowAStaleArchiveIsQuietAndClosingFromAnotherThreadEndsTheLoop() throws Exception {
        lab.write(Lab.minute());
        try (Clipper clipper = lab.clipper().patience(SHORT).build()) {
            PcmStream pcm = clipper.follow("orcasound_lab");
            BlockingQueue<PcmBlock> seen = new LinkedBlockingQueue<>();
            var loop = new FutureTask<>(() -> {
                pcm.forEach(seen::add);
                return Thread.currentThread().isInterrupted();
            });
            new Thread(loop).start();
            assertThat(seen.take().kind()).isEqualTo(PcmBlock.Kind.QUIET);
            pcm.close();
            assertThat(loop.get()).as("left interrupted").isFalse();
        }
    }

    @Test
    void aRealFfmpegIsFollowedLiveThroughARestart() throws Exception {
        Needs.program("ffmpeg");
        Path node = Files.createDirectories(lab.archive().resolve("rpi_orcasound_lab/hls"));
        List<Path> folders = new ArrayList<>();
        var recorder = new FutureTask<>(() -> {
            for (int seed = 1; seed <= 2; seed++) {
                Path folder =
                        Files.createDirectory(node.resolve("" + (Instant.now().getEpochSecond() + seed)));
                folders.add(folder);
                Lab.ffmpeg(
                        folder,
                        "-re -f lavfi -i anoisesrc=d=4:r=48000:a=0.2:seed=" + seed + " -c:a aac -aac_pns 0 -f segment "
                                + "-segment_time 1 -segment_list live.m3u8 -segment_list_flags +live -segment_format mpegts live%03d.ts");
                Thread.sleep(1000);
            }
            return null;
        });
        List<PcmBlock> blocks = new ArrayList<>();
        try (var bucket = LoopbackBucket.serve(lab.archive());
                Clipper clipper = lab.clipper()
                        .archive(Archive.at(bucket.uri()))
                        .patience(Duration.ofSeconds(3))
                        .build();
                PcmStream pcm = clipper.follow("orcasound_lab")) {
            new Thread(recorder).start();
            Iterator<PcmBlock> live = pcm.iterator();
            boolean finished;
            do {
                finished = recorder.isDone();
                blocks.addAll(untilQuiet(live));
            } while (!finished);
        }
        recorder.get();
        float[] samples = Lab.samples(blocks);
        int audio = 0;
        for (Path folder : folders) {
            String names = Lab.files(folder).stream()
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".ts"))
                    .collect(Collectors.joining("|"));
            float[] expected = Lab.floats(Lab.ffmpeg(folder, "-i concat:" + names + " -f f32le -"));
            Instant start =
                    Instant.ofEpochSecond(Long.parseLong(folder.getFileName().toString()) + 2);
            PcmBlock first = blocks.stream()
                    .filter(block -> block.isAudio() && block.start().equals(start))
                    .findFirst()
                    .orElseThrow();
            assertThat(Lab.error(expected, samples, (int) first.frameOffset())).isLessThan(1.0 / 32768);
            audio += expected.length;
        }
        assertThat(blocks.stream()
                        .filter(PcmBlock::isAudio)
                        .mapToInt(PcmBlock::frames)
                        .sum())
                .as("nothing twice")
                .isEqualTo(audio);
        assertThat(Lab.gaps(blocks))
                .extracting(Gap::reason)
                .containsExactly(Gap.Reason.NOT_RECORDED, Gap.Reason.NOT_RECORDED);
    }
}
