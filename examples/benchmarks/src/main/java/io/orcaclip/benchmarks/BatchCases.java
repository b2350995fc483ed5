package io.orcaclip.benchmarks;

import static io.orcaclip.benchmarks.Archives.FEED;
import static io.orcaclip.benchmarks.Archives.START;

import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Many clips from one manifest. Every row has a text, so orcaclip writes its pairs too. */
final class BatchCases {
    static final List<Case> ALL = List.of(
            new Case("batch", "200 clips of a minute over HTTP, by ./orcaclip batch", BatchCases::race),
            new Case("batch-scaling", "16,000 short clips against 1,600", BatchCases::scaling));

    private static final int CLIP_SECONDS = 60;

    private BatchCases() {}

    private static void race(Bench bench) throws Exception {
        int clips = bench.size(200, 4);
        List<Integer> starts = new Random(1)
                .ints(0, 3600 - CLIP_SECONDS)
                .distinct()
                .limit(clips)
                .boxed()
                .toList();
        Path manifest = manifest(bench, starts, CLIP_SECONDS);
        try (var bucket = ClipCases.distantBucket(bench)) {
            bench.withRoundsAtMost(3)
                    .race(
                            clips + " clips of 60 s in one hour, 40 ms a request, whole process; "
                                    + "against `ffmpeg -ss -t`, eight at a time",
                            (out, round) -> batch(manifest, bucket.uri(), out),
                            (out, round) -> eightAtATime(bucket, starts, out),
                            Target.atLeast(5),
                            (ours, baseline) -> {
                                Wavs.requireExact(ours, clips, CLIP_SECONDS);
                                Wavs.requireRough(baseline, clips, CLIP_SECONDS);
                            });
        }
    }

    private static void scaling(Bench bench) throws Exception {
        int few = bench.size(1600, 16);
        Usage small = shortClips(bench, few);
        Usage large = shortClips(bench, 10 * few);
        String work = 10 * few + " clips of 1 s; against " + few;
        bench.bound("Time for " + work, "s", large.seconds(), small.seconds(), 10);
        bench.bound("Peak memory for " + work, "MB", large.peakMegabytes(), small.peakMegabytes(), 10);
    }

    /** A clip every 2 s whatever their number, so that more rows do not share their segments better. */
    private static Usage shortClips(Bench bench, int clips) throws Exception {
        Path archive = bench.archives().ofSeconds(bench.size(36_000, 3600));
        List<Integer> starts = new ArrayList<>(
                IntStream.range(0, clips).map(n -> 2 * n).boxed().toList());
        Collections.shuffle(starts, new Random(1));
        Path manifest = manifest(bench, starts, 1);
        return bench.once((out, round) -> {
            Usage usage = batch(manifest, archive, out);
            Wavs.requireExact(out, clips, 1);
            return usage;
        });
    }

    private static Usage batch(Path manifest, Object archive, Path out) throws IOException, InterruptedException {
        return Command.orcaclip("batch", manifest, "--archive", archive, "--out", out)
                .measure();
    }

    private static Path manifest(Bench bench, List<Integer> starts, int seconds) throws IOException {
        String rows = starts.stream()
                .map(at -> FEED + "," + START.plusSeconds(at) + "," + START.plusSeconds(at + seconds) + ",Call " + at)
                .collect(Collectors.joining("\n", "feedSlug,start,end,text\n", "\n"));
        return Files.writeString(bench.scratch().resolve("manifest.csv"), rows);
    }

    private static Usage eightAtATime(LoopbackBucket bucket, List<Integer> starts, Path out) throws Exception {
        List<Callable<Usage>> cuts = starts.stream()
                .map(at -> ClipCases.ffmpegCut(bucket, at, CLIP_SECONDS, out.resolve(at + ".wav")))
                .<Callable<Usage>>map(command -> command::measure)
                .toList();
        ExecutorService eight = Executors.newFixedThreadPool(8);
        try {
            long began = System.nanoTime();
            double cpuSeconds = 0;
            double peak = 0;
            for (Future<Usage> cut : eight.invokeAll(cuts)) {
                cpuSeconds += cut.get().cpuSeconds();
                peak = Math.max(peak, cut.get().peakMegabytes());
            }
            return new Usage((System.nanoTime() - began) / 1e9, cpuSeconds, peak);
        } finally {
            eight.shutdownNow();
            eight.awaitTermination(3, TimeUnit.SECONDS);
        }
    }
}
