package io.orcaclip.noise.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.orcaclip.noise.survey.Alignment;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Passband;
import io.orcaclip.noise.survey.Survey;
import io.orcaclip.noise.survey.SurveyReport;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code survey} and {@code dataset} share. An option that is not given leaves the builder's default. */
final class SurveyOptions {
    private static final int WARNINGS_TO_PRINT = 20;

    @Option(
            names = "--features",
            split = ",",
            paramLabel = "NAME",
            description =
                    "What to measure (default: rms). For each band: rms, sel, peak,"
                            + " dynamic_range, kurtosis, aci. Spectra: psd, millidecade, third_octaves, power_spectrum; and spd, their distribution over time.")
    private @Nullable List<String> features;

    @Option(
            names = "--bands",
            split = ",",
            paramLabel = "LO:HI",
            description = "Bands in Hz, such as 10:100,500:1000 or full,2000: (default: full).")
    private @Nullable List<String> bands;

    @Option(names = "--binsize", paramLabel = "SECONDS", description = "The length of a time bin (default: 60).")
    private @Nullable Duration binSize;

    @Option(
            names = "--align",
            paramLabel = "HOW",
            description = "Bins count from the first whole minute (minute, the default), lie on round times (clock),"
                    + " or start with the audio after every gap (start).")
    private @Nullable Alignment alignment;

    @Option(
            names = "--min-fill",
            paramLabel = "SHARE",
            description = "Keep a bin that has audio for this share of its time (default: 0.75).")
    private @Nullable Double minFill;

    @Option(
            names = "--tz",
            paramLabel = "ZONE",
            description = "The zone of the recorder's clock, such as +01:00 or Europe/Brussels (default: UTC).")
    private @Nullable ZoneId zone;

    @Option(
            names = "--time-pattern",
            paramLabel = "PATTERN",
            description = "For example yyyyMMdd_HHmmss or %%Y%%m%%d_%%H%%M%%S: the start time in the file names,"
                    + " if no known recorder wrote them.")
    private @Nullable String timePattern;

    @Option(names = "--channel", paramLabel = "N", description = "A number from 0 (the default), left, right or mix.")
    private @Nullable String channel;

    @Option(names = "--dc-subtract", description = "Subtract each bin's mean.")
    private boolean dcSubtract;

    @Option(
            names = "--skip",
            paramLabel = "SECONDS",
            description = "Leave out the start of every file, where calibration tones are.")
    private @Nullable Duration skip;

    @Option(names = "--no-subfolders", description = "Do not search subfolders.")
    private boolean noSubfolders;

    @Option(
            names = "--nfft",
            paramLabel = "N",
            description = "Samples in an FFT frame (default: a second's, for bins of 1 Hz).")
    private @Nullable Integer nfft;

    @Option(names = "--fft-overlap", paramLabel = "SHARE", description = "The overlap of FFT frames (default: 0.5).")
    private @Nullable Double fftOverlap;

    @Option(names = "--spd-step", paramLabel = "DB", description = "The step of the probability density (default: 1).")
    private @Nullable Double spdStep;

    @Option(
            names = "--percentiles",
            split = ",",
            paramLabel = "P",
            description = "Its percentiles, from 0 to 100 (default: 1,5,50,95,99).")
    private double @Nullable [] percentiles;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Bins to measure at once (default: one for each processor).")
    private @Nullable Integer threads;

    Survey.Builder builder() {
        Survey.Builder builder = Survey.builder()
                .dcSubtract(dcSubtract)
                .subfolders(!noSubfolders)
                .features(features().toArray(Feature[]::new));
        if (bands != null) {
            if (features().stream().noneMatch(Feature::isPerBand)) {
                throw new IllegalArgumentException(
                        "--bands is for rms, sel, peak, dynamic_range, kurtosis and aci; spectra have their own frequencies");
            }
            builder.bands(bands.stream().map(Passband::parse).toArray(Passband[]::new));
        }
        Optional.ofNullable(binSize).ifPresent(builder::binSize);
        Optional.ofNullable(alignment).ifPresent(builder::alignment);
        Optional.ofNullable(minFill).ifPresent(builder::minFill);
        Optional.ofNullable(zone).ifPresent(builder::zone);
        Optional.ofNullable(timePattern).ifPresent(builder::timePattern);
        Optional.ofNullable(channel).ifPresent(builder::channel);
        Optional.ofNullable(skip).ifPresent(builder::skip);
        Optional.ofNullable(nfft).ifPresent(builder::nfft);
        Optional.ofNullable(fftOverlap).ifPresent(builder::fftOverlap);
        Optional.ofNullable(spdStep).ifPresent(builder::spdStep);
        Optional.ofNullable(percentiles).ifPresent(builder::percentiles);
        Optional.ofNullable(threads).ifPresent(builder::threads);
        return builder;
    }

    List<Feature> features() {
        return features == null
                ? List.of(Feature.RMS)
                : features.stream().map(Feature::named).toList();
    }

    /** Names every skipped file, and gives the first warnings. */
    static void printNotes(SurveyReport report, String prefix, PrintWriter err) {
        report.warnings().stream().limit(WARNINGS_TO_PRINT).forEach(line -> err.println("warning: " + prefix + line));
        if (report.warnings().size() > WARNINGS_TO_PRINT) {
            err.println("warning: " + prefix + "and " + (report.warnings().size() - WARNINGS_TO_PRINT)
                    + " more; --json lists them all");
        }
        report.skipped().forEach(line -> err.println("skipped: " + prefix + line));
    }

    static String summary(SurveyReport report) {
        return count(report.bins(), "bin") + " from " + count(report.recordings(), "recording")
                + (report.skipped().isEmpty() ? "" : ", " + report.skipped().size() + " skipped")
                + (report.reused() ? " (reused)" : "");
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    static void describe(SurveyReport report, ObjectNode json) {
        json.put("bins", report.bins()).put("recordings", report.recordings());
        var skipped = json.putArray("skipped");
        report.skipped()
                .forEach(file -> skipped.addObject().put("file", file.file()).put("reason", file.reason()));
        report.warnings().forEach(json.putArray("warnings")::add);
    }
}
