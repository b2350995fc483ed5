package io.orcaclip.training.labels;

import io.orcaclip.cli.ArchiveOptions;
import io.orcaclip.cli.Flags;
import io.orcaclip.cli.ProgressBar;
import io.orcaclip.clip.Clipper;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code orcaclip labels}. */
@Command(
        name = "labels",
        customSynopsis = "orcaclip labels SOURCE [--file FILE | --api URL] [OPTIONS]",
        description = {
            "Print a source's labels as a manifest, for batch or export.",
            "Cuts nothing. The archive is only asked to put the services' times right."
        },
        footer = {
            "%nExamples:",
            "  orcaclip labels orcahello --since 2025-09-01 --tz UTC > minutes.csv",
            "  orcaclip labels reports --file detections.json --category whale > reports.csv",
            "  orcaclip labels raven --file calls.selections.txt --clips out > calls.csv"
        })
public final class LabelsCommand implements Callable<Integer> {
    /** The options that only some sources have. */
    private static final Map<String, List<String>> SOURCES_WITH = Map.of(
            "--api", List.of("reports", "bouts", "orcahello"),
            "--category", List.of("reports"),
            "--before", List.of("reports", "raven", "audacity"),
            "--after", List.of("reports", "raven", "audacity"),
            "--marks", List.of("orcahello"),
            "--clips", List.of("raven", "audacity"),
            "--player-clock", List.of("reports", "bouts"));

    private static final int ERRORS_SHOWN = 50;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SOURCE", description = "reports, bouts, orcahello, raven or audacity.")
    private String source;

    @Option(
            names = "--file",
            paramLabel = "FILE",
            arity = "1..*",
            description = "Saved JSON, selection tables or label files. - reads stdin.")
    private List<String> files = new ArrayList<>();

    @Mixin
    private LabelOptions options;

    @Option(names = "--marks", description = "orcahello: the seconds that its model marked, in place of whole minutes.")
    private boolean marks;

    @Option(
            names = {"--clips", "--clip"},
            paramLabel = "WAV|DIR",
            description =
                    "raven, audacity: the clip that was labelled, or a folder of clips. Default: the file's folder.")
    private @Nullable Path clips;

    @Option(
            names = "--player-clock",
            description = "reports, bouts: ask the archive nothing. Times after lost capture stay too early.")
    private boolean playerClock;

    @Mixin
    private ArchiveOptions archive;

    @Override
    public Integer call() throws IOException, InterruptedException {
        LabelList list = read(source.toLowerCase(Locale.ROOT));
        list.writeCsv(spec.commandLine().getOut());
        PrintWriter err = spec.commandLine().getErr();
        int unshown = list.errors().size() - ERRORS_SHOWN;
        Stream.of(
                        list.errors().stream().limit(ERRORS_SHOWN),
                        Stream.of("and " + unshown + " more that failed").filter(line -> unshown > 0),
                        list.warnings().stream().map(warning -> "warning: " + warning),
                        Stream.of(list.toString()))
                .flatMap(lines -> lines)
                // Messages quote the source, which may hold a terminal's escape codes.
                .forEach(line -> err.println(Flags.forSettings(line).replaceAll("\\p{Cc}", " ")));
        return list.errors().isEmpty() ? 0 : 1;
    }

    private LabelList read(String name) throws IOException, InterruptedException {
        if (!List.of("reports", "bouts", "orcahello", "raven", "audacity").contains(name)) {
            throw new IllegalArgumentException(
                    "'" + source + "' is no source; give reports, bouts, orcahello, raven or audacity");
        }
        SOURCES_WITH.forEach((option, sources) -> {
            if (spec.commandLine().getParseResult().hasMatchedOption(option) && !sources.contains(name)) {
                throw new IllegalArgumentException(
                        option + " is for " + String.join(", ", sources) + ", not for " + name);
            }
        });
        return switch (name) {
            case "reports" -> read(playerClock ? options.reports(files).playerClock() : options.reports(files));
            case "bouts" -> read(options.service(playerClock ? Labels.bouts().playerClock() : Labels.bouts(), files));
            case "orcahello" -> read(options.service(marks ? Labels.orcaHello().marks() : Labels.orcaHello(), files));
            default -> {
                EditorLabels editor = options.editor(name.equals("raven") ? Labels.raven() : Labels.audacity(), files);
                yield (clips == null ? editor : editor.clips(clips)).read();
            }
        };
    }

    private LabelList read(ServiceSource<?> service) throws IOException, InterruptedException {
        try (Clipper clipper = archive.builder().build();
                ProgressBar bar = ProgressBar.start("Reading labels")) {
            return service.onProgress(bar::update).read(clipper);
        }
    }
}
