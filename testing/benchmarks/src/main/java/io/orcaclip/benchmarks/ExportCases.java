package io.orcaclip.benchmarks;

import static io.orcaclip.benchmarks.Bench.require;

import io.orcaclip.benchmarks.Year.Window;
import io.orcaclip.testarchive.Form;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;

/** Training sets from windows scattered over a year. The export also checks each window, and writes shards and a card. */
final class ExportCases {
    private static final int SHORT_SECONDS = 3;
    private static final int SHORT_RATE = 16_000;

    static final List<Case> ALL = List.of(
            new Case(
                    "export",
                    "2,000 windows of 10 s out of a year to FLAC shards, over TLS",
                    bench -> speed(bench, 10, Archives.RATE)),
            new Case("export-memory", "Memory for 20,000 windows of 3 s against 2,000", ExportCases::memory));

    private ExportCases() {}

    /** Each ffmpeg starts afresh, so a tenth of the rows shows what all would cost. */
    private static void speed(Bench bench, int seconds, int rate) throws Exception {
        Year year = bench.year(Form.LEGACY);
        List<Window> windows = year.scatter(bench.size(2000, 20), seconds);
        List<Window> tenth = windows.subList(0, windows.size() / 10);
        try (var bucket = new DistantBucket(bench, year.root())) {
            BatchCases.warmUp(bench, year, bucket);
            Contender ffmpegs = bucket.counting((out, round) -> BatchCases.eightAtATime(tenth.stream()
                    .map(window -> ClipCases.ffmpegCut(bucket, window, rate, out, ".flac"))
                    .<Callable<Usage>>map(command -> command::measure)
                    .toList()));
            bench.withRoundsAtMost(3)
                    .race(
                            "Export of " + windows.size() + " scattered windows of " + seconds + " s at " + rate / 1000
                                    + " kHz to FLAC shards; against ten times what eight ffmpegs take for "
                                    + tenth.size(),
                            export(bench, bucket, windows, rate),
                            (out, round) -> ffmpegs.run(out, round).times(10),
                            Target.atLeast(4),
                            (ours, theirs) -> {
                                require(Scratch.files(theirs, ".flac").size() == tenth.size(), "ffmpeg left out files");
                                double ratio = bytes(ours, ".tar") / (10.0 * bytes(theirs, ".flac"));
                                require(
                                        ratio > 0.5 && ratio < 2,
                                        "the shards have " + ratio + " times the bytes of ffmpeg's files");
                            });
        }
    }

    private static void memory(Bench bench) throws Exception {
        Year year = bench.year(Form.LEGACY);
        List<Window> many = year.scatter(bench.size(20_000, 40), SHORT_SECONDS);
        List<Window> few = many.subList(0, many.size() / 10);
        try (var bucket = new DistantBucket(bench, year.root())) {
            double smaller = bench.once(export(bench, bucket, few, SHORT_RATE)).peakMegabytes();
            double larger = bench.once(export(bench, bucket, many, SHORT_RATE)).peakMegabytes();
            bench.bound(
                    "Peak memory for an export of " + many.size() + " windows of 3 s; against " + few.size(),
                    "MB",
                    larger,
                    smaller,
                    1.2);
        }
    }

    private static Contender export(Bench bench, DistantBucket bucket, List<Window> windows, int rate)
            throws IOException {
        Path manifest = Year.writeManifest(windows, Files.createTempFile(bench.scratch(), "manifest", ".csv"));
        Command export = bucket.trustedBy(Command.orcaclip("export", manifest, "--archive", bucket.uri())
                .and("--sample-rate", rate, "--layout", "webdataset", "--split", "80,10,10"));
        return bucket.counting((out, round) -> {
            Usage usage = export.and("--to", out).measure();
            int samples = Files.readAllLines(out.resolve("index.csv")).size() - 1;
            require(samples == windows.size(), "the set has " + samples + " samples, not " + windows.size());
            return usage;
        });
    }

    private static long bytes(Path folder, String extension) throws IOException {
        return Scratch.files(folder, extension).stream()
                .mapToLong(file -> file.toFile().length())
                .sum();
    }
}
