package io.orcaclip.benchmarks;

import static io.orcaclip.benchmarks.Archives.FEED;
import static io.orcaclip.benchmarks.Archives.START;
import static io.orcaclip.benchmarks.Bench.require;
import static io.orcaclip.benchmarks.Target.atLeast;

import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** One clip at a time, against the ffmpeg command. orcaclip also hashes the WAV and writes its sidecar. */
final class ClipCases {
    static final List<Case> ALL = List.of(
            new Case("clip-warm", "Five minutes over HTTP, by a warm Clipper", ClipCases::remoteWarm),
            new Case("clip-process", "Five minutes over HTTP, by ./orcaclip", ClipCases::remoteProcess),
            new Case("hour-warm", "An hour from disk, by a warm Clipper", ClipCases::localWarm),
            new Case("hour-process", "An hour from disk, by ./orcaclip", ClipCases::localProcess));

    private static final int CLIP_SECONDS = 300;

    private ClipCases() {}

    /** An hour of audio, 40 ms a request away. */
    static LoopbackBucket distantBucket(Bench bench) throws IOException {
        return LoopbackBucket.serve(bench.archives().ofSeconds(3600)).delay(Duration.ofMillis(40));
    }

    static Command orcaclipCut(Object archive, int fromSecond, int seconds, Path out) {
        return Command.orcaclip("clip", "--archive", archive, "--out", out, "--feedSlug", FEED)
                .and("--start", START.plusSeconds(fromSecond), "--duration", seconds);
    }

    static Command ffmpegCut(LoopbackBucket bucket, int fromSecond, int seconds, Path file) {
        return Command.ffmpeg("-ss", fromSecond, "-t", seconds)
                .and("-i", bucket.uri().resolve(Archives.PLAYLIST), "-ac", 1, file);
    }

    private static void remoteWarm(Bench bench) throws Exception {
        try (var bucket = distantBucket(bench);
                var clipper = new WarmClipper(bucket.uri(), bench.scratch().resolve("store"))) {
            for (int i = 0; i < bench.size(10, 1); i++) {
                bench.once((out, round) -> clipper.cut(3, CLIP_SECONDS, out));
            }
            raceRemote(bench, "warm `Clipper`", 6, bucket, (out, round) -> clipper.cut(from(round), CLIP_SECONDS, out));
        }
    }

    private static void remoteProcess(Bench bench) throws Exception {
        try (var bucket = distantBucket(bench)) {
            Contender ours = (out, round) ->
                    orcaclipCut(bucket.uri(), from(round), CLIP_SECONDS, out).measure();
            raceRemote(bench, "whole process", 1.3, bucket, ours);
        }
    }

    private static void raceRemote(Bench bench, String how, double target, LoopbackBucket bucket, Contender ours)
            throws Exception {
        bench.race(
                "5-minute clip, 40 ms a request, " + how + "; against `ffmpeg -ss -t`",
                (out, round) -> {
                    int before = bucket.requests().size();
                    Usage usage = ours.run(out, round);
                    require(bucket.requests().size() - before > CLIP_SECONDS / 10, "segments came from a cache");
                    return usage;
                },
                (out, round) -> ffmpegCut(bucket, from(round), CLIP_SECONDS, out.resolve("clip.wav"))
                        .measure(),
                atLeast(target),
                (ourOut, baselineOut) -> {
                    Wavs.requireExact(ourOut, 1, CLIP_SECONDS);
                    Wavs.requireRough(baselineOut, 1, CLIP_SECONDS);
                });
    }

    /** Each of nine rounds has segments of its own, and starts inside one. */
    private static int from(int round) {
        return 333 + 320 * (round % 9);
    }

    private static void localWarm(Bench bench) throws Exception {
        int seconds = bench.size(3600, 120);
        Path archive = bench.archives().ofSeconds(seconds);
        try (var clipper = new WarmClipper(archive.toUri(), bench.scratch().resolve("store"))) {
            Contender ours = (out, round) -> clipper.cut(0, seconds, out);
            bench.once(ours);
            bench.once(ours);
            raceLocal(bench, "warm `Clipper`", 1.7, seconds, ours);
        }
    }

    private static void localProcess(Bench bench) throws Exception {
        int seconds = bench.size(3600, 120);
        Path archive = bench.archives().ofSeconds(seconds);
        raceLocal(
                bench,
                "whole process",
                1.0,
                seconds,
                (out, round) -> orcaclipCut(archive, 0, seconds, out).measure());
    }

    private static void raceLocal(Bench bench, String how, double target, int seconds, Contender ours)
            throws Exception {
        Path joined = bench.archives().joined(seconds);
        bench.race(
                seconds / 60 + " minutes from disk, " + how + "; against ffmpeg on the joined segments",
                ours,
                (out, round) -> Command.ffmpeg("-i", joined, "-ac", 1, out.resolve("clip.wav"))
                        .measure(),
                atLeast(target),
                Wavs::requireSameAudio);
    }
}
