package io.orcaclip.noise.survey;

import io.orcaclip.noise.internal.dsp.LevelHistograms;
import io.orcaclip.noise.internal.netcdf.NetcdfReader;
import io.orcaclip.noise.internal.surveyfile.GlobalAttributes;
import io.orcaclip.noise.internal.surveyfile.LinearScale;
import io.orcaclip.noise.internal.surveyfile.SurveyVariables;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/** A saved survey. It reads a bin at a time, so a file of any size will do. */
public final class SurveyFile implements Closeable {
    /**
     * A time bin.
     *
     * @param seconds how much audio it holds
     * @param file the recording in which it starts
     * @param startSample its first sample there, counted from 0
     */
    public record TimeBin(Instant start, double seconds, String file, long startSample) {}

    private final NetcdfReader reader;

    private SurveyFile(NetcdfReader reader) {
        this.reader = reader;
    }

    /**
     * Opens a file that {@link Survey} wrote.
     *
     * @throws IllegalArgumentException if it is something else, is damaged, or comes from a later release
     */
    public static SurveyFile open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IllegalArgumentException(file + " is a folder, not a survey's .nc file");
        }
        try {
            var saved = new SurveyFile(new NetcdfReader(file));
            try {
                saved.check();
                return saved;
            } catch (IllegalArgumentException e) {
                saved.close();
                throw e;
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + " cannot be read as a survey: " + e.getMessage(), e);
        }
    }

    private void check() {
        int version = (int) number(GlobalAttributes.FORMAT)
                .orElseThrow(() -> new IllegalArgumentException("'orcaclip noise survey' did not write it"));
        if (version > GlobalAttributes.FORMAT_VERSION) {
            throw new IllegalArgumentException("it has survey format " + version + ", and this orcaclip reads up to "
                    + GlobalAttributes.FORMAT_VERSION + "; use a later release");
        }
        Object units = reader.variable("datetime").attributes().get("units");
        if (!String.valueOf(units).matches("seconds since 1970-01-01([ T]00:00:00)?")) {
            throw new IllegalArgumentException(
                    "its times are in '" + units + "', not in '" + SurveyVariables.TIME_UNITS + "'");
        }
        if (bins() == 0 || features().isEmpty() || !(binSeconds() > 0)) {
            throw new IllegalArgumentException("it holds no measurements");
        }
    }

    /** Returns the number of time bins. */
    public int bins() {
        return reader.rows("datetime");
    }

    /** Returns the length of a time bin; with one bin a file, that of the longest. */
    public double binSeconds() {
        return number("binsize").orElse(Double.NaN);
    }

    /** Returns the zone in which the survey was made. */
    public ZoneId zone() {
        return ZoneId.of(text("timezone").orElse("UTC")).normalized();
    }

    /** Returns a bin's place in time, to the microsecond, and in the recordings. Bins are in order of time. */
    public TimeBin bin(int index) throws IOException {
        long micros = Math.round(reader.row("datetime", index)[0] * 1e6);
        return new TimeBin(
                Instant.ofEpochSecond(micros / 1_000_000, micros % 1_000_000 * 1000),
                reader.row("duration", index)[0],
                reader.text("file_path", index),
                (long) reader.row("start_sample", index)[0]);
    }

    /** Returns what was measured. */
    public List<Feature> features() {
        return Arrays.stream(Feature.values())
                .filter(feature -> reader.has(feature.variable()))
                .toList();
    }

    /** Returns a bin's value for each of {@link #bands} or {@link #frequencies}, as it was saved. No data is NaN. */
    public double[] values(Feature feature, int bin) throws IOException {
        require(feature, feature != Feature.SPD, "has no value for each bin; call spd");
        return reader.row(feature.variable(), bin);
    }

    /** As {@link #values}, but levels are in dB even where the survey {@linkplain #isLinear is linear}. */
    public double[] decibels(Feature feature, int bin) throws IOException {
        return isLinear() ? LinearScale.toDecibels(feature, values(feature, bin)) : values(feature, bin);
    }

    /** Returns whether levels were saved as pressures and powers, not in dB. */
    public boolean isLinear() {
        return number("linear_values").isPresent()
                && number(GlobalAttributes.FORMAT).orElse(1) > 1;
    }

    /** Returns how far a bin can be trusted. */
    public Quality quality(int bin) throws IOException {
        Objects.checkIndex(bin, bins());
        if (!reader.has(SurveyVariables.QUALITY_FLAG)) {
            return new Quality(Quality.NOT_EVALUATED, List.of());
        }
        List<String> codes =
                List.of(reader.text(SurveyVariables.QUALITY_REASONS, bin).split(" "));
        return new Quality(
                (int) reader.row(SurveyVariables.QUALITY_FLAG, bin)[0],
                Arrays.stream(Quality.Reason.values())
                        .filter(reason -> codes.contains(reason.code()))
                        .toList());
    }

    /** Returns the bands, of which an open-ended one ends at the Nyquist frequency; none if only spectra were measured. */
    public List<Passband> bands() throws IOException {
        var bands = new ArrayList<Passband>();
        for (int b = 0; reader.has("low_freq") && b < reader.rows("low_freq"); b++) {
            bands.add(new Passband(reader.row("low_freq", b)[0], reader.row("high_freq", b)[0]));
        }
        return List.copyOf(bands);
    }

    /** Returns a spectrum's centre frequencies in Hz. */
    public double[] frequencies(Feature spectrum) throws IOException {
        require(spectrum, spectrum.isSpectrum(), "is not a spectrum");
        var dimensions = reader.variable(spectrum.variable()).dimensions();
        return reader.all(dimensions.get(dimensions.size() - 1).name());
    }

    /** Returns the edges of a spectrum's bands in Hz: one more than its frequencies. */
    public double[] edges(Feature spectrum) throws IOException {
        double[] centres = frequencies(spectrum);
        List<String> names = SurveyVariables.edges(spectrum);
        if (names.isEmpty()) {
            double width = number("fs").orElse(Double.NaN) / number("nfft").orElse(Double.NaN);
            double[] edges = new double[centres.length + 1];
            Arrays.setAll(edges, k -> centres[0] + (k - 0.5) * width);
            return edges;
        }
        double[] edges = Arrays.copyOf(reader.all(names.get(0)), centres.length + 1);
        edges[centres.length] = reader.row(names.get(1), centres.length - 1)[0];
        return edges;
    }

    /** Reads every bin of a spectrum, and returns its distribution with the survey's step, limits and percentiles. */
    public Spd spd(Feature spectrum) throws IOException {
        var spd = new LevelHistograms(frequencies(spectrum).length, GlobalAttributes.histogramRules(this));
        for (int bin = 0; bin < bins(); bin++) {
            spd.add(decibels(spectrum, bin));
        }
        return new Spd(spd);
    }

    /** Returns a global attribute that is text. */
    public Optional<String> text(String attribute) {
        return reader.attributes().get(attribute) instanceof String text ? Optional.of(text) : Optional.empty();
    }

    /** Returns a global attribute that is numbers; none if there is no such attribute. */
    public double[] numbers(String attribute) {
        return reader.attributes().get(attribute) instanceof double[] list ? list.clone() : new double[0];
    }

    /** Returns a global attribute that is one number. */
    public OptionalDouble number(String attribute) {
        return reader.attributes().get(attribute) instanceof double[] list && list.length == 1
                ? OptionalDouble.of(list[0])
                : OptionalDouble.empty();
    }

    Map<String, Object> attributes() {
        return reader.attributes();
    }

    private void require(Feature feature, boolean fits, String otherwise) {
        if (!fits || !reader.has(feature.variable())) {
            throw new IllegalArgumentException(feature.code() + " " + (fits ? "is not in this survey" : otherwise));
        }
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
