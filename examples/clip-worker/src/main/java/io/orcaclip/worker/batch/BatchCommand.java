package io.orcaclip.worker.batch;

import io.orcaclip.cli.Locations;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
            description = "A CSV or TSV file with feedSlug, start, end (or duration) and optionally text. Other columns"
                    + " are carried into the pairs. - reads stdin.")
    private String manifest;

    @Option(
            names = "--tz",
            paramLabel = "ZONE",
            description = "The zone of times that name none, such as America/Los_Angeles.")
    private @Nullable ZoneId zone;

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            description = "The length of rows that have no end or duration.")
    private @Nullable Duration duration;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "How to read a date like 09/12/2025: dmy or mdy.")
    private Manifest.@Nullable DateOrder dateOrder;

    @Option(names = "--max-rows", paramLabel = "N", description = "The most rows to accept. Default: 1000000.")
    private @Nullable Integer maxRows;

    @Mixin
    private BatchRun run;

    @Override
    public Integer call() throws IOException {
        Manifest.Reader reader = Manifest.reader();
        if (zone != null) reader.zone(zone);
        if (duration != null) reader.duration(duration);
        if (dateOrder != null) reader.dateOrder(dateOrder);
        if (maxRows != null) reader.maxRows(maxRows);
        Path file = manifest.equals("-") ? Path.of("/dev/stdin") : Locations.path(manifest);
        try (Clipper clipper = run.clipper()) {
            return run.execute(clipper, reader.read(file), Origin.file(file));
        }
    }
}
