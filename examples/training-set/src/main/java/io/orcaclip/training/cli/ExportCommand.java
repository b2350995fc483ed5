package io.orcaclip.training.cli;

import io.orcaclip.cli.Locations;
import io.orcaclip.cli.ManifestOptions;
import io.orcaclip.cli.SourceOptions;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.Manifest;
import io.orcaclip.training.ExportReport;
import io.orcaclip.training.TrainingSet;
import io.orcaclip.training.internal.Heap;
import io.orcaclip.wav.SampleFormat;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
        customSynopsis = "orcaclip export SOURCE... --to DIR [OPTIONS]",
        description = {
            "Make a training set, with splits, an index and a data card.",
            "Run the command again to resume, or after adding rows or sources: only what is missing is cut."
        },
        footer = {
            "%nExamples:",
            "  orcaclip export calls.csv --to orcas --layout webdataset --window 10 --split 80,10,10",
            "  orcaclip export calls.csv --to orcas --window 3 --hop 2 --sample-rate 16000 --negatives 5000",
            "  orcaclip export calls.csv round1 --to set2 --window 3 --rejected-as background --keep-test set1"
        })
public final class ExportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "SOURCE",
            arity = "1..*",
            description = "Manifests (- reads stdin), and folders that batch wrote, with their reviews.")
    private List<String> sources;

    @Option(names = "--to", paramLabel = "DIR", description = "A new or empty folder, or that of the same export.")
    private @Nullable String target;

    @Option(
            names = "--dry-run",
            description = "Give the counts, the changes and the size, and touch neither the archive nor DIR.")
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
        TrainingSet training = set.applyTo(readSources(err));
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

    private TrainingSet readSources(PrintWriter err) throws IOException {
        Map<Path, Path> paths = new LinkedHashMap<>();
        sources.stream()
                .map(ManifestOptions::path)
                .forEach(path -> paths.putIfAbsent(path.toAbsolutePath().normalize(), path));
        if (paths.values().stream().allMatch(Files::isDirectory)) refuseManifestOptions();
        TrainingSet training = null;
        for (Path path : paths.values()) {
            String name = String.valueOf(path.toAbsolutePath().normalize().getFileName());
            Manifest list = Files.isDirectory(path) ? null : readManifest(path, err);
            if (training == null) {
                training = (list == null ? TrainingSet.ofBatchFolder(path) : TrainingSet.of(list))
                        .origin(list == null ? "" : name, CommandText.of(command, sources));
            } else if (list == null) {
                training.andBatchFolder(path);
            } else {
                training.and(list, name);
            }
        }
        return Objects.requireNonNull(training);
    }

    private Manifest readManifest(Path file, PrintWriter err) throws IOException {
        Heap.requireRoomToRead(file);
        Manifest rows = manifest.read(file);
        if (dryRun) ManifestOptions.explain(rows, err);
        return rows;
    }

    private void refuseManifestOptions() {
        for (OptionSpec option :
                command.mixins().getOrDefault("manifest", command).options()) {
            if (command.commandLine().getParseResult().hasMatchedOption(option)
                    && !option.longestName().equals("--tz")) {
                throw new IllegalArgumentException(
                        option.longestName() + " is for a manifest, and " + sources.get(0) + " is a folder.");
            }
        }
    }
}
