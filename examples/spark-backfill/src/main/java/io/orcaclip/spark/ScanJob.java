package io.orcaclip.spark;

import io.orcaclip.cli.Csv;
import io.orcaclip.cli.Flags;
import io.orcaclip.cli.SourceOptions;
import io.orcaclip.scan.ScanReport;
import io.orcaclip.scan.cli.ScanCommand;
import io.orcaclip.scan.cli.ScanOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The driver of a scan. */
@Command(
        name = "spark-backfill scan",
        header = "Run 'orcaclip scan' on Spark, with a task for each feed and day.",
        description = "Prints a CSV line for each task. Running it again resumes.")
final class ScanJob implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private JobOptions job;

    @Option(
            names = {"--to", "--out"},
            required = true,
            paramLabel = "ROOT",
            description = "The scan, on any Hadoop file system: hdfs://, s3a://, file: ...")
    private String to;

    @Mixin
    private ScanOptions options;

    @Mixin
    private SourceOptions source;

    @Override
    public Integer call() throws IOException {
        List<FeedDay> days = job.days();
        TaskOptions words = TaskOptions.of(source, spec);
        Path model = options.model().orElse(null);
        try (var spark = JobOptions.startSpark("orcaclip scan")) {
            TaskPlace place = TaskPlace.of(spark, to);
            String modelName = model == null ? null : String.valueOf(model.getFileName());
            var task = new ScanTask(words, List.copyOf(options.classes()), modelName, job.end, place);
            try {
                // With nothing to scan, this checks the model and claims the folder, once for all the tasks.
                task.scan(model, 1).run(words.builder(1), List.of());
                if (model != null) {
                    spark.addFile(model.toAbsolutePath().toUri().toString());
                }
                return report(spark.parallelize(days, days.size()).map(task).collect());
            } finally {
                place.store().removeDrafts();
            }
        }
    }

    private int report(List<ScanTask.Result> results) {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        out.println("feedSlug,start,end,status,computed,reused,gap,silent,hum");
        ScanReport total = ScanReport.EMPTY;
        for (ScanTask.Result result : results) {
            FeedDay day = result.day();
            ScanReport report = result.report();
            String status = result.failure() != null ? "failed" : report.gap() == report.total() ? "no_audio" : "done";
            out.print(Csv.row(Stream.of(
                            day.feed(),
                            day.start(),
                            day.end(),
                            status,
                            report.computed(),
                            report.reused(),
                            report.gap(),
                            report.silent(),
                            report.hum())
                    .map(String::valueOf)
                    .toList()));
            if (result.failure() != null) {
                err.println(
                        "error: " + day.feed() + " from " + day.start() + ": " + Flags.forSettings(result.failure()));
            }
            total = total.plus(report);
        }
        if (results.stream().anyMatch(result -> result.failure() != null)) {
            return 1;
        }
        if (total.heard() == 0) {
            err.println("error: " + ScanCommand.whyNothingWasHeard(total));
            return 1;
        }
        return 0;
    }
}
