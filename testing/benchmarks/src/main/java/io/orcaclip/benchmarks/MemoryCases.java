package io.orcaclip.benchmarks;

import io.orcaclip.testarchive.LoopbackBucket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What must not grow: memory with a clip's length, and anything at all with the number of clips. */
final class MemoryCases {
    static final List<Case> ALL = List.of(
            new Case(
                    "long-clip", "Memory of a 10-hour clip against a 1-hour clip, under -Xmx128m", MemoryCases::length),
            new Case("many-clips", "Memory, threads and open files over 10,000 clips in one JVM", MemoryCases::number));

    /** A heap that is resident from the start, so that any growth is a leak and not the collector spreading out. */
    private static final List<String> FIXED_HEAP = List.of("-Xms128m", "-Xmx128m", "-XX:+AlwaysPreTouch");

    private MemoryCases() {}

    private static void length(Bench bench) throws Exception {
        int seconds = bench.size(3600, 60);
        Path archive = bench.archives().ofSeconds(bench.size(36_000, 3600));
        double shorter = peakMegabytes(bench, archive, seconds);
        double longer = peakMegabytes(bench, archive, 10 * seconds);
        String work = "Peak memory for " + seconds / 6 + " minutes under `-Xmx128m`; against " + seconds / 60;
        bench.bound(work, "MB", longer, shorter, 1.2);
    }

    private static double peakMegabytes(Bench bench, Path archive, int seconds) throws Exception {
        Usage usage = bench.once((out, round) -> {
            Usage run = ClipCases.orcaclipCut(archive, Archives.START, seconds, out)
                    .with("JAVA_OPTS", "-Xmx128m")
                    .measure();
            Wavs.requireExact(out, 1, seconds);
            return run;
        });
        return usage.peakMegabytes();
    }

    private static void number(Bench bench) throws Exception {
        int clips = bench.size(10_000, 100);
        Path readings = bench.scratch().resolve("readings");
        try (var bucket = LoopbackBucket.serve(bench.archives().ofSeconds(3600))) {
            bench.once((out, round) -> Command.java(FIXED_HEAP, ManyClips.class, bucket.uri(), out, clips)
                    .measure(readings));
        }
        List<double[]> all =
                Files.readAllLines(readings).stream().map(Command::numbers).toList();
        // The first fifth is left out: the compiler and the pools are still growing then.
        List<double[]> early = all.subList(all.size() / 5, 2 * all.size() / 5);
        List<double[]> late = all.subList(4 * all.size() / 5, all.size());
        for (int column = 0; column < ManyClips.COLUMNS.size(); column++) {
            String name = ManyClips.COLUMNS.get(column);
            String work = name + " in the last fifth of " + clips + " clips; against the second fifth";
            bench.bound(work, column < 2 ? "MB" : "", median(late, column), median(early, column), 1.1);
        }
    }

    private static double median(List<double[]> readings, int column) {
        return Finding.median(readings.stream().mapToDouble(reading -> reading[column]));
    }
}
