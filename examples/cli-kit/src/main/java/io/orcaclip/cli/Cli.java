package io.orcaclip.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Runs a picocli command the way all orcaclip commands run.
 *
 * <p>Every command and subcommand gains {@code --help} and {@code --verbose}. A failure becomes one message on
 * stderr and an exit status: 1 if the job failed, 2 for wrong usage or unreadable input.
 */
public final class Cli {
    static {
        // picocli would otherwise look for Groovy, and load java.sql, at each start.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*");
    }

    private Cli() {}

    /**
     * Runs a command as the whole process, for use in {@code main}: output is UTF-8 in any locale, and Ctrl-C
     * interrupts the calling thread so that it can clean up.
     *
     * @param command an object with picocli's annotations, its class, or a {@link CommandSpec}
     * @return the exit status
     */
    public static int run(Object command, String... args) {
        prepareProcess();
        if (isVerbose(args)) {
            System.setProperty("org.slf4j.simpleLogger.log.io.orcaclip", "debug");
        }
        var stdout = new Stdout();
        System.setOut(new PrintStream(stdout, true, UTF_8));
        var out = new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true);
        var err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
        var shutdown = GracefulShutdown.ofCurrentThread();
        try {
            int status = run(command, out, err, args);
            var lost = stdout.failure();
            lost.ifPresent(cause -> err.println("error: could not write the results to stdout: " + cause));
            return lost.isPresent() && status == 0 ? Failure.FAILED : status;
        } finally {
            shutdown.finished();
        }
    }

    /** Sets the locale, the JVM's properties and stderr as every orcaclip process has them. */
    public static void prepareProcess() {
        prepareProcess(Flags::forSettings);
    }

    /** As {@link #prepareProcess()}, for a program that names the settings in the library's log in its own way. */
    public static void prepareProcess(UnaryOperator<String> wording) {
        Locale.setDefault(Locale.ROOT);
        ProxyVariables.install();
        // JavaCPP would refuse to allocate once the whole process, with any other native code, outgrew 4 heaps.
        System.getProperties().putIfAbsent("org.bytedeco.javacpp.maxPhysicalBytes", "0");

        System.setErr(new PrintStream(Stderr.INSTANCE, true, UTF_8) {
            /** The library's log comes through here, a line at a time. */
            @Override
            public void println(@Nullable String line) {
                super.println(wording.apply(String.valueOf(line)));
            }
        });
    }

    /** What a command would print after "error: ", for a program that reports failures in its own way. */
    public static String messageOf(Throwable thrown) {
        return messageOf(thrown, Flags::forSettings);
    }

    /** As {@link #messageOf(Throwable)}, with another way to name the settings in it. */
    public static String messageOf(Throwable thrown, UnaryOperator<String> wording) {
        return wording.apply(Failure.of(thrown).message());
    }

    /** Runs a command against the given streams and changes nothing process-wide. Returns the exit status. */
    public static int run(Object command, PrintWriter out, PrintWriter err, String... args) {
        var reporter = new Reporter(err, isVerbose(args));
        CommandLine line = commandLine(command);
        line.setOut(out)
                .setErr(err)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setParameterExceptionHandler(reporter)
                .setExecutionExceptionHandler(reporter);
        try {
            return line.execute(args);
        } catch (OutOfMemoryError | StackOverflowError | LinkageError e) {
            return reporter.report(e);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Fills in a command's options without running it, for a command that runs another. */
    public static <T> T parse(T command, List<String> args) {
        commandLine(command).parseArgs(args.toArray(String[]::new));
        return command;
    }

    private static CommandLine commandLine(Object command) {
        var line = new CommandLine(command);
        addCommonOptions(line);
        Converters.register(line);
        return line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
    }

    private record Reporter(PrintWriter err, boolean verbose)
            implements IParameterExceptionHandler, IExecutionExceptionHandler {
        @Override
        public int handleParseException(ParameterException e, String[] args) {
            return Failure.ofUsage(e).report(err, null);
        }

        @Override
        public int handleExecutionException(Exception e, CommandLine failed, ParseResult parsed) {
            return report(e);
        }

        int report(Throwable thrown) {
            return Failure.of(thrown).report(err, verbose ? thrown : null);
        }
    }

    /** Known before parsing, because a logger's level is fixed when the class that holds it loads. */
    private static boolean isVerbose(String[] args) {
        for (String arg : args) {
            if (arg.equals("--")) {
                return false;
            }
            if (arg.equals("--verbose") || arg.equals("-v")) {
                return true;
            }
        }
        return false;
    }

    private static void addCommonOptions(CommandLine line) {
        CommandSpec spec = line.getCommandSpec();
        if (spec.findOption("--verbose") == null) {
            spec.addOption(OptionSpec.builder("-v", "--verbose")
                    .description("Log each step, and show stack traces.")
                    .build());
        }
        if (spec.findOption("--help") == null) {
            spec.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Show this help.")
                    .build());
        }
        spec.version(
                "orcaclip " + Objects.requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "dev"));
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        // An alias lists the same subcommand twice.
        for (CommandLine subcommand : new HashSet<>(line.getSubcommands().values())) {
            addCommonOptions(subcommand);
        }
    }
}
