package io.orcaclip.scoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.clip.ClipStore;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "orcaclip score",
        customSynopsis = {
            "orcaclip score --labels MANIFEST --detections A,B --start TIME --end TIME [OPTIONS]",
            "   or: orcaclip score --testSetDir DIR --submissionFiles A,B [OPTIONS]"
        },
        description = "Score detectors on a labelled test set by the area under the precision-recall curve (AU-PRC).",
        footer = {
            "%nWrites metrics.tsv, results.md and au_pr_curves.png, and prints the scores.%n%nExamples:",
            "  orcaclip score --labels calls.csv --detections cnn.csv \\",
            "      --start 2025-09-12 --end 2025-09-13 --tz UTC",
            "  orcaclip score --testSetDir testset --submissionFiles cnn.tsv,baseline.tsv --threshold 0.5"
        })
final class ScoreCommand implements Callable<Integer> {
    private static final String METRICS = "metrics.tsv";
    private static final String RESULTS = "results.md";
    private static final String CURVES = "au_pr_curves.png";

    @Spec
    private CommandSpec spec;

    @Option(
            names = {"--testSetDir", "-testSetDir"},
            paramLabel = "DIR",
            description = "Holds wav/ and test.tsv (wav_filename, start_time_s, duration_s, optionally dataset).")
    private @Nullable Path testSetDir;

    @Option(
            names = {"--submissionFiles", "-submissionFiles"},
            split = "\\s*,\\s*",
            arity = "1..*",
            hideParamSyntax = true,
            paramLabel = "A,B",
            description = "A table for each detector: wav_filename, start_time_s, duration_s, confidence.")
    private List<Path> submissionFiles = List.of();

    @Option(
            names = {"--threshold", "-threshold"},
            paramLabel = "X",
            description = "Add precision, recall and F1, counting a confidence above X as positive.")
    private @Nullable Double threshold;

    @Option(
            names = "--quantize",
            paramLabel = "RULE",
            description = "The seconds that an interval marks. orcasound (default):%nfloor(start) to ceil(end)"
                    + " inclusive, as in Orcasound's published results. overlap: only those that hold part of it.")
    private Quantization rule = Quantization.ORCASOUND;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the files go. Default: beside the first submission.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Print JSON in place of the table.")
    private boolean json;

    @Mixin(name = "byFeed")
    private FeedOptions byFeed;

    private final BooleanSupplier hasFonts;

    ScoreCommand(BooleanSupplier hasFonts) {
        this.hasFonts = hasFonts;
    }

    @Override
    public Integer call() throws IOException {
        if (threshold != null && !Double.isFinite(threshold)) {
            throw new IllegalArgumentException("--threshold must be a number such as 0.5, not " + threshold);
        }
        Path folder;
        Evaluation evaluation;
        if (isByFeed()) {
            folder = outputFolder(byFeed.inputs());
            evaluation = byFeed.evaluate(rule, threshold);
        } else if (testSetDir == null || submissionFiles.isEmpty()) {
            throw new IllegalArgumentException("give --testSetDir and --submissionFiles to score by recording, or"
                    + " --labels, --detections, --start and --end to score by feed and time");
        } else {
            TestSet testSet = TestSet.read(testSetDir);
            folder = outputFolder(submissionFiles);
            var submissions = Submission.readAll("--submissionFiles", submissionFiles, Submission::readByRecording);
            evaluation = Evaluation.of(testSet, submissions, rule, threshold);
        }
        boolean chart = hasFonts.getAsBoolean();
        if (!chart) {
            evaluation = evaluation.withWarning(CURVES + " is not drawn, because Java finds no fonts."
                    + " On Debian or Ubuntu, install fontconfig, fonts-dejavu-core and libharfbuzz0b.");
        }
        PrintWriter err = spec.commandLine().getErr();
        evaluation.warnings().forEach(warning -> err.println("warning: " + warning));
        var reports = new Reports(evaluation);
        spec.commandLine().getOut().print(json ? reports.json() : reports.terminal());
        spec.commandLine().getOut().flush();

        write(folder, METRICS, reports.tsv().getBytes(UTF_8));
        write(folder, RESULTS, reports.markdown().getBytes(UTF_8));
        if (chart) {
            write(folder, CURVES, CurveChart.png(evaluation));
        } else {
            // An earlier run's chart would pass for this one's.
            Files.deleteIfExists(folder.resolve(CURVES));
        }
        err.println("Wrote " + METRICS + (chart ? ", " + RESULTS + " and " + CURVES : " and " + RESULTS) + " in "
                + folder.toAbsolutePath().normalize());
        return 0;
    }

    private boolean isByFeed() {
        Optional<OptionSpec> given = Objects.requireNonNull(spec.mixins().get("byFeed")).options().stream()
                .filter(spec.commandLine().getParseResult()::hasMatchedOption)
                .findFirst();
        if (given.isPresent() && (testSetDir != null || !submissionFiles.isEmpty())) {
            throw new IllegalArgumentException(given.get().longestName() + " is for scoring by feed and time, so it"
                    + " does not go with --testSetDir or --submissionFiles");
        }
        return given.isPresent();
    }

    private Path outputFolder(List<Path> inputs) throws IOException {
        Path folder = out != null ? out : inputs.get(0).resolveSibling("");
        for (String name : List.of(METRICS, RESULTS, CURVES)) {
            Path output = folder.resolve(name);
            for (Path input : inputs) {
                if (Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input)) {
                    throw new IllegalArgumentException("the results would overwrite " + input
                            + "; rename it, or choose another folder with --out");
                }
            }
        }
        return folder;
    }

    private static void write(Path folder, String name, byte[] content) throws IOException {
        try {
            ClipStore.directory(folder).write(name, stream -> stream.write(content));
        } catch (IOException e) {
            throw new IOException(
                    "cannot write " + folder.resolve(name) + " (" + e.getMessage()
                            + "); choose a writable folder with --out",
                    e);
        }
    }
}
