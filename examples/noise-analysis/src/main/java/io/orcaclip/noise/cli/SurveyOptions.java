package io.orcaclip.noise.cli;

import static io.orcaclip.noise.cli.NoiseCommand.parse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.orcaclip.clip.Times;
import io.orcaclip.noise.survey.Alignment;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Passband;
import io.orcaclip.noise.survey.Survey;
import io.orcaclip.noise.survey.SurveyReport;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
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
                            + " dynamic_range, kurtosis, aci, bi, ndsi, adi, aei, sh (spectral entropy), th (temporal entropy), zcr. Spectra: psd, millidecade, third_octaves, power_spectrum; and spd, their distribution over time.")
    private @Nullable List<String> features;

    @Option(
            names = "--bands",
            split = ",",
            paramLabel = "LO:HI",
            description = "Bands in Hz, such as 10:100,500:1000 or full,2000: (default: full).")
    private @Nullable List<String> bands;

    @Option(
            names = "--binsize",
            paramLabel = "SECONDS|file",
            description = "The length of a time bin (default: 60), or one bin for each file.")
    private @Nullable String binSize;

    @Option(
            names = "--bin-overlap",
            paramLabel = "SHARE",
            description = "The share of a bin that the next one covers too (default: 0).")
    private double binOverlap;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "Use no audio before this, such as 2021-06-10T04:00:00Z.")
    private @Nullable String start;

    @Option(names = "--end", paramLabel = "TIME", description = "Use no audio from this on.")
    private @Nullable String end;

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
            description =
                    "The zone of the recorder's clock, such as +01:00 or Europe/Brussels (default: what its log, header or name says, or else UTC).")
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
            names = "--keep-zeros",
            description = "Measure long runs of digital zeros as silence, instead of taking them as gaps.")
    private boolean keepZeros;

    @Option(names = "--linear", description = "Save pressures and powers instead of levels in dB.")
    private boolean linear;

    @Option(
            names = "--frequency-range",
            paramLabel = "LO:HI",
            description = "Save only these frequencies of spectra, in Hz, such as 10:2000.")
    private @Nullable String frequencyRange;

    @Option(
            names = "--ndsi-bands",
            paramLabel = "LO:HI,LO:HI",
            description = "ndsi's anthrophony and biophony in Hz (default: 1000:2000,2000:8000).")
    private @Nullable String ndsiBands;

    @Option(
            names = "--attributes",
            paramLabel = "FILE",
            description = "Attributes for the netCDF files, such as title and creator_name, in YAML or JSON.")
    private @Nullable Path attributes;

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
            names = "--spd-range",
            paramLabel = "LO:HI",
            description = "Its limits in dB, such as 40:140 (default: those of the data).")
    private @Nullable String spdRange;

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

    /** With {@code daily}, the survey also has the millidecade bands that daily files hold. */
    Survey.Builder builder(boolean daily) {
        var measured = new ArrayList<>(features());
        if (daily) {
            requireWholeMinutes();
            measured.add(Feature.MILLIDECADE);
        }
        Survey.Builder builder = Survey.builder()
                .dcSubtract(dcSubtract)
                .keepZeros(keepZeros)
                .linear(linear)
                .binOverlap(binOverlap)
                .between(time("--start", start), time("--end", end))
                .subfolders(!noSubfolders)
                .features(measured.toArray(Feature[]::new));
        if (frequencyRange != null && measured.stream().allMatch(Feature::isPerBand)) {
            throw new IllegalArgumentException(
                    "--frequency-range is for spectra; rms and the other features of a band take --bands");
        }
        if (bands != null) {
            if (features().stream().noneMatch(Feature::isPerBand)) {
                throw new IllegalArgumentException(
                        "--bands is for rms and the other features of a band; spectra have their own --frequency-range");
            }
            builder.bands(bands.stream().map(Passband::parse).toArray(Passband[]::new));
        }
        if (binSize != null && binSize.strip().equalsIgnoreCase("file")) {
            builder.binPerFile();
        } else if (binSize != null) {
            builder.binSize(parse("--binsize", binSize, Times::parseDuration));
        }
        if (spdRange != null) {
            NumberPair limits = NumberPair.parse("--spd-range", spdRange, "40:140");
            builder.spdLimits(limits.first(), limits.second());
        }
        if (ndsiBands != null) {
            String[] two = ndsiBands.split(",", -1);
            if (two.length != 2) {
                throw new IllegalArgumentException(
                        "--ndsi-bands is two bands, such as 10:1000,1000:20000, not '" + ndsiBands + "'");
            }
            builder.ndsiBands(Passband.parse(two[0]), Passband.parse(two[1]));
        }
        Optional.ofNullable(frequencyRange).map(Passband::parse).ifPresent(builder::frequencyRange);
        Optional.ofNullable(attributes).map(AttributesFile::read).ifPresent(all -> all.forEach(builder::attribute));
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

    private void requireWholeMinutes() {
        boolean minutes = binSize == null
                || (!binSize.strip().equalsIgnoreCase("file")
                        && parse("--binsize", binSize, Times::parseDuration).equals(Duration.ofMinutes(1)));
        if (!minutes || binOverlap > 0 || alignment == Alignment.START) {
            throw new IllegalArgumentException(
                    "--daily holds whole minutes of the clock; leave out --binsize, --bin-overlap and --align, or run a second survey");
        }
    }

    private @Nullable Instant time(String option, @Nullable String text) {
        return text == null ? null : parse(option, text, given -> Times.parse(given, zone));
    }

    List<Feature> features() {
        return features == null
                ? List.of(Feature.RMS)
                : features.stream().map(Feature::named).toList();
    }

    /** Gives the first warnings, names every skipped file, and says how the others were dated. */
    static void printNotes(SurveyReport report, String prefix, PrintWriter err) {

        report.warnings().stream().limit(WARNINGS_TO_PRINT).forEach(line -> err.println("warning: " + prefix + line));
        if (report.warnings().size() > WARNINGS_TO_PRINT) {
            err.println("warning: " + prefix + "and " + (report.warnings().size() - WARNINGS_TO_PRINT)
                    + " more; --json lists them all");
        }
        report.skipped().forEach(line -> err.println("skipped: " + prefix + line));
        report.datedBy().forEach(line -> err.println("dated: " + prefix + line));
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
        report.datedBy().forEach(json.putArray("dated_by")::add);
        report.warnings().forEach(json.putArray("warnings")::add);
    }
}
