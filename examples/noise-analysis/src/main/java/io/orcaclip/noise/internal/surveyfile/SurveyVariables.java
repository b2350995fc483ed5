package io.orcaclip.noise.internal.surveyfile;

import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.internal.binning.AudioBin;
import io.orcaclip.noise.internal.binning.ContinuousAudio;
import io.orcaclip.noise.internal.binning.FrequencyAxes;
import io.orcaclip.noise.internal.binning.SurveySettings;
import io.orcaclip.noise.internal.dsp.LevelHistograms;
import io.orcaclip.noise.internal.measure.BinOutcome;
import io.orcaclip.noise.internal.netcdf.DataType;
import io.orcaclip.noise.internal.netcdf.Dimension;
import io.orcaclip.noise.internal.netcdf.NetcdfWriter.Data;
import io.orcaclip.noise.internal.netcdf.Variable;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Passband;
import io.orcaclip.noise.survey.Quality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The variables of a saved survey, under pypam's names. */
public final class SurveyVariables {
    public static final String TIME_UNITS = "seconds since 1970-01-01 00:00:00";

    public static final String QUALITY_FLAG = "quality_flag";
    public static final String QUALITY_REASONS = "quality_reasons";

    private static final Dimension ID = new Dimension("id", 0);
    private static final String BIN_COORDINATES = "datetime start_sample end_sample file_id file_path duration fs";

    private final SurveySettings settings;
    private final FrequencyAxes frequencies;
    private final List<Variable> ofBin;
    private final Map<Feature, Variable> measured = new EnumMap<>(Feature.class);

    SurveyVariables(SurveySettings settings, FrequencyAxes frequencies, int longestNameBytes) {
        this.settings = settings;
        this.frequencies = frequencies;
        int allReasons =
                new Quality(0, List.of(Quality.Reason.values())).codes().length();
        ofBin = List.of(
                described("id", DataType.INT, ID, "Number of the time bin"),
                Variable.of("datetime", DataType.DOUBLE, ID)
                        .described("Start of the time bin (UTC)", "time", TIME_UNITS)
                        .with("calendar", "standard"),
                described("start_sample", DataType.DOUBLE, ID, "First sample of the bin, counted from 0 in file_path"),
                described("end_sample", DataType.DOUBLE, ID, "start_sample plus the samples in the bin"),
                described("file_id", DataType.INT, ID, "Number of the bin among those that start in file_path"),
                text("file_path", new Dimension("path_length", longestNameBytes), "File in which the bin starts"),
                // Not "seconds", which xarray would turn into a timedelta.
                described("duration", DataType.DOUBLE, ID, "Audio in the bin").with("units", "s"),
                described("fs", DataType.INT, ID, "Lowest sample rate in the bin")
                        .with("units", "Hz"),
                qualityFlag(ID),
                text(QUALITY_REASONS, new Dimension("reasons_length", allReasons), "Why the bin is flagged"));
        settings.features().stream()
                .filter(feature -> feature != Feature.SPD)
                .forEach(feature -> measured.put(feature, variableOf(feature)));
    }

    private static Variable text(String name, Dimension length, String description) {
        return Variable.of(name, DataType.CHAR, ID, length)
                .with("long_name", description)
                .with("_Encoding", "utf-8");
    }

    private Variable variableOf(Feature feature) {
        List<String> edges = feature.isPerBand() ? List.of("low_freq", "high_freq") : edges(feature);
        String unit = settings.linear() ? LinearScale.unit(feature) : feature.unit();
        return Variable.of(
                        feature.variable(), feature.isPerBand() ? DataType.DOUBLE : DataType.FLOAT, ID, axis(feature))
                .described(feature.title(), standardName(feature), unit)
                .with("coordinates", (BIN_COORDINATES + " " + String.join(" ", edges)).strip());
    }

    static Variable qualityFlag(Dimension... dimensions) {
        return Variable.of(QUALITY_FLAG, DataType.BYTE, dimensions)
                .described("Data quality flag", "quality_flag", "1")
                .with(
                        "flag_values",
                        new byte[] {Quality.GOOD, Quality.NOT_EVALUATED, Quality.QUESTIONABLE, Quality.UNUSABLE})
                .with("flag_meanings", "good not_evaluated questionable unusable");
    }

    /** pypam labels its plots with these. The CF conventions have no names for most features, so those take their titles. */
    private String standardName(Feature feature) {
        return switch (feature) {
            case RMS, THIRD_OCTAVES -> settings.linear() ? "sound_pressure_in_water" : "sound_pressure_level_in_water";
            case PSD, MILLIDECADE -> "sound_intensity_in_water";
            default -> feature.title().toLowerCase(Locale.ROOT).replaceAll("\\W", "_");
        };
    }

    /** Returns the names of the variables that hold a spectrum's lower and upper edges, if it has any. */
    public static List<String> edges(Feature spectrum) {
        return switch (spectrum) {
            case MILLIDECADE -> List.of("lower_frequency", "upper_frequency");
            case THIRD_OCTAVES -> List.of("oct3_lower_frequency", "oct3_upper_frequency");
            default -> List.of();
        };
    }

    /** pypam has both third octaves and FFT bins on "frequency". In a file with both, the FFT bins get another name. */
    private Dimension axis(Feature feature) {
        if (feature.isPerBand()) {
            return new Dimension("band", frequencies.bands().size());
        }
        String name = switch (feature) {
            case MILLIDECADE -> "frequency_bins";
            case THIRD_OCTAVES -> "frequency";
            default -> settings.has(Feature.THIRD_OCTAVES) ? "fft_frequency" : "frequency";
        };
        return new Dimension(name, frequencies.centres(feature).length);
    }

    List<Data> record(int id, BinOutcome.Measured outcome) {
        AudioBin bin = outcome.bin();
        double start = (double) Math.floorDiv(bin.start(), ContinuousAudio.SECOND)
                + (double) Math.floorMod(bin.start(), ContinuousAudio.SECOND) / ContinuousAudio.SECOND;
        List<Object> own = List.of(
                id,
                start,
                bin.startSample(),
                bin.startSample() + bin.frames(),
                bin.numberInFile(),
                bin.recording().name(),
                bin.seconds(),
                bin.lowestRate(),
                outcome.quality().flag(),
                outcome.quality().codes());
        var record = new ArrayList<Data>();
        for (int i = 0; i < own.size(); i++) {
            record.add(new Data(ofBin.get(i), own.get(i)));
        }
        measured.forEach((feature, variable) -> {
            double[] values = Objects.requireNonNull(outcome.values().get(feature));
            record.add(new Data(variable, settings.linear() ? LinearScale.fromDecibels(feature, values) : values));
        });
        return record;
    }

    List<Data> coordinates() {
        var data = new ArrayList<Data>();
        if (measured.keySet().stream().anyMatch(Feature::isPerBand)) {
            Dimension band = axis(Feature.RMS);
            double nyquist = frequencies.sampleRate() / 2.0;
            data.add(new Data(
                    described("band", DataType.INT, band, "Number of the band"),
                    IntStream.range(0, band.length()).asDoubleStream().toArray()));
            data.add(hertz("low_freq", band, "Lower edge", each(frequencies.bands(), Passband::low)));
            data.add(hertz(
                    "high_freq", band, "Upper edge", each(frequencies.bands(), b -> Math.min(b.high(), nyquist))));
        }
        for (Feature spectrum : settings.spectra()) {
            Dimension axis = axis(spectrum);
            if (data.stream().noneMatch(other -> other.variable().name().equals(axis.name()))) {
                data.add(hertz(axis.name(), axis, "Centre frequency", frequencies.centres(spectrum)));
            }
            if (!edges(spectrum).isEmpty()) {
                List<Band> bands = frequencies.bandsOf(spectrum);
                double[] lower = each(bands, b -> b.low() == 0 ? -b.high() : b.low());
                data.add(hertz(edges(spectrum).get(0), axis, "Lower edge", lower));
                data.add(hertz(edges(spectrum).get(1), axis, "Upper edge", each(bands, Band::high)));
            }
        }
        return data;
    }

    List<Data> spd(Feature source, LevelHistograms spd) {
        Dimension axis = axis(source);
        var spl = new Dimension("spl", spd.levels().length);
        var percentiles = new Dimension("percentiles", spd.percentiles().size());
        double[] density = IntStream.range(0, axis.length())
                .mapToObj(spd::density)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double[] levels = IntStream.range(0, axis.length())
                .mapToObj(f -> each(spd.percentiles(), percent -> spd.percentile(f, percent)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        String level = "sound_pressure_level_in_water";
        Variable steps =
                Variable.of("spl", DataType.DOUBLE, spl).described("Lower edge of the step", level, source.unit());
        Variable percents = described("percentiles", DataType.DOUBLE, percentiles, "Percentile")
                .with("units", "percent");
        Variable densities = Variable.of("spd", DataType.FLOAT, axis, spl)
                .described(
                        Feature.SPD.title() + " of " + source.variable(),
                        standardName(Feature.SPD),
                        Feature.SPD.unit());
        Variable values = Variable.of("value_percentiles", DataType.FLOAT, axis, percentiles)
                .described("Percentiles over time of " + source.variable(), level, source.unit());
        return List.of(
                new Data(steps, spd.levels()),
                new Data(percents, each(spd.percentiles(), p -> p)),
                new Data(densities, density),
                new Data(values, levels));
    }

    static Variable described(String name, DataType type, Dimension dimension, String description) {
        return Variable.of(name, type, dimension).described(description, name, "1");
    }

    static Data hertz(String name, Dimension dimension, String description, double[] values) {
        return new Data(
                Variable.of(name, DataType.DOUBLE, dimension).described(description, "sound_frequency", "Hz"), values);
    }

    private static <T> double[] each(List<T> items, ToDoubleFunction<T> number) {
        return items.stream().mapToDouble(number).toArray();
    }
}
