package io.orcaclip.training.cli;

import io.orcaclip.cli.Locations;
import io.orcaclip.cli.ManifestOptions;
import io.orcaclip.cli.SourceOptions;
import io.orcaclip.cli.UnknownFeeds;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.Manifest;
import io.orcaclip.training.ExportReport;
import io.orcaclip.training.TrainingSet;
import io.orcaclip.wav.SampleFormat;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code orcaclip export}. */
@Command(
        name = "export",
        customSynopsis = "orcaclip export SOURCE --to DIR [OPTIONS]",
        description = {
            "Make a training set, with splits, an index and a data card.",
            "Run the command again to resume, or after adding rows: only what is missing is cut."
        },
        footer = {
            "%nExamples:",
            "  orcaclip export calls.csv --to orcas --layout webdataset --window 10 --split 80,10,10",
            "  orcaclip export calls.csv --to orcas --window 3 --hop 2 --sample-rate 16000 --negatives 5000",
            "  orcaclip export out --to orcas --reviewed-only"
        })
public final class ExportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "SOURCE", description = "A manifest (- reads stdin), or a folder that batch wrote.")
    private String source;

    @Option(names = "--to", paramLabel = "DIR", description = "A new or empty folder, or that of the same export.")
    private @Nullable String target;

    @Option(names = "--dry-run", description = "Give the counts and the size, and touch neither the archive nor DIR.")
    private boolean dryRun;

    @Mixin
    private SetOptions set;

    @Option(names = "--format", paramLabel = "FORMAT", description = "The samples: s16 (default), s24, or f32 for wav.")
    private SampleFormat format = SampleFormat.S16;

    /** Taken so that the options of a batch also serve its export. */
    @Option(names = "--gaps", hidden = true)
    private @Nullable GapPolicy gaps;

    @Mixin
    private ManifestOptions manifest;

    @Mixin
    private SourceOptions archive;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = command.commandLine().getErr();
        if (target != null && Locations.isUrl(target)) {
            throw new IllegalArgumentException(
                    "--to takes a local folder, not " + target + ". Upload the set once it is whole.");
        }
        Path folder = target == null ? null : Locations.path(target);
        if (folder == null && !dryRun)
            throw new ParameterException(command.commandLine(), "Missing required option: '--to=DIR'");
        if (gaps != null)
            err.println("warning: export ignores --gaps. Samples with gaps are left out, unless you give --keep gap.");

        Clipper.Builder clipper = archive.builder().format(format);
        Path path = ManifestOptions.path(source);
        TrainingSet training = set.applyTo(Files.isDirectory(path) ? ofFolder(path) : ofManifest(path, err))
                .origin(
                        String.valueOf(path.toAbsolutePath().normalize().getFileName()),
                        CommandText.of(command, source));
        ExportReport report;
        if (dryRun || folder == null) {
            report = training.plan(clipper, folder);
        } else {

            try (var progress = new Progress(err)) {
                report = training.listener(progress).export(clipper, folder);
            }
        }
        new Summary(report, dryRun ? null : folder).print(command.commandLine().getOut(), err);
        return report.failures().isEmpty() ? 0 : 1;
    }

    private TrainingSet ofManifest(Path file, PrintWriter err) throws IOException {
        Manifest rows = manifest.read(file);
        if (dryRun) UnknownFeeds.warnings(rows).forEach(err::println);
        return TrainingSet.of(rows);
    }

    private TrainingSet ofFolder(Path folder) throws IOException {
        for (OptionSpec option :
                command.mixins().getOrDefault("manifest", command).options()) {
            if (command.commandLine().getParseResult().hasMatchedOption(option)
                    && !option.longestName().equals("--tz")) {
                throw new IllegalArgumentException(
                        option.longestName() + " is for a manifest, and " + source + " is a folder.");
            }
        }
        return TrainingSet.ofBatchFolder(folder);
    }
}
