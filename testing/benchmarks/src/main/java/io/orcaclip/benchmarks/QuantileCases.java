package io.orcaclip.benchmarks;

import io.orcaclip.noise.query.Distribution;
import io.orcaclip.noise.query.NoiseArchive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;

/** The noise archive's reader. Both sides run in this JVM, warmed up, so that start-up does not hide a difference. */
final class QuantileCases {
    static final List<Case> ALL = List.of(
            new Case(
                    "quantiles",
                    "Quantiles over 30 days of seconds, against the bare DuckDB query",
                    QuantileCases::month),
            new Case("one-day", "One day's quantiles in a year's archive, against a week's", QuantileCases::day));

    private QuantileCases() {}

    private static void month(Bench bench) throws Exception {
        int days = bench.size(30, 2);
        try (var duck = Sql.connect()) {
            for (LevelFiles.Maker maker : LevelFiles.Maker.values()) {
                Path root = bench.scratch().resolve(maker.name());
                LevelFiles.write(duck, root, maker, days);
                String bare = "SELECT unnest(quantile_disc(bb_o, [0.05, 0.25, 0.5, 0.75, 0.95])) + " + maker.toTrueLevel
                        + " FROM read_parquet(" + Sql.literal(root + "/broadband/**/*.parquet") + ")";
                try (var archive = NoiseArchive.open(root)) {
                    bench.race(
                            "Quantiles over " + days + " days of seconds in " + maker.files
                                    + "; against the bare DuckDB query",
                            repeated(3, () -> quantiles(archive, maker.start, days)),
                            repeated(3, () -> Sql.numbers(duck, bare)),
                            Target.atMost(1.5),
                            QuantileCases::requireAgreement);
                }
            }
        }
    }

    private static void day(Bench bench) throws Exception {
        Path week = bench.scratch().resolve("week");
        Path year = bench.scratch().resolve("year");
        int days = bench.size(7, 2);
        try (var duck = Sql.connect()) {
            LevelFiles.write(duck, week, LevelFiles.Maker.ORCACLIP, days);
            LevelFiles.write(duck, year, LevelFiles.Maker.ORCACLIP, days);
        }
        LevelFiles.padWithLinks(year, bench.size(365, 30) - days);
        Instant start = Archives.START.plus(Duration.ofDays(1));
        try (var small = NoiseArchive.open(week);
                var large = NoiseArchive.open(year)) {
            // The tenth allows for the noise of timing a few milliseconds.
            bench.race(
                    "One day's quantiles in a year's archive; against a week's",
                    repeated(bench.size(40, 3), () -> quantiles(large, start, 1)),
                    repeated(bench.size(40, 3), () -> quantiles(small, start, 1)),
                    Target.atMost(1.1),
                    QuantileCases::requireAgreement);
        }
    }

    private static double[] quantiles(NoiseArchive archive, Instant start, int days) throws IOException {
        Distribution levels = archive.query(Archives.FEED, start, start.plus(Duration.ofDays(days)))
                .distribution();
        Bench.require(levels.count() == days * 86_400, "rows are missing");
        return DoubleStream.of(0.05, 0.25, 0.5, 0.75, 0.95)
                .map(levels::quantile)
                .toArray();
    }

    /** Runs a query so many times to warm up, as often again on the clock, and reports the cost of one. */
    private static Contender repeated(int times, Callable<double[]> query) {
        return (out, round) -> {
            for (int i = 0; i < times; i++) {
                Files.write(
                        out.resolve("quantiles"),
                        DoubleStream.of(query.call()).mapToObj(Double::toString).toList());
            }
            double cpu = ThisProcess.cpuSeconds();
            long began = System.nanoTime();
            for (int i = 0; i < times; i++) {
                query.call();
            }
            double seconds = (System.nanoTime() - began) / 1e9;
            return new Usage(seconds / times, (ThisProcess.cpuSeconds() - cpu) / times, ThisProcess.peakMegabytes());
        };
    }

    /** DuckDB's rank can be one off the nearest, and the neighbours of a quantile are far closer than this. */
    private static void requireAgreement(Path ours, Path baseline) throws IOException {
        List<String> these = Files.readAllLines(ours.resolve("quantiles"));
        List<String> those = Files.readAllLines(baseline.resolve("quantiles"));
        for (int i = 0; i < 5; i++) {
            Bench.require(
                    Math.abs(Double.parseDouble(these.get(i)) - Double.parseDouble(those.get(i))) < 0.01,
                    "the quantiles differ");
        }
    }
}
