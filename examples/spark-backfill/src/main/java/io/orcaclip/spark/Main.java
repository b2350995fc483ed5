package io.orcaclip.spark;

import io.orcaclip.cli.Cli;
import io.orcaclip.cli.SourceOptions;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.cli.PsdOptions;
import io.orcaclip.noise.psd.PsdPipeline;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The driver of the backfill. */
@Command(
        name = "spark-backfill",
        header = "Run 'orcaclip noise psd' on Spark, with a task for each feed and day.",
        description =
                "Prints a CSV line for each task. Running it again resumes. With 'scan' as the first word, it runs that.",
        footer = {
            "%nExample:",
            "  spark-submit spark-backfill.jar --feedSlug orcasound_lab,bush_point \\",
            "      --start 2024-01-01T00:00:00Z --end 2025-01-01T00:00:00Z --out hdfs:///noise"
        })
public final class Main implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private JobOptions job;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "ROOT",
            description = "The archive, on any Hadoop file system: hdfs://, s3a://, file: ...")
    private String out;

    @Option(names = "--force", description = "Compute finished rows again.")
    private boolean force;

    @Mixin
    private PsdOptions psd;

    @Mixin
    private SourceOptions source;

    private Main() {}

    /** Runs the job. It exits only on failure, because YARN takes any exit of a driver for one. */
    public static void main(String[] args) {
        int status = args.length > 0 && args[0].equals("scan")
                ? Cli.run(new ScanJob(), Arrays.copyOfRange(args, 1, args.length))
                : Cli.run(new Main(), args);
        if (status != 0) {
            System.exit(status);
        }
    }

    @Override
    public Integer call() throws IOException {
        List<FeedDay> days = job.days();
        PsdSettings settings = psd.settings();
        TaskOptions audio = TaskOptions.of(source, spec);
        try (var spark = JobOptions.startSpark("orcaclip noise backfill")) {
            TaskPlace place = TaskPlace.of(spark, out);
            var task = new DayTask(audio, settings.toJson(), place, force);
            try (PsdPipeline pipeline = task.open(1)) {
                pipeline.claimRoot();
                return report(spark.parallelize(days, days.size()).map(task).collect());
            } finally {
                place.store().removeDrafts();
            }
        }
    }

    private int report(List<Outcome> outcomes) {
        PrintWriter table = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        table.println("feedSlug,start,end,status,computed,reused,missing_s");
        for (Outcome outcome : outcomes) {
            FeedDay day = outcome.day();
            String status = outcome.failure() != null ? "failed" : outcome.rows() == 0 ? "no_audio" : "done";
            table.println(String.join(
                    ",",
                    day.feed(),
                    day.start().toString(),
                    day.end().toString(),
                    status,
                    Long.toString(outcome.computed()),
                    Long.toString(outcome.reused()),
                    BigDecimal.valueOf(outcome.missing().toNanos(), 9)
                            .stripTrailingZeros()
                            .toPlainString()));
            if (outcome.failure() != null) {
                err.println("error: " + day.feed() + " from " + day.start() + ": " + outcome.failure());
            }
        }
        long unchecked = outcomes.stream().mapToLong(Outcome::unchecked).sum();
        if (unchecked > 0) {
            err.println(
                    "warning: " + unchecked
                            + " reused rows were stored by an earlier release that did not check the audio's timestamps. They may be at the wrong time if their folder lost capture or has a repaired playlist. --force computes them again; the executors' logs give their times.");
        }
        if (outcomes.stream().anyMatch(outcome -> outcome.failure() != null)) {
            return 1;
        }
        if (outcomes.stream().allMatch(outcome -> outcome.rows() == 0)) {
            err.println("error: there is no audio from " + job.start + " to " + job.end
                    + "; 'orcaclip coverage' shows when there is");
            return 1;
        }
        return 0;
    }
}
