package io.orcaclip.noise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.orcaclip.cli.ProgressBar;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.noise.internal.chart.Png;
import io.orcaclip.noise.internal.surveyfile.SurveyRun;
import io.orcaclip.noise.survey.DailySpectra;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Survey;
import io.orcaclip.noise.survey.SurveyCsv;
import io.orcaclip.noise.survey.SurveyFile;
import io.orcaclip.noise.survey.SurveyReport;
import io.orcaclip.noise.survey.plot.SurveyPlots;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "survey",
        header = "Measure calibrated levels and spectra over a deployment's recordings.",
        description = "A file that cannot be read or dated is named and skipped, and the exit status is 1.",
        footer = {
            "%nExample:",
            "  orcaclip noise survey recordings/ --sensitivity -172.8 --vpp 2 --binsize 60 \\",
            "      --features rms,peak,millidecade,spd --bands 10:100,500:1000 --out survey.nc --plots plots"
        })
final class SurveyCommand extends NoiseCommand {
    private interface CsvWriter {
        void write(SurveyFile survey, Appendable out) throws IOException;
    }

    @Parameters(paramLabel = "FILE|FOLDER|ZIP", description = "WAV or FLAC recordings of one recorder.")
    private Path recordings;

    @Mixin
    private CalibrationOptions calibration;

    @Option(
            names = "--out",
            paramLabel = "FILE.nc|FILE.csv",
            description = "Where to save the result (default: CSV on stdout, unless there is --daily).")
    private @Nullable Path out;

    @Option(names = "--plots", paramLabel = "DIR", description = "Also draw pictures into this folder.")
    private @Nullable Path plots;

    @Option(
            names = "--daily",
            paramLabel = "DIR",
            description = "Also write NCEI's hybrid millidecade file for each UTC day into this folder.")
    private @Nullable Path daily;

    @Mixin
    private SurveyOptions options;

    @Option(names = "--json", description = "Print the report as JSON. Needs --out or --daily.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Survey survey = calibration.build(options.builder(daily != null));
        checkOutputs();
        if (out != null && outEndsWith(".nc")) {
            return run(survey, out);
        }
        // CSV is made from a netCDF file, which can be large: it goes on the disk that the user chose.
        Path folder =
                out != null ? folderOf(out) : daily != null ? daily : Path.of(System.getProperty("java.io.tmpdir"));
        Path passing = folder.resolve(".survey-" + UUID.randomUUID() + ".nc");
        try {
            return run(survey, passing);
        } finally {
            if (Files.exists(passing)) {
                Files.delete(passing);
            }
        }
    }

    /** Checks the outputs first, so that a mistake in them does not waste hours of work. */
    private void checkOutputs() throws IOException {
        if (out == null && ((json && daily == null) || options.features().contains(Feature.SPD))) {
            throw new IllegalArgumentException(
                    (json && daily == null ? "--json" : "spd") + " needs --out FILE.nc or --out FILE.csv");
        }
        if (out != null && (Files.isDirectory(out) || !(outEndsWith(".nc") || outEndsWith(".csv")))) {
            throw new IllegalArgumentException("--out is a file whose name ends in .nc or .csv, not " + out);
        }
        Path table = calibration.table;
        if (out != null && table != null && Files.exists(out) && Files.isSameFile(out, table)) {
            throw new IllegalArgumentException(
                    "--out would replace the calibration table " + table + "; choose another name");
        }
        if (daily != null) {
            SurveyRun.writable(requireFolder("--daily", daily));
        }
        if (plots != null) {
            Png.requireFonts();
            requireFolder("--plots", plots);
        }
    }

    private static Path requireFolder(String option, Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IllegalArgumentException(option + " is a folder, and " + folder + " is a file");
        }
        return folder;
    }

    private int run(Survey survey, Path netcdf) throws IOException {
        SurveyReport report;
        try (ProgressBar bar = ProgressBar.start("survey")) {
            report = survey.run(recordings, netcdf, bar::update);
        }
        SurveyOptions.printNotes(report, "", stderr());
        var others = new ArrayList<Path>();
        if (!netcdf.equals(out) && (out != null || daily == null)) {
            try (SurveyFile saved = SurveyFile.open(netcdf)) {
                others.addAll(writeCsv(saved));
            }
        }
        if (daily != null) {
            for (Path day : DailySpectra.write(netcdf, daily)) {
                others.add(day);
                if (!day.toString().matches("(?s).*_\\d{8}\\.nc")) {
                    warn(day + " has a number, because that day's file is of other recordings or a longer time");
                }
            }
        }
        if (plots != null) {
            others.addAll(SurveyPlots.write(netcdf, plots, null));
        }
        if (out != null || daily != null) {
            print(out != null ? out : daily, report, others);
        }
        return report.skipped().isEmpty() ? 0 : 1;
    }

    /** Returns the files that it writes beside {@code --out}. */
    private List<Path> writeCsv(SurveyFile saved) throws IOException {
        if (out == null) {
            SurveyCsv.write(saved, stdout());
            return List.of();
        }
        replace(out, saved, SurveyCsv::write);
        if (!saved.features().contains(Feature.SPD)) {
            return List.of();
        }
        Path spd = out.resolveSibling(String.valueOf(out.getFileName()).replaceFirst("(?i)\\.csv$", ".spd.csv"));
        replace(spd, saved, SurveyCsv::writeSpd);
        return List.of(spd);
    }

    private static void replace(Path file, SurveyFile saved, CsvWriter csv) throws IOException {
        ClipStore.directory(folderOf(file)).write(String.valueOf(file.getFileName()), stream -> {
            var text = new OutputStreamWriter(stream, UTF_8);
            csv.write(saved, text);
            text.flush();
        });
    }

    private void print(@Nullable Path saved, SurveyReport report, List<Path> others) {
        if (json) {
            var result = JsonNodeFactory.instance.objectNode().put("file", String.valueOf(saved));
            SurveyOptions.describe(report, result);
            others.stream().map(Path::toString).forEach(result.putArray("other_files")::add);
            stdout().println(result);
        } else {
            stdout().println(saved + ": " + SurveyOptions.summary(report));
            others.forEach(stdout()::println);
        }
    }

    private boolean outEndsWith(String extension) {
        return String.valueOf(out).toLowerCase(Locale.ROOT).endsWith(extension);
    }

    private static Path folderOf(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }
}
