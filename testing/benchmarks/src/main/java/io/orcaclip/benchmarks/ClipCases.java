package io.orcaclip.benchmarks;

import static io.orcaclip.benchmarks.Archives.FEED;
import static io.orcaclip.benchmarks.Archives.START;
import static io.orcaclip.benchmarks.Target.atLeast;

import io.orcaclip.benchmarks.Year.Window;
import io.orcaclip.testarchive.Form;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** One clip by a whole process, against the ffmpeg command. orcaclip also hashes the WAV and writes its sidecar. */
final class ClipCases {
    static final List<Case> ALL = List.of(
            new Case("clip", "One minute out of a year, over TLS", ClipCases::fromYear),
            new Case("hour", "An hour from disk", ClipCases::fromDisk));

    private static final int CLIP_SECONDS = 60;

    private ClipCases() {}

    static Command orcaclipCut(Object archive, Instant start, int seconds, Path out) {
        return Command.orcaclip("clip", "--archive", archive, "--out", out, "--feedSlug", FEED)
                .and("--start", start, "--duration", seconds);
    }

    /** ffmpeg is told the playlist and the offset, which orcaclip must find for itself. */
    static Command ffmpegCut(DistantBucket bucket, Window window, int rate, Path out) {
        return ffmpegCut(bucket, window, rate, out, ".wav");
    }

    static Command ffmpegCut(DistantBucket bucket, Window window, int rate, Path out, String extension) {
        return Command.ffmpeg("-ss", window.offsetSeconds(), "-t", window.seconds())
                .and("-i", bucket.uri().resolve(window.playlist()), "-ac", 1, "-ar", rate)
                .and("-sample_fmt", "s16", out.resolve(window.start().getEpochSecond() + extension));
    }

    private static void fromYear(Bench bench) throws Exception {
        Year year = bench.year(Form.LEGACY);
        List<Window> windows = year.scatter(bench.rounds(), CLIP_SECONDS);
        try (var bucket = new DistantBucket(bench, year.root())) {
            BatchCases.warmUp(bench, year, bucket);
            bench.race(
                    "One clip of 60 s; against `ffmpeg -ss -t`",
                    bucket.counting((out, round) -> bucket.trustedBy(
                                    orcaclipCut(bucket.uri(), windows.get(round).start(), CLIP_SECONDS, out))
                            .measure()),
                    bucket.counting((out, round) -> ffmpegCut(bucket, windows.get(round), Archives.RATE, out)
                            .measure()),
                    atLeast(1.2),
                    (ours, baseline) -> {
                        Wavs.requireExact(ours, 1, CLIP_SECONDS);
                        Wavs.requireRough(baseline, 1, CLIP_SECONDS);
                    });
        }
    }

    private static void fromDisk(Bench bench) throws Exception {
        int seconds = bench.size(3600, 120);
        Path archive = bench.archives().ofSeconds(seconds);
        Path joined = bench.archives().joined(seconds);
        bench.race(
                seconds / 60 + " minutes from disk; against ffmpeg on the joined segments",
                (out, round) -> orcaclipCut(archive, START, seconds, out).measure(),
                (out, round) -> Command.ffmpeg("-i", joined, "-ac", 1, out.resolve("clip.wav"))
                        .measure(),
                atLeast(1.3),
                Wavs::requireSameAudio);
    }
}
