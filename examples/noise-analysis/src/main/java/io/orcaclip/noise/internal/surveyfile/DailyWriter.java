package io.orcaclip.noise.internal.surveyfile;

import io.orcaclip.clip.ClipStore;
import io.orcaclip.noise.internal.binning.PressureScale;
import io.orcaclip.noise.internal.dsp.Periodogram;
import io.orcaclip.noise.internal.netcdf.DataType;
import io.orcaclip.noise.internal.netcdf.Dimension;
import io.orcaclip.noise.internal.netcdf.NetcdfReader;
import io.orcaclip.noise.internal.netcdf.NetcdfWriter;
import io.orcaclip.noise.internal.netcdf.NetcdfWriter.Data;
import io.orcaclip.noise.internal.netcdf.Variable;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Quality;
import io.orcaclip.noise.survey.SurveyFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoublePredicate;

/** Writes one day of a survey in NCEI's layout for hybrid millidecade spectra. */
public final class DailyWriter {
    private static final String FOLDER = "recordings_folder";
    private static final String FIRST = "audio_start";
    private static final String LAST = "audio_end";
    private static final String DAY_FIRST = "time_coverage_start";
    private static final String DAY_LAST = "time_coverage_end";
    private static final String PSD_TITLE = "Single-sided mean-square sound pressure spectral density re 1 uPa^2/Hz";
    private static final int MINUTES = 24 * 60;

    /** These describe the survey's own file, or hold local paths, which a published file should not. */
    private static final Set<String> NOT_COPIED = Set.of(
            GlobalAttributes.FORMAT,
            GlobalAttributes.SETTINGS_DIGEST,
            GlobalAttributes.RECORDINGS_DIGEST,
            GlobalAttributes.RECORDINGS,
            GlobalAttributes.SKIPPED,
            GlobalAttributes.REASONS,
            GlobalAttributes.WARNINGS,
            "folder_path",
            "features",
            "bands",
            "band_filter",
            "spd_step",
            "spd_percentiles",
            "spd_limits",
            "linear_values");

    private final SurveyFile survey;
    private final Map<String, Object> attributes = new LinkedHashMap<>();
    private final PressureScale scale;
    private final double[] frequencies;
    private final Dimension time = new Dimension("time", 0);
    private final Dimension frequency;

    /** Takes a survey and its global attributes. */
    public DailyWriter(SurveyFile survey, Map<String, Object> saved) throws IOException {
        this.survey = survey;
        frequencies = survey.frequencies(Feature.MILLIDECADE);
        frequency = new Dimension("frequency", frequencies.length);
        scale = PressureScale.describedBy(saved);
        attributes.put("Conventions", "CF-1.6, ACDD-1.3");
        attributes.put("title", "Hybrid millidecade spectra at 1 minute resolution");
        attributes.put("source", "orcaclip noise survey");
        attributes.putAll(saved);
        attributes.keySet().removeAll(NOT_COPIED);
        attributes.put(FOLDER, survey.text("folder_path").orElse("").replaceFirst("(?s).*[/\\\\]", ""));
        attributes.put("time_coverage_duration", "P1D");
        attributes.put("time_coverage_resolution", "PT1M");
        attributes.putIfAbsent("date_created", LocalDate.now(ZoneOffset.UTC).toString());
    }

    /** Writes these bins, which are those of one day, and returns the file. Like pbp's, it has a row for every minute. */
    public Path write(LocalDate day, List<Integer> bins, Path folder) throws IOException {
        Instant first = survey.bin(bins.get(0)).start();
        Instant last = survey.bin(bins.get(bins.size() - 1)).start().plusSeconds(60);
        Instant midnight = day.atStartOfDay().toInstant(ZoneOffset.UTC);
        attributes.put(DAY_FIRST, midnight.toString());
        attributes.put(DAY_LAST, midnight.plusSeconds(60 * (MINUTES - 1)).toString());
        attributes.put(FIRST, first.toString());
        attributes.put(LAST, last.toString());
        String stem = "milli_psd_" + day.format(DateTimeFormatter.BASIC_ISO_DATE);
        String name = stem + ".nc";
        for (int n = 2; !mayReplace(folder.resolve(name), first, last); n++) {
            name = stem + "_" + n + ".nc";
        }
        try (var writer = new NetcdfWriter(folder)) {
            double[] nothing = new double[frequencies.length];
            Arrays.fill(nothing, Double.NaN);
            for (int minute = 0, next = 0; minute < MINUTES; minute++) {
                Instant start = midnight.plusSeconds(60L * minute);
                if (next < bins.size() && survey.bin(bins.get(next)).start().equals(start)) {
                    int bin = bins.get(next++);
                    double[] levels = survey.decibels(Feature.MILLIDECADE, bin);
                    writer.append(row(start, survey.bin(bin).seconds(), levels, survey.quality(bin)));
                } else {
                    writer.append(row(start, 0, nothing, new Quality(Quality.UNUSABLE, List.of())));
                }
            }
            List<Data> fixed = List.of(
                    SurveyVariables.hertz(
                            "frequency", frequency, "Centre frequency of the hybrid millidecade band", frequencies),
                    sensitivity());
            ClipStore.directory(folder).write(name, stream -> writer.writeTo(stream, attributes, fixed));
        }
        return folder.resolve(name);
    }

    /** Two deployments often share the day on which the recorder was changed. Neither may overwrite the other's minutes. */
    private boolean mayReplace(Path file, Instant first, Instant last) throws IOException {
        if (!Files.exists(file)) {
            return true;
        }
        try (var reader = new NetcdfReader(file)) {
            // A file without rows for its empty minutes has the span of its audio as its coverage.
            Map<String, Object> there = reader.attributes();
            return Objects.equals(there.get(FOLDER), attributes.get(FOLDER))
                    && !Instant.parse(String.valueOf(there.getOrDefault(FIRST, there.get(DAY_FIRST))))
                            .isBefore(first)
                    && !Instant.parse(String.valueOf(there.getOrDefault(LAST, there.get(DAY_LAST))))
                            .isAfter(last);
        } catch (IllegalArgumentException | DateTimeException notOurs) {
            return false;
        }
    }

    private List<Data> row(Instant start, double seconds, double[] levels, Quality quality) {
        return List.of(
                new Data(
                        SurveyVariables.described("time", DataType.DOUBLE, time, "Start of the minute")
                                .with("units", "seconds since 1970-01-01T00:00:00Z")
                                .with("calendar", "standard"),
                        start.getEpochSecond()),
                new Data(
                        SurveyVariables.described("effort", DataType.FLOAT, time, "Seconds of audio in the minute")
                                .with("units", "s"),
                        seconds),
                new Data(
                        Variable.of("psd", DataType.FLOAT, time, frequency)
                                .described(PSD_TITLE, "sound_intensity_in_water", "dB"),
                        levels),
                new Data(SurveyVariables.qualityFlag(time, frequency), flags(quality, levels)));
    }

    /** A DC offset and a low sensitivity spoil only their own frequencies. The other reasons hold for the whole minute. */
    private double[] flags(Quality quality, double[] levels) {
        boolean dcOffset = quality.reasons().contains(Quality.Reason.DC_OFFSET);
        boolean onlySome = !quality.reasons().isEmpty()
                && Set.of(Quality.Reason.DC_OFFSET, Quality.Reason.LOW_SENSITIVITY)
                        .containsAll(quality.reasons());
        int everywhere = onlySome ? Quality.GOOD : quality.flag();
        double dcBelow = Periodogram.DC_BINS
                * survey.number("fs").orElseThrow()
                / survey.number("nfft").orElseThrow();
        DoublePredicate deaf = scale.deafness();
        double[] flags = new double[levels.length];
        for (int f = 0; f < flags.length; f++) {
            boolean doubtful = (dcOffset && frequencies[f] < dcBelow) || deaf.test(frequencies[f]);
            flags[f] = Double.isFinite(levels[f])
                    ? Math.max(everywhere, doubtful ? Quality.QUESTIONABLE : Quality.GOOD)
                    : Quality.UNUSABLE;
        }
        return flags;
    }

    private Data sensitivity() {
        Variable variable = scale.isFlat()
                ? Variable.of("sensitivity", DataType.DOUBLE)
                : Variable.of("sensitivity", DataType.DOUBLE, frequency);
        return new Data(
                variable.described("Sensitivity of hydrophone and preamplifier re 1 V/uPa", "sensitivity", "dB"),
                Arrays.stream(frequencies)
                        .limit(scale.isFlat() ? 1 : frequencies.length)
                        .map(hertz -> scale.sensitivityAt(hertz) + scale.gain())
                        .toArray());
    }
}
