package io.orcaclip.scoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.clip.ClipStore;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "orcaclip score",
        customSynopsis = "orcaclip score --testSetDir DIR --submissionFiles A,B [--threshold X] [OPTIONS]",
        description = "Score detectors on a labelled test set by the area under the precision-recall curve (AU-PRC).",
        footer = {
            "%nWrites metrics.tsv, results.md and au_pr_curves.png, and prints the scores.%n%nExample:",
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
            required = true,
            paramLabel = "DIR",
            description = "Holds wav/ and test.tsv (wav_filename, start_time_s, duration_s, optionally dataset).")
    private Path testSetDir;

    @Option(
            names = {"--submissionFiles", "-submissionFiles"},
            required = true,
            split = "\\s*,\\s*",
            arity = "1..*",
            hideParamSyntax = true,
            paramLabel = "A,B",
            description = "A table for each detector: wav_filename, start_time_s, duration_s, confidence.")
    private List<Path> submissionFiles;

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

    private final BooleanSupplier hasFonts;

    ScoreCommand(BooleanSupplier hasFonts) {
        this.hasFonts = hasFonts;
    }

    @Override
    public Integer call() throws IOException {
        if (threshold != null && !Double.isFinite(threshold)) {
            throw new IllegalArgumentException("--threshold must be a number such as 0.5, not " + threshold);
        }
        if (submissionFiles.isEmpty()) {
            throw new IllegalArgumentException("--submissionFiles names no file");
        }
        TestSet testSet = TestSet.read(testSetDir);
        List<Submission> submissions = Submission.readAll(submissionFiles);
        Path folder = out != null ? out : submissionFiles.get(0).resolveSibling("");
        refuseToOverwriteSubmissions(folder);

        Evaluation evaluation = Evaluation.of(testSet, submissions, rule, threshold);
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

    private void refuseToOverwriteSubmissions(Path folder) throws IOException {
        for (String name : List.of(METRICS, RESULTS, CURVES)) {
            Path output = folder.resolve(name);
            for (Path submission : submissionFiles) {
                if (Files.exists(output) && Files.isSameFile(output, submission)) {
                    throw new IllegalArgumentException("the results would overwrite the submission " + submission
                            + "; rename it, or choose another folder with --out");
                }
            }
        }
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
