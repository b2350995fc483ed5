package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Timing;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class RandomDamageTest {
    private static final int RUNS = 300;

    /** An estimated start is at most a frame early: a node cuts at the first frame from each multiple of 10 s on. */
    private static final int ESTIMATE = 1024;

    @Test
    @Timeout(600)
    void anyDamageEndsInRightAudioWithListedGapsOrInAClearError(@TempDir Path root) throws IOException {
        Recording recording = Recording.of(Signal.noiseAndSweep(4), 40, 1);
        float[] truth = recording.truth()[0];
        Map<String, Integer> outcomes = new TreeMap<>();
        for (int seed = 0; seed < RUNS; seed++) {
            var random = new Random(seed * 7919L);
            var lab = new Lab(root.resolve("run"));
            List<Path> files =
                    Lab.files(lab.write(recording, 0, List.of(Form.values()).get(seed % 3)));
            for (int i = random.nextInt(3); i >= 0; i--) {
                damage(files.get(random.nextInt(files.size())), random);
            }
            double from = random.nextInt(25_000) / 1000.0;
            double to = from + 1 + random.nextInt(14_000) / 1000.0;
            var builder = lab.clipper().onGap(seed % 5 == 0 ? GapPolicy.FAIL : GapPolicy.SILENCE);
            try {
                Clip clip = Lab.clip(builder, from, to);
                check(clip, recording, truth, Lab.frame(from), "seed " + seed);
                outcomes.merge(clip.metadata().gaps().isEmpty() ? "whole" : "with gaps", 1, Integer::sum);
            } catch (GapException | NoAudioException e) {
                assertThat(Lab.files(lab.out())).isEmpty();
                outcomes.merge("refused", 1, Integer::sum);
            }
            for (Path file : Lab.files(lab.root())) {
                Files.delete(file);
            }
        }
        assertThat(outcomes)
                .hasSize(3)
                .allSatisfy((outcome, count) -> assertThat(count).isGreaterThan(RUNS / 20));
    }

    /** Each frame must be a listed gap's zero, or the truth where the sidecar says that its segment lies. */
    private static void check(Clip clip, Recording recording, float[] truth, int first, String run) throws IOException {
        float[] samples = Lab.samples(clip);
        assertThat(samples).as(run).hasSize((int) clip.metadata().frames());
        float[] expected = new float[samples.length];
        boolean estimated =
                clip.metadata().segments().stream().anyMatch(segment -> segment.timing() == Timing.ESTIMATED);
        int slack = estimated ? ESTIMATE : 0;
        int end = 0;
        for (var segment : clip.metadata().segments()) {
            int number = Integer.parseInt(segment.uri().toString().replaceAll(".*live|\\.ts", ""));
            int start = (int) recording.segmentStartFrame(number);
            assertThat(first + segment.frameOffset())
                    .as(run + ": " + clip.metadata().toJson())
                    .isCloseTo(start, within((long) slack));
            int from = (int) Math.max(0, segment.frameOffset());
            end = (int)
                    Math.min(samples.length, segment.frameOffset() + recording.segmentStartFrame(number + 1) - start);
            System.arraycopy(truth, start + from - (int) segment.frameOffset(), expected, from, end - from);
        }
        BitSet listed = new BitSet();
        BitSet nearListed = new BitSet();
        for (Gap gap : clip.metadata().gaps()) {
            int from = Lab.frame(gap.start()) - first;
            int to = Lab.frame(gap.end()) - first;
            listed.set(from + slack, Math.max(from + slack, to - slack));
            nearListed.set(Math.max(0, from - slack), to + slack);
        }
        nearListed.set(Math.max(0, samples.length - Lab.frame(0.1)), samples.length);
        for (int i = 0; i < samples.length; i++) {
            boolean right = !listed.get(i) && expected[i] != 0 && Math.abs(samples[i] - expected[i]) * 32768 < 0.51;
            if (!right && !(samples[i] == 0 && (nearListed.get(i) || truth[first + i] == 0))) {
                throw new AssertionError(run + ": frame " + i + " is " + samples[i] + ", not " + expected[i] + "; "
                        + clip.metadata().toJson());
            }
        }
    }

    private static void damage(Path file, Random random) throws IOException {
        if (Files.notExists(file) || Files.size(file) == 0) {
            return;
        }
        byte[] bytes = Files.readAllBytes(file);
        byte[] garbage = new byte[bytes.length];
        random.nextBytes(garbage);
        int at = random.nextInt(bytes.length);
        switch (random.nextInt(6)) {
            case 0 -> Files.delete(file);
            case 1 -> Lab.truncate(file, 0);
            case 2 -> Lab.truncate(file, at);
            case 3 -> Lab.truncate(file, at - at % 188);
            case 4 -> Files.write(file, garbage);
            default -> {
                // The tail is garbage, from the end of a packet or a line on.
                at = file.toString().endsWith(".ts")
                        ? at
                        : new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf('\n', at) + 1;
                System.arraycopy(garbage, at, bytes, at, bytes.length - at);
                Files.write(file, bytes);
            }
        }
    }
}
