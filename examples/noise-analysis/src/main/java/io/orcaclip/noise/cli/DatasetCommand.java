package io.orcaclip.noise.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.orcaclip.cli.ProgressBar;
import io.orcaclip.noise.internal.chart.Png;
import io.orcaclip.noise.survey.dataset.Dataset;
import io.orcaclip.noise.survey.dataset.Deployment;
import io.orcaclip.noise.survey.plot.DatasetPlots;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "dataset",
        header = "Survey many deployments, listed in a CSV as for pypam.",
        description = {
            "Columns: deployment_name, folder_path, instrument_sensitivity, instrument_Vpp; optionally instrument_name, instrument_amp, timezone,"
                    + " include_dirs, calibration (seconds to skip), dc_subtract, channel, time_pattern, calibration_table, calibration_tone_frequency, calibration_tone_level, latitude, longitude. Others become attributes.",
            "A cell overrides the option of the same meaning. Finished deployments are reused, and the CSV is never changed."
        },
        footer = {"%nExample:", "  orcaclip noise dataset summary.csv --features rms,third_octaves --out out/dataset"})
final class DatasetCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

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
            deployments =
                    force ? dataset.run(options::builder, bar::update) : dataset.update(options::builder, bar::update);
        }
        deployments.forEach(this::print);
        List<Path> pictures = noPlots ? List.of() : DatasetPlots.write(deployments, out);
        if (json) {
            spec.commandLine().getOut().println(toJson(deployments, pictures));
        } else if (!pictures.isEmpty()) {
            spec.commandLine().getOut().println(out.resolve("img") + ": " + pictures.size() + " pictures");
        }
        return deployments.stream()
                        .allMatch(row -> row instanceof Deployment.Done done
                                && done.report().skipped().isEmpty())
                ? 0
                : 1;
    }

    private void print(Deployment deployment) {
        if (deployment instanceof Deployment.Failed failed) {
            spec.commandLine().getErr().println("error: " + failed.message());
        } else if (deployment instanceof Deployment.Done done) {
            SurveyOptions.printNotes(
                    done.report(), done.name() + ": ", spec.commandLine().getErr());
            if (!json) {
                spec.commandLine().getOut().println(done.report().file() + ": " + SurveyOptions.summary(done.report()));
            }
        }
    }

    private static String toJson(List<Deployment> deployments, List<Path> pictures) {
        var result = JsonNodeFactory.instance.objectNode();
        var rows = result.putArray("deployments");
        for (Deployment deployment : deployments) {
            var row = rows.addObject().put("line", deployment.line());
            if (deployment instanceof Deployment.Failed failed) {
                row.put("status", "failed").put("error", failed.message());
            } else if (deployment instanceof Deployment.Done done) {
                row.put("status", done.report().reused() ? "reused" : "done")
                        .put("name", done.name())
                        .put("file", done.report().file().toString());
                SurveyOptions.describe(done.report(), row);
            }
        }
        pictures.stream().map(Path::toString).forEach(result.putArray("pictures")::add);
        return result.toString();
    }
}
