package io.orcaclip.scan.cli;

import io.orcaclip.cli.Locations;
import io.orcaclip.clip.Table;
import io.orcaclip.clip.Times;
import io.orcaclip.scan.Scan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say which model runs, and on which windows. The command must also have {@code --sample-rate}. */
public final class ScanOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--model",
            paramLabel = "FILE.onnx",
            description = "A model that takes a waveform. Default: built-in features.")
    private @Nullable Path model;

    @Option(
            names = "--window",
            paramLabel = "SECONDS",
            description = "A window's length. Default: what the model's file states, or 3.")
    private @Nullable Duration window;

    @Option(
            names = "--hop",
            paramLabel = "SECONDS",
            description =
                    "The time between windows. Default: their length; for the built-in features, two thirds of it.")
    private @Nullable Duration hop;

    @Option(
            names = "--duty",
            paramLabel = "ON/CYCLE",
            description = "Scan only a part of the time, in seconds: 60/600 is one minute in ten.")
    private @Nullable String duty;

    @Option(
            names = "--classes",
            paramLabel = "A,B|FILE",
            description = "The names of the scores, or a file with one on each line. Default: what the model's file"
                    + " states, or 0, 1 ...")
    private List<String> classes = List.of();

    @Option(
            names = "--scores",
            paramLabel = "OUTPUT",
            description = "The model's output that holds scores; '' for none. Default: chosen by its name.")
    private @Nullable String scores;

    @Option(names = "--embedding", paramLabel = "OUTPUT", description = "Likewise, the output that holds vectors.")
    private @Nullable String embedding;

    @Option(
            names = "--peak",
            paramLabel = "X",
            description = "Remove each window's mean and scale its peak to X. Perch needs 0.25.")
    private @Nullable Double peak;

    @Option(names = "--include-dead", description = "Run the model on silence and hum too, as on any audio.")
    private boolean includeDead;

    @Option(names = "--batch", paramLabel = "N", description = "The windows that the model gets at once. Default: 16.")
    private @Nullable Integer batch;

    @Option(
            names = "--workers",
            paramLabel = "N",
            description = "Hours to scan at once. Default: one for two cores, up to 4.")
    private @Nullable Integer workers;

    public Optional<Path> model() {
        return Optional.ofNullable(model);
    }

    /** Returns the names of the classes, read from their file if one was named. */
    public List<String> classes() {
        if (classes.size() != 1) {
            return classes;
        }
        Path file = Locations.path(classes.get(0));
        return Files.isRegularFile(file)
                ? Table.readText(file).strip().lines().toList()
                : List.of(classes.get(0).split(",", -1));
    }

    /** Sets what was given, and returns the scan. */
    public Scan applyTo(Scan scan) {
        model().ifPresent(scan::onnx);
        OptionSpec rate = command.findOption("--sample-rate");
        Optional.ofNullable(rate.<Integer>getValue()).ifPresent(scan::sampleRate);
        Optional.ofNullable(window).ifPresent(scan::window);
        Optional.ofNullable(hop).ifPresent(scan::hop);
        Optional.ofNullable(scores).ifPresent(scan::scoresOutput);
        Optional.ofNullable(embedding).ifPresent(scan::embeddingOutput);
        Optional.ofNullable(peak).ifPresent(scan::peak);
        Optional.ofNullable(batch).ifPresent(scan::batch);
        Optional.ofNullable(workers).ifPresent(scan::workers);
        if (duty != null) {
            String[] lengths = duty.split("/", -1);
            if (lengths.length != 2) {
                throw new IllegalArgumentException("--duty needs two lengths in seconds, such as 60/600, not " + duty);
            }
            scan.dutyCycle(Times.parseDuration(lengths[0]), Times.parseDuration(lengths[1]));
        }
        return scan.classes(classes()).includeDead(includeDead);
    }
}
