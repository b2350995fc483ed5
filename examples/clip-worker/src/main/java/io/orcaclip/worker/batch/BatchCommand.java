package io.orcaclip.worker.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.cli.ManifestOptions;
import io.orcaclip.clip.Clipper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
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
    private static final Pattern PAIRS_FILE =
            Pattern.compile("\\uFEFF?\\s*\\{\\s*\"(schema_version|pairs|file_name)\"");

    @Parameters(
            paramLabel = "MANIFEST",
            description =
                    "A CSV, TSV or .xlsx file with feedSlug, start, end (or duration) and a text or a label. Other columns"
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
        refusePairsFile(file);
        try (Clipper clipper = run.clipper()) {
            return run.execute(clipper, options.read(file), new Origin.ManifestFile(file), sync);
        }
    }

    private static void refusePairsFile(Path file) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file) || file.startsWith("/dev")) return;
        try (InputStream in = Files.newInputStream(file)) {
            if (!PAIRS_FILE.matcher(new String(in.readNBytes(100), UTF_8)).lookingAt()) return;
        }
        throw new IllegalArgumentException(file + " holds pairs as JSON, and a manifest is a table. To cut the same"
                + " clips, choose Export and then pairs.csv in the page of 'orcaclip serve', and give that file.");
    }
}
