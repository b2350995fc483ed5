package io.orcaclip.worker.batch;

import io.orcaclip.cli.ManifestOptions;
import io.orcaclip.clip.Clipper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code orcaclip batch}. */
@Command(
        name = "batch",
        customSynopsis = "orcaclip batch MANIFEST [OPTIONS]",
        description = {
            "Cut every clip that a CSV file lists, and pair each with its text.",
            "A row that fails holds up no other. Run the command again to resume: finished clips are reused."
        },
        footer = {
            "%nA manifest:",
            "  feedSlug,start,end,text",
            "  orcasound_lab,2025-09-12T10:00:00Z,2025-09-12T10:00:10Z,Two faint calls",
            "%nExamples:",
            "  orcaclip batch clips.csv --out training-set",
            "  orcaclip batch sheet.csv --tz America/Los_Angeles --duration 10 --dry-run"
        })
public final class BatchCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "MANIFEST",
            description =
                    "A CSV, TSV or .xlsx file with feedSlug, start, end (or duration) and optionally text. Other columns"
                            + " are carried into the pairs. - reads stdin.")
    private String manifest;

    @Mixin
    private ManifestOptions options;

    @Option(
            names = "--sync",
            description = "Remove the pairs that this manifest once made and no longer has. Reviews stay.")
    private boolean sync;

    @Mixin
    private BatchRun run;

    @Override
    public Integer call() throws IOException {
        Path file = ManifestOptions.path(manifest);
        try (Clipper clipper = run.clipper()) {
            return run.execute(clipper, options.read(file), new Origin.ManifestFile(file), sync);
        }
    }
}
