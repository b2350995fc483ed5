package io.orcaclip.worker;

import io.orcaclip.cli.Cli;
import io.orcaclip.cli.TlsWarmUp;
import io.orcaclip.clip.Clipper;
import io.orcaclip.training.cli.ExportCommand;
import io.orcaclip.training.labels.LabelsCommand;
import io.orcaclip.worker.batch.BatchCommand;
import io.orcaclip.worker.clip.ClipCommand;
import io.orcaclip.worker.clip.DemoCommand;
import io.orcaclip.worker.coverage.CoverageCommand;
import io.orcaclip.worker.coverage.FeedsCommand;
import io.orcaclip.worker.pairs.PairsCommand;
import io.orcaclip.worker.serve.ServeCommand;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code orcaclip} command. */
@Command(
        name = "orcaclip",
        synopsisSubcommandLabel = "COMMAND",
        description = "Cuts exact audio from Orcasound's HLS archive.",
        footer = {
            "%n'orcaclip COMMAND --help' describes a command.",
            "Exit status: 0 done, 1 some job failed, 2 wrong usage or unreadable input.%n%nExamples:",
            "  orcaclip demo",
            "  orcaclip clip --feedSlug orcasound_lab --start 2025-09-12T10:00:00Z --duration 300"
        })
public final class Main implements Callable<Integer> {
    private static final List<String> COMMANDS = List.of(
            "demo",
            "clip",
            "batch",
            "pairs",
            "labels",
            "export",
            "coverage",
            "feeds",
            "serve",
            "practice",
            "scan",
            "find",
            "score",
            "noise");

    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] args) {
        String name = args.length > 0 ? args[0] : "";
        boolean secure =
                List.of("clip", "batch", "pairs", "export", "coverage").contains(name) && TlsWarmUp.startIfNeeded(args);
        if (!secure && List.of("demo", "clip", "batch", "export").contains(name)) {
            // Reading the options leaves one core free. Where TLS needs that, ffmpeg loads while the server answers.
            Clipper.preload();
        }
        System.exit(Cli.run(command(args), args));
    }

    /** Runs a command line against the given streams, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        return Cli.run(command(args), out, err, args);
    }

    /** Builds the named subcommand alone: reading every command's annotations would slow each start. */
    public static CommandSpec command(String... args) {
        CommandSpec root = CommandSpec.forAnnotatedObject(new Main());
        for (String name : args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS) {
            root.addSubcommand(name, CommandSpec.forAnnotatedObject(subcommand(name)));
        }
        return root;
    }

    private static Object subcommand(String name) {
        return switch (name) {
            case "demo" -> new DemoCommand();
            case "clip" -> new ClipCommand();
            case "batch" -> new BatchCommand();
            case "pairs" -> new PairsCommand();
            case "export" -> new ExportCommand();
            case "labels" -> new LabelsCommand();
            case "coverage" -> new CoverageCommand();
            case "feeds" -> new FeedsCommand();
            case "serve" -> new ServeCommand();
            case "noise" -> new SeparateApplication.Noise();
            case "practice" -> new SeparateApplication.Practice();
            case "scan" -> new SeparateApplication.Scan();
            case "find" -> new SeparateApplication.Find();
            case "score" -> new SeparateApplication.Score();
            default -> throw new IllegalStateException("no command " + name);
        };
    }

    @Override
    public Integer call() {
        spec.commandLine().usage(spec.commandLine().getErr());
        return 2;
    }
}
