package io.orcaclip.benchmarks;

import static io.orcaclip.benchmarks.Bench.require;
import static io.orcaclip.benchmarks.Target.atLeast;

import io.orcaclip.testarchive.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The Python package, unpacked from its wheel, on an archive on disk. */
final class PythonCases {
    static final List<Case> ALL = List.of(
            new Case("python-windows", "Python's windows against pcm in Java, and their memory", PythonCases::windows),
            new Case("python-reads", "Python's first read, and later reads against ffmpeg", PythonCases::reads));

    private static final int READ_SECONDS = 3;
    private static final int WARM_UP_READS = 20;
    /** Those of the package's own Java process, so that both sides have the same collector. */
    static final List<String> JAVA_OPTIONS = List.of("-XX:+UseSerialGC", "-Xms80m", "-Xmn48m", "-XX:SurvivorRatio=2");

    private PythonCases() {}

    private static void windows(Bench bench) throws Exception {
        int seconds = bench.size(3600, 120);
        Path archive = bench.archives().ofSeconds(bench.size(36_000, 3600));
        Command script = script(bench, archive);
        for (int rate : List.of(16_000, 48_000)) {
            bench.race(
                    "Python: " + seconds / 60 + " minutes as 3 s windows with a hop of 2 s, at " + rate / 1000
                            + " kHz; against `pcm` in Java",
                    scan(script, rate, seconds),
                    reported(Command.java(JAVA_OPTIONS, PcmScan.class, archive, rate, seconds), (long) seconds * rate),
                    atLeast(0.8),
                    (ours, baseline) -> {});
        }
        bench.bound(
                "Python: peak memory of `windows`, with its Java, for " + seconds / 6 + " minutes; against "
                        + seconds / 60,
                "MB",
                bench.once(scan(script, 16_000, 10 * seconds)).peakMegabytes(),
                bench.once(scan(script, 16_000, seconds)).peakMegabytes(),
                1.2);
    }

    private static Contender scan(Command script, int rate, int seconds) {
        return reported(script.and("windows", rate, seconds), seconds / 2 - 1);
    }

    private static void reads(Bench bench) throws Exception {
        Path archive = bench.archives().ofSeconds(3600);
        Command script = script(bench, archive);

        Contender first = (out, round) -> script.and("reads", 0, 1234).measure();
        // The very first run compiles the package, and may unpack ffmpeg's libraries.
        bench.once(first);
        List<Usage> runs = new ArrayList<>();
        for (int round = 0; round < bench.rounds(); round++) {
            runs.add(bench.once(first));
        }
        double median = Finding.median(runs.stream().mapToDouble(Usage::seconds));
        bench.bound("Python: a whole process that makes one read of 3 s; against 1.5 s", "s", median, 1.5, 1);

        // No two reads share a segment, and one in five crosses into the next.
        int count = bench.size(100, 2);
        List<Integer> offsets = IntStream.range(0, WARM_UP_READS + count)
                .mapToObj(n -> 30 * (n * 37 % 120) + n % 10)
                .toList();
        bench.race(
                "Python: " + count + " later reads of 3 s; against starting `ffmpeg -ss -t` for each",
                reported(
                        script.and("reads", WARM_UP_READS).and(offsets.toArray()),
                        (long) count * READ_SECONDS * Archives.RATE),
                (out, round) -> ffmpegReads(archive, offsets.subList(WARM_UP_READS, offsets.size()), out),
                atLeast(3),
                (ours, baseline) -> Wavs.requireRough(baseline, count, READ_SECONDS));
    }

    private static Usage ffmpegReads(Path archive, List<Integer> offsets, Path out) throws Exception {
        var total = new Usage(0, 0, 0);
        for (int offset : offsets) {
            Usage one = Command.ffmpeg("-ss", offset, "-t", READ_SECONDS, "-i", archive.resolve(Archives.PLAYLIST))
                    .and("-ac", 1, out.resolve(offset + ".wav"))
                    .measure();
            total = new Usage(
                    total.seconds() + one.seconds(),
                    total.cpuSeconds() + one.cpuSeconds(),
                    Math.max(total.peakMegabytes(), one.peakMegabytes()));
        }
        return total;
    }

    /** A program that times itself, and must report so many windows or frames. */
    private static Contender reported(Command command, long expected) {
        return (out, round) -> {
            command.measure(out.resolve("report"));
            double[] report =
                    Command.numbers(Files.readString(out.resolve("report")).strip());
            require(report[3] == expected, command.words() + " gave " + report[3] + ", not " + expected);
            return new Usage(report[0], report[1], report[2]);
        };
    }

    private static Command script(Bench bench, Path archive) throws Exception {
        Path wheel = bench.scratch().resolve("path-of-wheel");
        Path site = bench.scratch().resolve("site");
        Command.of(Needs.root().resolve("examples/python/make-wheel")).measure(wheel);
        Command.of(
                        Needs.python("numpy"),
                        "-m",
                        "zipfile",
                        "-e",
                        Files.readString(wheel).strip(),
                        site)
                .measure();
        return Command.python("numpy", "python_package.py", archive, Archives.FEED, Archives.START)
                .with("PYTHONPATH", site.toString());
    }
}
