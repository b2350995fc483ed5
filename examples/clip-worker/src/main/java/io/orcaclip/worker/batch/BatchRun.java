package io.orcaclip.worker.batch;

import com.fasterxml.jackson.core.JsonGenerator;
import io.orcaclip.cli.Flags;
import io.orcaclip.cli.Locations;
import io.orcaclip.cli.ManifestOptions;
import io.orcaclip.cli.SourceOptions;
import io.orcaclip.clip.BatchReport;
import io.orcaclip.clip.BatchReport.Status;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.ManifestHistory;
import io.orcaclip.worker.output.Json;
import io.orcaclip.worker.output.OutputOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of any command that runs a manifest, and the run itself with its report. */
public final class BatchRun {
    private static final String INDEX = "clips/metadata.jsonl";

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--dry-run", description = "Check the rows, and touch neither the archive nor the output.")
    private boolean dryRun;

    @Option(names = "--json", description = "Print every row's outcome as JSON.")
    private boolean json;

    @Option(
            names = "--base-url",
            paramLabel = "URL",
            description = "The public address of --out, for the URLs in the pairs. Default: its own.")
    private @Nullable String baseUrl;

    @Option(
            names = "--failed",
            paramLabel = "FILE",
            description = "Where to write the manifest of failed rows. Default: NAME.failed.csv in --out.")
    private @Nullable String failedFile;

    @Mixin
    private OutputOptions output;

    @Mixin
    private SourceOptions source;

    public boolean isDryRun() {
        return dryRun;
    }

    /** A clipper with these options, for the caller to close. */
    public Clipper clipper() {
        Clipper.Builder builder = output.applyTo(source.builder());
        if (baseUrl != null) {
            if (!Locations.isUrl(baseUrl)) {
                throw new IllegalArgumentException(
                        "--base-url must be a full address, such as https://example.org/audio, not '" + baseUrl + "'");
            }
            builder.baseUrl(Locations.uri(baseUrl));
        }
        return builder.build();
    }

    /** Runs or plans the manifest, reports on it, and returns the exit status. */
    public int execute(Clipper clipper, Manifest manifest, Origin origin) throws IOException {
        return execute(clipper, manifest, origin, false);
    }

    int execute(Clipper clipper, Manifest manifest, Origin origin, boolean sync) throws IOException {
        PrintWriter out = command.commandLine().getOut();
        PrintWriter err = command.commandLine().getErr();
        RetryFile retry = failedFile == null
                ? RetryFile.in(output.store(), origin)
                : RetryFile.at(Locations.path(failedFile), origin);
        var leftovers = new Leftovers(clipper, manifest, origin, output.store(), sync, err);
        BatchReport report = dryRun ? clipper.plan(manifest) : cut(clipper, manifest, leftovers, err);

        if (dryRun) {
            if (!json) report.rows(Status.PLANNED).forEach(row -> out.println(planned(row, origin)));
            ManifestOptions.explain(manifest, err);
        }
        FailedRows.lines(report, origin).forEach(line -> err.println(printable(line)));
        List<ManifestHistory.Leftover> removed = dryRun ? leftovers.preview() : leftovers.settle();
        if (json) {
            Json.print(out, fields -> {
                describe(report, origin, fields);
                if (sync) fields.writeNumberField("removed", removed.size());
            });
        }
        if (dryRun && !Locations.isFile(clipper.archive().uri())) err.println(DownloadEstimate.of(report));
        (json ? err : out).println(summary(report));
        if (sync) {
            (json ? err : out)
                    .println((dryRun ? "Would remove " : "Removed ") + Leftovers.count(removed, "pair")
                            + " that this manifest once made and no longer has.");
        }
        if (!dryRun || failedFile != null) {
            retry.save(report, err);
        }
        return report.rows(Status.FAILED).isEmpty() ? 0 : 1;
    }

    private BatchReport cut(Clipper clipper, Manifest manifest, Leftovers leftovers, PrintWriter err)
            throws IOException {
        // This finds a missing bucket or missing credentials before any audio is fetched.
        Optional<InputStream> index = output.store().open(INDEX);
        if (index.isPresent()) index.get().close();
        leftovers.record();
        try (var progress = new Progress(err)) {
            return clipper.clipAll(manifest, progress);
        }
    }

    private static String planned(BatchReport.Row row, Origin origin) {
        Manifest.Row input = row.input();
        String text = input.caption().isEmpty() ? "(no text)" : '"' + input.caption() + '"';
        return printable(origin.label(row) + ": " + input.request().orElseThrow() + ": " + text
                + (input.label().isEmpty() ? "" : ", label " + input.label()));
    }

    private String summary(BatchReport report) {
        int rows = report.rows().size();
        List<BatchReport.Row> good = report.rows().stream()
                .filter(row -> row.status() != Status.FAILED)
                .toList();
        var text = new StringBuilder(
                dryRun
                        ? rows(rows) + ": " + good.size() + " planned, " + (rows - good.size()) + " failed."
                        : report + ".");
        long withGaps = good.stream()
                .flatMap(row -> row.clip().stream())
                .filter(clip -> !clip.metadata().gaps().isEmpty())
                .count();
        if (withGaps > 0) text.append(" Silence fills gaps in " + rows(withGaps) + ".");
        long withoutText =
                good.stream().filter(row -> row.input().caption().isEmpty()).count();
        if (withoutText > 0) {
            text.append(" No text or label, and so no pair, in " + rows(withoutText)
                    + ". --caption makes texts from columns.");
        }
        if (dryRun) return text.append(" Nothing was cut.").toString();
        if (withoutText < good.size()) {
            text.append("\nPairs: ").append(Locations.show(output.store().uri(INDEX)));
        } else if (!good.isEmpty()) {
            text.append("\nClips: ").append(Locations.show(output.store().uri("clips")));
        }
        return text.toString();
    }

    private static String rows(long count) {
        return count + (count == 1 ? " row" : " rows");
    }

    private static void describe(BatchReport report, Origin origin, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("rows");
        for (BatchReport.Row row : report.rows()) {
            var request = row.input().request();
            json.writeStartObject();
            json.writeNumberField("line", row.line());
            json.writeStringField("status", row.status().name().toLowerCase(Locale.ROOT));
            json.writeStringField("feedSlug", request.map(r -> r.feed().slug()).orElse(null));
            json.writeStringField(
                    "start", request.map(r -> r.start().toString()).orElse(null));
            json.writeStringField("end", request.map(r -> r.end().toString()).orElse(null));
            json.writeStringField("url", row.url().map(URI::toString).orElse(null));
            json.writeStringField("error", row.error().map(Flags::forSettings).orElse(null));
            if (row.status() == Status.PLANNED)
                json.writeStringField("text", row.input().caption());
            origin.describe(row, json);
            json.writeEndObject();
        }
        json.writeEndArray();
        origin.describe(json);
    }

    /** Messages quote cells, and a cell may hold line breaks or a terminal's escape codes. */
    public static String printable(String text) {
        return Flags.forSettings(text).replaceAll("\\p{Cc}", " ");
    }
}
