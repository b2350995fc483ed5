package io.orcaclip.benchmarks;

import io.orcaclip.noise.query.Level;
import io.orcaclip.noise.query.NoiseArchive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The PSD pipeline, from HLS to Parquet. */
final class NoiseCases {
    static final List<Case> ALL = List.of(
            new Case("psd", "An hour from HLS to Parquet, against ffmpeg and scipy's spectrogram", NoiseCases::hour),
            new Case("psd-memory", "Memory of the PSD pipeline over 6 hours against 2", NoiseCases::memory));

    private NoiseCases() {}

    private static void hour(Bench bench) throws Exception {
        int seconds = bench.size(3600, 120);
        Path archive = bench.archives().ofSeconds(seconds);
        Path joined = bench.archives().joined(seconds);
        Command.orcaclip("--prepare", "noise").measure();
        bench.withRoundsAtMost(3)
                .race(
                        seconds / 60 + " minutes from HLS to Parquet; against ffmpeg, then scipy's spectrogram",
                        (out, round) -> psd(archive, seconds, out).measure(),
                        (out, round) -> ffmpegThenScipy(joined, out),
                        Target.atLeast(4),
                        (ours, baseline) -> {
                            double theirs = Double.parseDouble(Files.readString(baseline.resolve("level")));
                            Bench.require(Math.abs(meanLevel(ours, seconds) - theirs) < 0.1, "the mean levels differ");
                        });
    }

    private static Usage ffmpegThenScipy(Path joined, Path out) throws Exception {
        Path wav = out.resolve("mono.wav");
        Usage decoding = Command.ffmpeg("-i", joined, "-ac", 1, wav).measure();
        Usage spectra = Command.python("scipy", "spectrogram.py", wav).measure(out.resolve("level"));
        return new Usage(
                decoding.seconds() + spectra.seconds(),
                decoding.cpuSeconds() + spectra.cpuSeconds(),
                Math.max(decoding.peakMegabytes(), spectra.peakMegabytes()));
    }

    /** Both runs are past their first hour's file, at which DuckDB takes its memory. */
    private static void memory(Bench bench) throws Exception {
        int seconds = bench.size(7200, 120);
        Path archive = bench.archives().ofSeconds(bench.size(36_000, 3600));
        Command.orcaclip("--prepare", "noise").measure();
        Usage shorter = bench.once((out, round) -> psd(archive, seconds, out).measure());
        Usage longer = bench.once((out, round) -> psd(archive, 3 * seconds, out).measure());
        String work = "Peak memory of `noise psd` for " + seconds / 20 + " minutes; against " + seconds / 60;
        bench.bound(work, "MB", longer.peakMegabytes(), shorter.peakMegabytes(), 1.2);
    }

    private static Command psd(Path archive, int seconds, Path out) {
        return Command.orcaclip("noise", "psd", "--archive", archive, "--feedSlug", Archives.FEED)
                .and("--start", Archives.START, "--duration", seconds, "--out", out);
    }

    private static double meanLevel(Path root, int seconds) throws IOException {
        try (var archive = NoiseArchive.open(root)) {
            var query = archive.query(Archives.FEED, Archives.START, Archives.START.plusSeconds(seconds));
            Bench.require(query.levels().size() >= seconds - 1, "rows are missing");
            List<Level> mean = query.every(Duration.ofSeconds(seconds)).levels();
            return mean.get(0).decibels();
        }
    }
}
