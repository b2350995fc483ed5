package io.orcaclip.benchmarks;

import io.orcaclip.testarchive.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The review mode of the page. {@code examples/clip-browser/e2e/benchmark.ts} drives Chromium and takes the times. */
final class ReviewCases {
    static final List<Case> ALL = List.of(new Case(
            "review", "From a verdict to the next clip in the page; needs npm and Chromium", ReviewCases::run));

    private static final double LIMIT_SECONDS = 0.1;

    private ReviewCases() {}

    private static void run(Bench bench) throws Exception {
        Path page = Needs.root().resolve("examples/clip-browser");
        Command npm = Command.of(Needs.program("npm"), "--prefix", page);
        if (!Files.isDirectory(page.resolve("node_modules/@playwright"))) {
            npm.and("ci", "--include=dev", "--no-audit", "--no-fund").measure();
        }
        int pairs = bench.size(16_000, 50);
        Path result = bench.scratch().resolve("seconds");
        npm.and("run", "benchmark")
                .with("PAIRS", Integer.toString(pairs))
                .with("VERDICTS", Integer.toString(bench.size(40, 2)))
                .with("RESULT", result.toString())
                .measure();
        double[] seconds = Command.numbers(Files.readString(result));
        bench.progress().println("  " + Arrays.toString(seconds));
        String work = "A verdict among " + pairs + " one-minute pairs, until the next is drawn and playing, ";
        bench.bound(work + "median; against 100 ms", "s", Finding.median(Arrays.stream(seconds)), LIMIT_SECONDS, 1);
        bench.bound(
                work + "slowest; against 100 ms",
                "s",
                Arrays.stream(seconds).max().orElseThrow(),
                LIMIT_SECONDS,
                1);
    }
}
