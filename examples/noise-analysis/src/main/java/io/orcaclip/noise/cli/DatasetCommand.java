package io.orcaclip.noise.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.orcaclip.cli.ProgressBar;
import io.orcaclip.noise.internal.chart.Png;
import io.orcaclip.noise.survey.Survey;
import io.orcaclip.noise.survey.SurveyReport;
import io.orcaclip.noise.survey.dataset.Dataset;
import io.orcaclip.noise.survey.dataset.Deployment;
import io.orcaclip.noise.survey.plot.DatasetPlots;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "dataset",
        header = "Survey many deployments, listed in a CSV as for pypam.",
        description = {
            "Columns: deployment_name, folder_path, instrument_sensitivity, instrument_Vpp; optionally instrument_name, instrument_amp, timezone,"
                    + " include_dirs, calibration (seconds to skip), dc_subtract, channel, time_pattern, calibration_table, calibration_tone_frequency, calibration_tone_level, latitude, longitude. Others become attributes.",
            "A cell overrides the option of the same meaning. Finished deployments are reused, and the CSV is never changed."
        },
        footer = {"%nExample:", "  orcaclip noise dataset summary.csv --features rms,third_octaves --out out/dataset"})
final class DatasetCommand extends NoiseCommand {
    @Parameters(paramLabel = "SUMMARY.csv", description = "A row for each deployment.")
    private Path csv;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for deployments/ and img/.")
    private Path out;

    @Mixin
    private SurveyOptions options;

    @Option(names = "--force", description = "Survey finished deployments again.")
    private boolean force;

    @Option(names = "--no-plots", description = "Draw no pictures.")
    private boolean noPlots;

    @Option(names = "--json", description = "Print the report as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        var dataset = new Dataset(csv, out);
        if (!noPlots) {
            try {
                Png.requireFonts();
            } catch (IOException e) {
                throw new IOException(e.getMessage() + " Or give --no-plots.", e);
            }
        }
        List<Deployment> deployments;
        try (ProgressBar bar = ProgressBar.start("dataset")) {
            Supplier<Survey.Builder> shared = () -> options.builder(false);
            deployments = force ? dataset.run(shared, bar::update) : dataset.update(shared, bar::update);
        }
        var result = JsonNodeFactory.instance.objectNode();
        var rows = result.putArray("deployments");
        boolean whole = true;
        for (Deployment deployment : deployments) {
            whole &= report(deployment, rows.addObject().put("line", deployment.line()));
        }
        List<Path> pictures = noPlots ? List.of() : DatasetPlots.write(deployments, out);
        if (json) {
            pictures.stream().map(Path::toString).forEach(result.putArray("pictures")::add);
            stdout().println(result);
        } else if (!pictures.isEmpty()) {
            stdout().println(out.resolve("img") + ": " + pictures.size() + " pictures");
        }
        return whole ? 0 : 1;
    }

    /** Prints what became of a deployment, and puts it into its row of the JSON. Returns whether all of it was surveyed. */
    private boolean report(Deployment deployment, ObjectNode row) {
        if (deployment instanceof Deployment.Failed failed) {
            stderr().println("error: " + failed.message());
            row.put("status", "failed").put("error", failed.message());
            return false;
        }
        var done = (Deployment.Done) deployment;
        SurveyReport report = done.report();
        SurveyOptions.printNotes(report, done.name() + ": ", stderr());
        if (!json) {
            stdout().println(report.file() + ": " + SurveyOptions.summary(report));
        }
        row.put("status", report.reused() ? "reused" : "done").put("name", done.name());
        SurveyOptions.describe(report, row.put("file", report.file().toString()));
        return report.skipped().isEmpty();
    }
}
