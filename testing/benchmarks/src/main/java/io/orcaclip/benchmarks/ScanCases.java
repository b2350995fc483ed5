package io.orcaclip.benchmarks;

import static io.orcaclip.benchmarks.Bench.require;

import io.orcaclip.clip.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** The speed and memory of {@code scan} and {@code find}. */
final class ScanCases {
    static final List<Case> ALL = List.of(
            new Case("scan", "A scan with the built-in features against pcm, and its memory", ScanCases::scan),
            new Case("find", "A search of a million vectors of 1,536 against numpy", ScanCases::find));

    private ScanCases() {}

    private static void scan(Bench bench) throws Exception {
        int seconds = bench.size(7200, 60);
        Path archive = bench.archives().ofSeconds(bench.size(72_000, 3600));
        Command.orcaclip("--prepare", "scan").measure();
        Finding race = bench.race(
                "A built-in `scan` of " + seconds / 60
                        + " minutes; against a process that reads them with `pcm` at 16 kHz",
                scanning(archive, seconds),
                (out, round) -> Command.java(PythonCases.JAVA_OPTIONS, PcmScan.class, archive, 16_000, seconds, "once")
                        .measure(),
                Target.atMost(1.5),
                (ours, baseline) -> {});
        bench.bound(
                "Peak memory of `scan` for " + seconds / 6 + " minutes; against " + seconds / 60,
                "MB",
                bench.once(scanning(archive, 10 * seconds)).peakMegabytes(),
                race.peakMegabytes(),
                1.2);
    }

    private static Contender scanning(Path archive, int seconds) {
        return (out, round) -> {
            Usage usage = Command.orcaclip(
                            "scan", "--archive", archive, "--feed", Archives.FEED, "--to", out.resolve("run"))
                    .and("--start", Archives.START, "--duration", seconds)
                    .measure(out.resolve("report"));
            require(
                    Files.readString(out.resolve("report")).contains(": " + (seconds / 2 - 1) + " computed"),
                    "windows are missing");
            return usage;
        };
    }

    private static void find(Bench bench) throws Exception {
        int count = bench.size(1_000_000, 2000);
        Path run = bench.scratch().resolve("run");
        Command.python("numpy", "vector_search.py", "make", run, count).measure();
        Command.orcaclip("--prepare", "find").measure();
        Contender numpy = (out, round) ->
                Command.python("numpy", "vector_search.py", "search", run).measure(out.resolve("best"));
        for (int examples : List.of(1, 10)) {
            Path list = Files.write(
                    bench.scratch().resolve("examples.csv"),
                    IntStream.rangeClosed(0, examples)
                            .mapToObj(n -> n == 0
                                    ? "start"
                                    : Archives.START.plusSeconds(500L * (n - 1)).toString())
                            .toList());
            String work = "`find` by " + (examples == 1 ? "one example" : examples + " examples") + " in " + count
                    + " vectors";
            Finding race = bench.race(
                    work + " of 1,536; against numpy's cosines on the same files, mapped into memory",
                    (out, round) -> Command.orcaclip(
                                    "find", run, "--like", list, "--feed", Archives.FEED, "--duration", 5)
                            .measure(out.resolve("found.csv")),
                    numpy,
                    Target.atMost(2),
                    (ours, baseline) -> {
                        List<Manifest.Row> rows =
                                Manifest.read(ours.resolve("found.csv")).rows();
                        Instant best = Archives.START.plusSeconds(Long.parseLong(
                                Files.readString(baseline.resolve("best")).strip()));
                        require(rows.size() == 100, "events are missing");
                        require(
                                examples > 1
                                        || rows.get(0)
                                                .request()
                                                .orElseThrow()
                                                .start()
                                                .equals(best),
                                "numpy's best is another");
                    });
            bench.bound("Peak memory of " + work + "; against 512 MB", "MB", race.peakMegabytes(), 512, 1);
        }
    }
}
