package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Gap;
import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Streams with a known truth, and playlists, files and timestamps that lie about them, alone and in mixtures. */
class LyingArchiveTest {
    private static final int RUNS = Integer.getInteger("orcaclip.runs", 1000);

    /** A gap may take in the first frame after a lost segment, and be 25 ms off at each end. */
    private static final double EDGES_SECONDS = 0.075;

    /** One run's stream and what was done to it. */
    private static final class Trial {
        final Random random;
        final NodeRun run = new NodeRun();
        final List<String> lies = new ArrayList<>();

        /** Whether it is read as a lone playlist, without the folder's name and listing. */
        final boolean lone;

        /** Whether the witnesses disagree so far that gaps may stand in for audio that is there. */
        boolean irreconcilable;

        Trial(int seed) {
            random = new Random(seed * 0x9E3779B97F4A7C15L);
            lone = maybe(4, "lone");
            boolean restarts = maybe(5, "restart");
            for (int stalls = restarts ? 0 : random.nextInt(3); stalls > 0; stalls--) {
                double at = maybe(3, "at a cut") ? 10 * (1 + random.nextInt(8)) : 1 + 85 * random.nextDouble();
                double seconds =
                        List.of(0.02, 0.3, 3.0, 30.0, 400.0).get(random.nextInt(5)) * (1 + random.nextDouble());
                lies.add("stall " + at + " " + seconds);
                run.stall(at, seconds);
            }
            run.cut(!maybe(5, "off the grid"));
            if (restarts) {
                restart();
            } else {
                lieInThePlaylist();
                lieInTheFiles();
            }
        }

        boolean maybe(int oneIn, String lie) {
            return random.nextInt(oneIn) == 0 && lies.add(lie);
        }

        int anyFile(int from, int leftAtTheEnd) {
            int index = from + random.nextInt(run.files.size() - from - leftAtTheEnd);
            lies.add("file " + index);
            return index;
        }

        /** Only a playlist can say how much time passed at a restart, so it tells the truth, or merely rounds it. */
        void restart() {
            if (maybe(3, "dated")) {
                run.dated();
            }
            if (maybe(3, "in every segment")) {
                IntStream.range(1, run.files.size()).forEach(run::restartAt);
            } else {
                int index = anyFile(2, 1);
                run.restartAt(index).files.get(index).discontinuity = maybe(3, "tagged");
                if (!lies.contains("tagged") && !lies.contains("dated") && maybe(2, "drifting")) {
                    run.each(file -> file.extinf += 0.2);
                }
            }
        }

        void lieInThePlaylist() {
            int kind = random.nextInt(lone ? 5 : 8);
            lies.add(List.of("legacy", "dated", "rounded", "drifting", "wrong entry", "repaired", "lost", "partial")
                    .get(kind));
            switch (kind) {
                case 1 -> run.dated();
                case 2 -> run.each(file -> file.extinf = Math.max(1, Math.ceil(file.extinf)));
                case 3 -> {
                    double factor = 0.95 + 0.1 * random.nextDouble();
                    run.each(file -> file.extinf *= factor);
                }
                case 4 -> run.files.get(anyFile(0, 0)).extinf = 1 + random.nextInt(40);
                case 5 -> run.repaired(random.nextBoolean() ? 9.9968 : 10.001067, maybe(2, "real tail") ? 5 : 0);
                case 6 -> run.each(file -> file.listed = false);
                case 7 -> {
                    int border = anyFile(1, 0);
                    boolean tail = maybe(2, "tail");
                    (maybe(2, "dated") ? run.dated() : run).each(file -> file.listed = tail == (file.number >= border));
                }
                default -> {}
            }
        }

        void lieInTheFiles() {
            boolean wraps = maybe(5, "wrapping");
            if (wraps) {
                long shift = (1L << 33) - 90_000L * (1 + random.nextInt(90));
                run.each(file -> file.ptsShift = shift);
            }
            // Nothing but the first file says where an unusual stream's timestamps begin.
            int first = wraps || lone ? 1 : 0;
            if (maybe(4, "lost file")) {
                NodeRun.File lost = run.files.get(anyFile(first, 0));
                lost.stored = false;
                lost.listed &= !maybe(2, "unlisted");
            }
            if (maybe(5, "swapped")) {
                run.swap(anyFile(first, 0), anyFile(first, 0));
                irreconcilable = true;
            }
            if (maybe(8, "skipped numbers")) {
                int from = anyFile(1, 0);
                run.each(file -> file.number += file.number >= from ? 3 : 0);
            }
        }
    }

    @Test
    @Timeout(900)
    void everySampleIsAtItsTrueTimeAndNothingUnbrokenHasAGap(@TempDir Path root) throws IOException {
        Map<String, Integer> outcomes = new TreeMap<>();
        List<String> faults = new ArrayList<>();
        var lab = new Lab(root);
        for (int seed = Integer.getInteger("orcaclip.seed", 0), last = seed + RUNS; seed < last; seed++) {
            var trial = new Trial(seed);
            Path playlist = trial.run.write(lab);
            // Most windows begin near audio, though a long stall takes most of the time.
            double from = Math.rint(1000
                            * (trial.run.start(trial.run.files.get(trial.random.nextInt(trial.run.files.size())))
                                    - 8
                                    + 16 * trial.random.nextDouble()))
                    / 1000;
            double to = from + 0.5 + trial.random.nextInt(22_000) / 1000.0;
            var builder = lab.clipper().onGap(GapPolicy.SILENCE);
            try {
                outcomes.merge(
                        check(
                                trial,
                                trial.lone ? builder.archive(Archive.playlist(playlist.toUri(), Lab.ZERO)) : builder,
                                from,
                                to),
                        1,
                        Integer::sum);
            } catch (AssertionError | RuntimeException e) {
                faults.add("seed " + seed + ", " + from + " to " + to + ", " + trial.lies + ": "
                        + e.toString().replaceAll("\\s+", " "));
            }
            for (Path file : Lab.files(root)) {
                Files.delete(file);
            }
        }
        assertThat(String.join("\n", faults)).isEmpty();
        assertThat(outcomes)
                .hasSize(3)
                .allSatisfy((outcome, count) -> assertThat(count).isGreaterThan(RUNS / 100));
    }

    /** A batch leaves the end of a window's last segment on the server, where a single clip reads all of it. */
    @Test
    @Timeout(900)
    void aBatchGivesTheSameClipForFewerBytes(@TempDir Path root) throws IOException {
        var lab = new Lab(root);
        int cheaper = 0;
        try (var bucket = LoopbackBucket.serve(Files.createDirectories(lab.archive()))) {
            var builder = lab.clipper()
                    .archive(Archive.at(bucket.uri()))
                    .onGap(GapPolicy.SILENCE)
                    .force(true);
            for (int seed = 0; seed < RUNS / 10; seed++) {
                var trial = new Trial(seed);
                trial.run.write(lab);
                double from = Math.rint(
                        trial.run.start(trial.run.files.get(trial.anyFile(1, 0))) + 6 * trial.random.nextDouble());
                ClipRequest request = Lab.request(from, from + 1);
                try (Clipper clipper = builder.build()) {
                    long before = bucket.bytesSent();
                    ClipMetadata alone = clipper.clip(request).metadata();
                    long between = bucket.bytesSent();
                    BatchReport.Row row = clipper.clipAll(Manifest.of(List.of(Manifest.Row.of(request, ""))))
                            .rows()
                            .get(0);

                    assertThat(row.clip().map(clip -> clip.metadata().toJson()))
                            .as("seed %d, %s", seed, trial.lies)
                            .contains(alone.toJson());
                    cheaper += bucket.bytesSent() - between < 0.8 * (between - before) ? 1 : 0;
                } catch (NoAudioException inAStall) {
                    // There is no clip to compare.
                }
                for (Path file : Lab.files(root)) {
                    Files.delete(file);
                }
            }
        }
        assertThat(cheaper).isGreaterThan(RUNS / 100);
    }

    private static String check(Trial trial, Clipper.Builder builder, double from, double to) {
        List<PcmBlock> blocks;
        try {
            blocks = Lab.blocks(builder, from, to);
        } catch (NoAudioException e) {
            checkGap(trial, new Gap(Lab.request(from, to).window(), Gap.Reason.NOT_RECORDED));
            return "refused";
        }
        assertThat(Lab.samples(blocks)).hasSize(Lab.frame(to - from));
        for (PcmBlock block : blocks) {
            if (block.isAudio() && !block.isPadding()) {
                assertThat(trial.run.errorOf(block, from))
                        .as("%s is true audio", block)
                        .isPresent();
            } else if (block.isPadding()) {
                assertThat(to)
                        .as("padding")
                        .isGreaterThan(trial.run.files.stream()
                                        .filter(file -> file.stored)
                                        .mapToDouble(trial.run::end)
                                        .max()
                                        .orElseThrow()
                                - 0.025);
            }
        }
        Lab.gaps(blocks).forEach(gap -> checkGap(trial, gap));
        return Lab.gaps(blocks).isEmpty() ? "whole" : "with gaps";
    }

    private static void checkGap(Trial trial, Gap gap) {
        if (!trial.irreconcilable) {
            assertThat(trial.run.audioIn(gap, file -> file.stored))
                    .as("audio in %s", gap)
                    .isLessThan(EDGES_SECONDS);
        }
        boolean nothingLost = trial.run.files.stream().allMatch(file -> file.stored) && !trial.irreconcilable;
        if (nothingLost) {
            assertThat(trial.run.isUnbroken(gap))
                    .as("%s lies in unbroken audio", gap)
                    .isFalse();
        }
    }
}
