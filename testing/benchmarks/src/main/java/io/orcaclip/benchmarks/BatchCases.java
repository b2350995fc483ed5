package io.orcaclip.benchmarks;

import static io.orcaclip.benchmarks.Archives.RATE;

import io.orcaclip.benchmarks.Year.Window;
import io.orcaclip.testarchive.Form;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Many clips from one manifest, scattered over a year. Every row has a text, so orcaclip writes its pairs too. */
final class BatchCases {
    static final List<Case> ALL = List.of(
            new Case("batch", "200 clips of a minute out of a year, over TLS", bench -> minutes(bench, Form.LEGACY)),
            new Case("batch-dated", "The same, with dated playlists", bench -> minutes(bench, Form.DATED)),
            new Case("short-clips", "2,000 clips of 3 s at 16 kHz out of a year, over TLS", BatchCases::shortClips));

    private static final int LONG_SECONDS = 60;
    private static final int SHORT_SECONDS = 3;
    private static final int SHORT_RATE = 16_000;
    private static final int MEMORY_LIMIT_MEGABYTES = 400;

    private BatchCases() {}

    static void warmUp(Bench bench, Year year, DistantBucket bucket) throws Exception {
        if (!bench.quick()) {
            bucket.warmUp(bench, batch(bench, bucket, year.scatter(200, SHORT_SECONDS), RATE));
        }
    }

    private static void minutes(Bench bench, Form form) throws Exception {
        Year year = bench.year(form);
        List<Window> windows = year.scatter(bench.size(200, 4), LONG_SECONDS);
        String work = windows.size() + " scattered clips of 60 s, " + Year.describe(form);
        try (var bucket = new DistantBucket(bench, year.root())) {
            warmUp(bench, year, bucket);
            Finding race = bench.withRoundsAtMost(3)
                    .race(
                            work + "; against `ffmpeg -ss -t`, eight at a time",
                            batch(bench, bucket, windows, RATE),
                            eightFfmpegs(bucket, windows, RATE),
                            Target.atLeast(5),
                            (ours, baseline) -> {
                                Wavs.requireExact(ours, windows.size(), LONG_SECONDS);
                                Wavs.requireRough(baseline, windows.size(), LONG_SECONDS);
                            });
            bench.bound(
                    "Peak memory for " + work + "; against a limit",
                    "MB",
                    race.peakMegabytes(),
                    MEMORY_LIMIT_MEGABYTES,
                    1);
        }
    }

    /** Each ffmpeg starts afresh, so a tenth of the rows shows what all would cost, and saves several minutes. */
    private static void shortClips(Bench bench) throws Exception {
        Year year = bench.year(Form.LEGACY);
        List<Window> windows = year.scatter(bench.size(2000, 20), SHORT_SECONDS);
        List<Window> tenth = windows.subList(0, windows.size() / 10);
        try (var bucket = new DistantBucket(bench, year.root())) {
            warmUp(bench, year, bucket);
            Contender baseline = eightFfmpegs(bucket, tenth, SHORT_RATE);
            bench.withRoundsAtMost(3)
                    .race(
                            windows.size()
                                    + " scattered clips of 3 s at 16 kHz; against ten times what eight ffmpegs take for "
                                    + tenth.size(),
                            batch(bench, bucket, windows, SHORT_RATE),
                            (out, round) -> baseline.run(out, round).times(10),
                            Target.atLeast(5),
                            (ours, theirs) -> {
                                Wavs.requireExact(ours, windows.size(), SHORT_SECONDS);
                                Wavs.requireRough(theirs, tenth.size(), SHORT_SECONDS);
                            });
        }
    }

    private static Contender batch(Bench bench, DistantBucket bucket, List<Window> windows, int rate)
            throws IOException {
        Path manifest = Year.writeManifest(windows, Files.createTempFile(bench.scratch(), "manifest", ".csv"));
        Command batch =
                bucket.trustedBy(Command.orcaclip("batch", manifest, "--archive", bucket.uri(), "--sample-rate", rate));
        return bucket.counting((out, round) -> batch.and("--out", out).measure());
    }

    private static Contender eightFfmpegs(DistantBucket bucket, List<Window> windows, int rate) {
        return bucket.counting((out, round) -> eightAtATime(windows.stream()
                .map(window -> ClipCases.ffmpegCut(bucket, window, rate, out))
                .<Callable<Usage>>map(command -> command::measure)
                .toList()));
    }

    static Usage eightAtATime(List<Callable<Usage>> cuts) throws Exception {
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
