package io.orcaclip.worker.pairs;

import io.orcaclip.cli.Locations;
import io.orcaclip.cli.ManifestOptions;
import io.orcaclip.cli.ProgressBar;
import io.orcaclip.clip.Clipper;
import io.orcaclip.training.labels.LabelList;
import io.orcaclip.training.labels.LabelOptions;
import io.orcaclip.training.labels.Reports;
import io.orcaclip.worker.batch.BatchRun;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code orcaclip pairs}. */
@Command(
        name = "pairs",
        customSynopsis = "orcaclip pairs [--detections FILE | --api URL] [OPTIONS]",
        description = {
            "Turn listeners' reports into text-audio pairs.",
            "Cuts the audio around each report that has a text and is not hidden. Run it again to resume."
        },
        footer = {
            "%nExamples:",
            "  orcaclip pairs --since 2025-09-01 --until 2025-10-01 --tz UTC --category whale --out whales",
            "  orcaclip pairs --detections detections.json --before 20 --after 5 --dry-run"
        })
public final class PairsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = {"--detections", "--file"},
            paramLabel = "FILE",
            description = "A JSON export of Orcasound's detections.")
    private @Nullable String file;

    @Mixin
    private LabelOptions options;

    @Mixin
    private BatchRun run;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Reports reports = options.reports(Stream.ofNullable(file).toList()).textsOnly();
        try (Clipper clipper = run.clipper()) {
            if (run.isDryRun() && !Locations.isFile(clipper.archive().uri())) reports.playerClock();
            LabelList list;
            try (ProgressBar bar = ProgressBar.start("Reading reports")) {
                list = reports.onProgress(bar::update).read(clipper);
            }
            var selection = new Selection(Optional.ofNullable(file).map(ManifestOptions::path), list);
            PrintWriter err = spec.commandLine().getErr();
            list.warnings().forEach(warning -> err.println(BatchRun.printable("warning: " + warning)));
            err.println(selection.summary());
            return run.execute(clipper, list.manifest(), selection);
        }
    }
}
