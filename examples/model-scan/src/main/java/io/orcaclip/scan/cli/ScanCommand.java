package io.orcaclip.scan.cli;

import io.orcaclip.cli.Locations;
import io.orcaclip.cli.ManifestOptions;
import io.orcaclip.cli.ProgressBar;
import io.orcaclip.cli.SourceOptions;
import io.orcaclip.cli.WindowOptions;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Window;
import io.orcaclip.scan.Scan;
import io.orcaclip.scan.ScanReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code orcaclip scan}. The Python package parses and runs it too. */
@Command(
        name = "scan",
        modelTransformer = ScanCommand.OwnOptions.class,
        customSynopsis = {
            "orcaclip scan --feed A,B --start TIME --end TIME --to DIR [OPTIONS]",
            "   or: orcaclip scan MANIFEST --to DIR [OPTIONS]"
        },
        description = {
            "Cut audio into windows, and keep a model's scores and vectors for 'orcaclip find'.",
            "Run it again to resume, to extend the period, or to fill in audio that came late."
        },
        footer = {
            "%nThe built-in features tell calls from noise, hum and knocks, but not one call type from another."
                    + "%n%nExamples:",
            "  orcaclip scan --feed orcasound_lab,bush_point --start 2025-09-01 --end 2025-10-01 \\",
            "      --tz UTC --to run1",
            "  orcaclip scan minutes.csv --model perch.onnx --sample-rate 32000 --peak 0.25 --to run2"
        })
public final class ScanCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "MANIFEST", description = "Scan its rows, in place of a period.")
    private @Nullable String manifest;

    @Option(names = "--to", required = true, paramLabel = "DIR", description = "The folder of the scan.")
    private String to;

    @Mixin
    private WindowOptions period;

    @Mixin
    private ScanOptions options;

    @Mixin
    private SourceOptions source;

    private boolean hasUnreadRows;

    /** Adds the manifest options, and says what the default rate is here. */
    static final class OwnOptions implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            OptionSpec rate = command.findOption("--sample-rate");
            command.remove(rate)
                    .addOption(rate.toBuilder()
                            .description("The model's rate. Default: what its file states; built in, 16000.")
                            .build());
            return new ListOptions().transform(command);
        }
    }

    @Override
    public Integer call() throws IOException {
        var err = spec.commandLine().getErr();
        ScanReport report;
        try (ProgressBar bar = ProgressBar.start("scan")) {
            report = run(scan -> scan.progress(bar::update), warning -> err.println("warning: " + warning));
        }
        spec.commandLine()
                .getOut()
                .println(report.total() + " windows in " + to + ": " + report.computed()
                        + " computed, " + report.reused() + " reused, " + report.gap() + " without audio, "
                        + report.silent()
                        + " silent, " + report.hum() + " of hum.");
        if (report.heard() == 0) {
            err.println("error: " + whyNothingWasHeard(report));
        }
        return report.heard() == 0 || hasUnreadRows ? 1 : 0;
    }

    /** Runs the scan that the options describe, after a last change to it. */
    public ScanReport run(UnaryOperator<Scan> change, Consumer<String> warnings) throws IOException {
        if (Locations.isUrl(to)) {
            throw new IllegalArgumentException(
                    "--to must be a folder, not " + to + ". The Spark job writes to others.");
        }
        Scan scan = change.apply(options.applyTo(Scan.into(Locations.path(to))));
        if (manifest != null) {
            return scan.runRows(source.builder(), rows(ManifestOptions.path(manifest), warnings));
        }
        Window window = period.window();
        return scan.run(
                source.builder(),
                period.feeds().stream()
                        .map(feed -> ClipRequest.feed(feed).from(window.start()).to(window.end()))
                        .toList());
    }

    /** Returns the cause and the remedy, for a report in which no window was heard. */
    public static String whyNothingWasHeard(ScanReport report) {
        if (report.total() == 0) {
            return "No whole window lies in that time. Windows start at the multiples of the hop.";
        }
        return report.gap() == report.total()
                ? "There is no audio in that time. 'orcaclip coverage' shows when there is."
                : "All of the audio is silence or hum. To run the model on it anyway, give --include-dead and a new"
                        + " folder.";
    }

    private List<ClipRequest> rows(Path file, Consumer<String> warnings) throws IOException {
        if (spec.findOption("--start").getValue() != null
                || spec.findOption("--end").getValue() != null) {
            throw new IllegalArgumentException("give a manifest, or --start and --end, but not both");
        }
        List<ClipRequest> rows = new ArrayList<>();
        for (Manifest.Row row : ListOptions.given(spec).read(file).rows()) {
            row.request().ifPresent(rows::add);
            row.error()
                    .ifPresent(error -> warnings.accept(file + ", line " + row.line() + " is not scanned: " + error));
            hasUnreadRows |= row.error().isPresent();
        }
        if (rows.isEmpty()) {
            throw new IllegalArgumentException(file + " has no row that can be scanned");
        }
        return rows;
    }
}
