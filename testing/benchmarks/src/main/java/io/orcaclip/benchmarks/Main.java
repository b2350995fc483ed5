package io.orcaclip.benchmarks;

import io.orcaclip.cli.Cli;
import io.orcaclip.testarchive.Needs;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command behind {@code testing/benchmarks/run}. */
@CommandLine.Command(
        name = "testing/benchmarks/run",
        description = "Makes an archive, serves it on loopback, runs orcaclip and its baselines in turn, and prints"
                + " median ratios and peak memory. Needs Linux, ffmpeg, GNU time, Python with scipy, and 8 GB of disk.",
        footer = "%nExample:%n  testing/benchmarks/run clip hour --rounds 9")
public final class Main implements Callable<Integer> {
    private static final List<Case> CASES = Stream.of(
                    ClipCases.ALL,
                    BatchCases.ALL,
                    ExportCases.ALL,
                    MemoryCases.ALL,
                    SurveyCases.ALL,
                    NoiseCases.ALL,
                    QuantileCases.ALL,
                    ReviewCases.ALL,
                    VerdictCases.ALL,
                    ScanCases.ALL,
                    LoopCases.ALL,
                    PythonCases.ALL)
            .flatMap(List::stream)
            .toList();

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "CASE", description = "The cases to run (default: all).")
    private List<String> names = List.of();

    @Option(names = "--list", description = "List the cases.")
    private boolean list;

    @Option(names = "--rounds", paramLabel = "N", description = "Rounds in each race (default: 5; 3 in long ones).")
    private int rounds = 5;

    @Option(names = "--quick", description = "One round at a small size, only to see that each case runs.")
    private boolean quick;

    @Option(names = "--scratch", paramLabel = "DIR", description = "Work under DIR (default: the temporary folder).")
    private Path scratch = Path.of(System.getProperty("java.io.tmpdir"));

    @Option(names = "--json", description = "Print JSON in place of a Markdown table.")
    private boolean json;

    public static void main(String[] args) {
        System.exit(Cli.run(new Main(), args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter out = spec.commandLine().getOut();
        if (list) {
            CASES.forEach(each -> out.printf(Locale.ROOT, "%-18s %s%n", each.name(), each.description()));
            return 0;
        }
        List<Case> chosen =
                names.isEmpty() ? CASES : names.stream().map(Main::named).toList();
        if (rounds < 1) {
            throw new IllegalArgumentException("--rounds must be at least 1, not " + rounds);
        }
        if (!Files.isDirectory(scratch)) {
            throw new IllegalArgumentException("--scratch must name a folder that exists, not " + scratch);
        }
        List<Finding> findings = new ArrayList<>();
        boolean allRan = true;
        try (var work = Scratch.in(scratch, "orcaclip-benchmarks")) {
            String machine = machine(work.path());
            for (Case each : chosen) {
                allRan &= run(each, work.path(), findings);
            }
            var report = new Report(machine, quick, findings);
            out.println(json ? report.toJson() : report.toMarkdown());
        }
        return allRan ? 0 : 1;
    }

    /** A case that fails is reported, adds no figures, and stops no other. */
    private boolean run(Case each, Path work, List<Finding> findings) throws InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        err.println(each.name() + ": " + each.description());
        try (var own = Scratch.in(work, each.name())) {
            var bench = new Bench(new Archives(work), own.path(), quick, quick ? 1 : rounds, err, new ArrayList<>());
            each.body().run(bench);
            findings.addAll(bench.findings());
            return true;
        } catch (InterruptedException e) {
            throw e;
        } catch (Exception e) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            err.println("error: " + each.name() + " failed: " + e);
            return false;
        }
    }

    private static Case named(String name) {
        return CASES.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no case " + name + "; --list shows them"));
    }

    private static String machine(Path work) throws IOException, InterruptedException {
        if (!System.getProperty("os.name").equals("Linux")) {
            throw new IllegalArgumentException("the benchmarks read memory use from /proc, so they need Linux");
        }
        Path version = work.resolve("ffmpeg-version");
        try {
            Command.of(Needs.program("ffmpeg"), "-version").measure(version);
        } catch (RuntimeException absent) {
            throw new IOException("the benchmarks need ffmpeg and GNU time (apt install ffmpeg time)", absent);
        }
        return Runtime.getRuntime().availableProcessors() + " cores of " + ThisProcess.field("cpuinfo", "model name")
                + ", Java " + System.getProperty("java.version") + ", ffmpeg "
                + Files.readString(version).split(" ", 4)[2] + ".";
    }
}
