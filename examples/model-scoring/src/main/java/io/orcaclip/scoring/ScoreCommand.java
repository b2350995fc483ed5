package io.orcaclip.scoring;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
            "   or: orcaclip score --labels SET --split test --detections A,B [OPTIONS]",
            "   or: orcaclip score --testSetDir DIR --submissionFiles A,B [OPTIONS]"
        },
        description = "Score detectors against labels: by second (AU-PRC), by --events, or on --clips.",
        footer = {
            "%nPrints the scores, and writes them as files too.%n%nExamples:",
            "  orcaclip score --labels calls.csv --detections cnn.csv \\",
            "      --start 2025-09-12 --end 2025-09-13 --tz UTC",
            "  orcaclip score --labels set1 --split test --detections cnn.csv --events --threshold 0.5",
            "  orcaclip score --testSetDir testset --submissionFiles cnn.tsv,baseline.tsv --threshold 0.5"
        })
final class ScoreCommand implements Callable<Integer>, Main.Quiet {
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
            description = "Count only a confidence above X as positive. By second, this adds precision, recall and F1.")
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

    private final Warnings warnings = new Warnings();

    ScoreCommand(BooleanSupplier hasFonts) {
        this.hasFonts = hasFonts;
    }

    @Override
    public Integer call() throws IOException {
        Path folder = outputFolder(inputs());
        Results results = score();
        PrintWriter err = spec.commandLine().getErr();
        warnings.messages().forEach(warning -> err.println("warning: " + warning));
        err.print(results.note());
        err.flush();
        spec.commandLine().getOut().print(json ? json(results) : results.text());
        spec.commandLine().getOut().flush();
        writeAll(folder, results);
        List<String> names = List.copyOf(results.files().keySet());
        err.println("Wrote " + String.join(", ", names.subList(0, names.size() - 1)) + " and "
                + names.get(names.size() - 1) + " in " + folder.toAbsolutePath().normalize());
        return 0;
    }

    @Override
    public Main.Printed scoreQuietly() throws IOException {
        List<Path> inputs = inputs();
        Results results = score();
        if (out != null) {
            writeAll(outputFolder(inputs), results);
        }
        return new Main.Printed(results.text(), json(results), warnings.messages());
    }

    private List<Path> inputs() {
        if (threshold != null && !Double.isFinite(threshold)) {
            throw new IllegalArgumentException("--threshold must be a number such as 0.5, not " + threshold);
        }
        if (isByFeed()) {
            return byFeed.inputs();
        }
        if (testSetDir == null || submissionFiles.isEmpty()) {
            throw new IllegalArgumentException("give --testSetDir and --submissionFiles to score by recording, or"
                    + " --labels, --detections, --start and --end to score by feed and time");
        }
        return submissionFiles;
    }

    private Results score() throws IOException {
        var bySecond = new SecondResults(rule, threshold, hasFonts, warnings);
        return testSetDir == null
                ? byFeed.score(bySecond)
                : bySecond.of(
                        TestSet.read(testSetDir),
                        Submission.readAll("--submissionFiles", submissionFiles, Submission::readByRecording));
    }

    private String json(Results results) {
        ObjectNode root =
                JsonNodeFactory.instance.objectNode().put("schema_version", 1).put("threshold", threshold);
        root.setAll(results.json());
        warnings.messages().forEach(root.putArray("warnings")::add);
        return root.toPrettyString() + "\n";
    }

    private void writeAll(Path folder, Results results) throws IOException {
        for (String name : byFeed.outputs()) {
            byte[] content = results.files().get(name);
            if (content != null) {
                write(folder, name, content);
            } else {
                // An earlier run's chart would pass for this one's.
                Files.deleteIfExists(folder.resolve(name));
            }
        }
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
        for (String name : byFeed.outputs()) {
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
