package io.orcaclip.noise.internal.surveyfile;

import io.orcaclip.cli.Sha256;
import io.orcaclip.noise.internal.binning.BinRules;
import io.orcaclip.noise.internal.binning.SurveyNotes;
import io.orcaclip.noise.internal.binning.SurveyPlan;
import io.orcaclip.noise.internal.binning.SurveySettings;
import io.orcaclip.noise.internal.dsp.HistogramRules;
import io.orcaclip.noise.internal.recording.FoundRecordings;
import io.orcaclip.noise.internal.recording.Recording;
import io.orcaclip.noise.internal.recording.SampleReader;
import io.orcaclip.noise.internal.units.Decibels;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Passband;
import io.orcaclip.noise.survey.SurveyFile;
import io.orcaclip.noise.survey.SurveyReport.SkippedFile;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A saved survey's global attributes: all that is needed to make it again. They hold no time of writing. */
public final class GlobalAttributes {
    /** Only files of linear values are version 2, so that a release which would take them for dB refuses them. */
    public static final int FORMAT_VERSION = 2;

    public static final String FORMAT = "orcaclip_survey_format";
    static final String SETTINGS_DIGEST = "settings_sha256";
    static final String RECORDINGS_DIGEST = "recordings_sha256";
    static final String RECORDINGS = "recordings";
    static final String DATED_BY = "dated_by";
    static final String SKIPPED = "skipped_files";
    static final String REASONS = "skipped_reasons";
    static final String WARNINGS = "warnings";

    private static final int LONGEST_NAME = 60;
    /** The survey's own names that some files lack. */
    private static final Set<String> RESERVED = Set.of(
            "coordinates",
            "hydrophone_sensitivity",
            "calibration_table_frequency",
            "calibration_table_sensitivity",
            "bin_per_file",
            "bin_overlap",
            "frequency_range",
            "spd_limits",
            "linear_values");

    /** These are text, even where a station is called 12. */
    private static final Set<String> NAMES = Set.of("deployment_name", "hydrophone_name");

    private GlobalAttributes() {}

    public static Map<String, Object> of(
            SurveySettings settings,
            SurveyPlan plan,
            Path input,
            FoundRecordings inventory,
            List<Recording> used,
            SurveyNotes notes) {
        Map<String, Object> all = parameters(settings);
        all.put("binsize", plan.binSeconds());
        all.put("nfft", plan.frequencies().nfft());
        all.put("fs", plan.frequencies().sampleRate());
        if (settings.calibration().toneHertz() > 0) {
            double[] byFile = used.stream()
                    .mapToDouble(file -> settings.calibration().sensitivityAt(0)
                            + Decibels.fromPower(file.tone().power()))
                    .toArray();
            all.put("hydrophone_sensitivity", byFile[0]);
            all.put("calibration_tone_sensitivities", byFile);
        }
        all.put("folder_path", input.toString());
        all.put(RECORDINGS, inventory.recordings().size());
        all.put(DATED_BY, String.join("\n", inventory.datedBy()));
        all.put(SKIPPED, notes.skipped().stream().map(SkippedFile::file).collect(Collectors.joining("\n")));
        all.put(REASONS, notes.skipped().stream().map(SkippedFile::reason).collect(Collectors.joining("\n")));
        all.put(WARNINGS, String.join("\n", notes.warnings()));
        all.put(SETTINGS_DIGEST, digest(settings, input));
        all.put(RECORDINGS_DIGEST, digest(inventory));
        settings.metadata()
                .forEach((name, value) ->
                        all.put(freeName(name, all.keySet()), NAMES.contains(name) ? value : typed(value)));
        return all;
    }

    private static Map<String, Object> parameters(SurveySettings settings) {
        var all = new LinkedHashMap<String, Object>();
        all.put(FORMAT, settings.linear() ? FORMAT_VERSION : 1);
        settings.calibration().describe(all);
        all.put("p_ref", 1.0);
        all.put("features", settings.features().stream().map(Feature::code).collect(Collectors.joining(",")));
        all.put("bands", settings.bands().stream().map(Passband::toString).collect(Collectors.joining(",")));
        all.put(
                "band_filter",
                "Butterworth, order 4, forward once, settled on the audio before each bin, or on its mirror image at a start");
        all.put("binsize", settings.bins().seconds());
        all.put("align", settings.bins().alignment().name().toLowerCase(Locale.ROOT));
        all.put("min_fill", settings.bins().minFill());
        all.put("nfft", settings.nfft());
        all.put("fft_overlap", settings.fftOverlap());
        all.put("window", "hann");
        all.put("channel", settings.channel() == SampleReader.MIX ? "mix" : (Object) settings.channel());
        all.put("dc_subtract", settings.dcSubtract() ? 1 : 0);
        all.put("calibration", Double.parseDouble(Numbers.seconds(settings.skip())));
        all.put("timezone", settings.names().zoneName());
        all.put("time_pattern", settings.names().pattern().orElse(""));
        all.put("include_dirs", settings.subfolders() ? 1 : 0);
        all.put("spd_step", settings.spd().step());
        all.put(
                "spd_percentiles",
                settings.spd().percentiles().stream().mapToDouble(p -> p).toArray());
        addUnlessDefault(settings, all);
        return all;
    }

    /** These are left out at their defaults, so that the digest of a survey that was saved without them still matches. */
    private static void addUnlessDefault(SurveySettings settings, Map<String, Object> all) {
        BinRules bins = settings.bins();
        HistogramRules spd = settings.spd();
        List<Passband> ndsi = settings.ndsiBands();
        putIf(bins.perFile(), all, "bin_per_file", 1);
        putIf(bins.overlap() > 0, all, "bin_overlap", bins.overlap());
        putIf(bins.start() != null, all, "survey_start", String.valueOf(bins.start()));
        putIf(bins.end() != null, all, "survey_end", String.valueOf(bins.end()));
        putIf(
                !settings.spectrumRange().equals(Passband.FULL),
                all,
                "frequency_range",
                settings.spectrumRange().toString());
        putIf(settings.has(Feature.NDSI), all, "ndsi_bands", ndsi.get(0) + "," + ndsi.get(1));
        putIf(spd.hasLimits(), all, "spd_limits", new double[] {spd.low(), spd.high()});
        putIf(settings.keepZeros(), all, "keep_zeros", 1);
        putIf(settings.linear(), all, "linear_values", 1);
    }

    private static void putIf(boolean wanted, Map<String, Object> all, String name, Object value) {
        if (wanted) {
            all.put(name, value);
        }
    }

    /** Reads back the settings of the spectral probability density. */
    public static HistogramRules histogramRules(SurveyFile survey) {
        double[] percents = survey.numbers("spd_percentiles");
        double[] limits = survey.numbers("spd_limits");
        HistogramRules rules =
                HistogramRules.DEFAULT.withStep(survey.number("spd_step").orElse(HistogramRules.DEFAULT.step()));
        rules = percents.length == 0 ? rules : rules.withPercentiles(percents);
        return limits.length == 2 ? rules.withLimits(limits[0], limits[1]) : rules;
    }

    /** The folder's name counts, and not its place, so a study can move as a whole. */
    static String digest(SurveySettings settings, Path input) {
        Stream<String> parameters = parameters(settings).entrySet().stream()
                .map(e -> e.getKey() + "="
                        + (e.getValue() instanceof double[] list ? Arrays.toString(list) : e.getValue()));
        return sha256(Stream.concat(
                parameters,
                Stream.of(settings.metadata() + " "
                        + input.toAbsolutePath().normalize().getFileName())));
    }

    static String digest(FoundRecordings inventory) {
        return sha256(Stream.concat(
                inventory.recordings().stream().map(GlobalAttributes::identity),
                inventory.skipped().stream().map(Object::toString)));
    }

    private static String identity(Recording file) {
        return file.name() + " " + file.location().size() + " "
                + file.location().stamp() + " " + file.time().start() + " " + file.gaps()
                + (file.jumps().isEmpty() ? "" : file.jumps()) + (file.lostSamples() ? " lost samples" : "")
                + (file.hasTrueLength() ? "" : " " + file.frames());
    }

    private static String sha256(Stream<String> lines) {
        return Sha256.of(lines.map(line -> line + "\n"));
    }

    /** Returns a name that netCDF, CF and MATLAB all accept, and that is not taken. */
    private static String freeName(String wanted, Set<String> taken) {
        String name = Normalizer.normalize(wanted, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9]+", "_")
                .replaceAll("^_|_$", "");
        name = name.substring(0, Math.min(name.length(), LONGEST_NAME));
        String free = name.matches("[A-Za-z].*") ? name : "user_" + name;
        for (int n = 1; taken.contains(free) || RESERVED.contains(free); n++) {
            free = "user_" + name + (n == 1 ? "" : "_" + n);
        }
        return free;
    }

    /** A number is saved as one only if nothing is lost by it: 007 and 1.10 stay text. */
    private static Object typed(String value) {
        boolean number = value.matches("-?(0|[1-9]\\d*)(\\.\\d*[1-9])?") && new BigDecimal(value).precision() <= 15;
        return number ? (Object) Double.parseDouble(value) : value;
    }
}
