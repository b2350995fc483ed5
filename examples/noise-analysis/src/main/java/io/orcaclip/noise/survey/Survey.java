package io.orcaclip.noise.survey;

import io.orcaclip.noise.internal.binning.BinRules;
import io.orcaclip.noise.internal.binning.SurveySettings;
import io.orcaclip.noise.internal.dsp.HistogramRules;
import io.orcaclip.noise.internal.recording.FileNameTimes;
import io.orcaclip.noise.internal.recording.SampleReader;
import io.orcaclip.noise.internal.surveyfile.SurveyRun;
import io.orcaclip.noise.internal.units.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Measures a deployment's recordings in time bins, and saves the result as netCDF. Immutable and thread-safe.
 *
 * <pre>{@code
 * Survey survey = Survey.builder().features(Feature.RMS, Feature.MILLIDECADE).build(Calibration.of(-172.8, 0, 2));
 * SurveyReport report = survey.run(Path.of("recordings"), Path.of("survey.nc"));
 * try (SurveyFile saved = SurveyFile.open(report.file())) {
 *     double firstRms = saved.values(Feature.RMS, 0)[0];
 * }
 * }</pre>
 */
public final class Survey {
    private final SurveySettings settings;
    private final int threads;

    private Survey(SurveySettings settings, int threads) {
        this.settings = settings;
        this.threads = threads;
    }

    /** Returns a builder of full-band rms in 60 s bins. */
    public static Builder builder() {
        return new Builder();
    }

    /** As {@link #run(Path, Path, DoubleConsumer)}, without progress. */
    public SurveyReport run(Path recordings, Path out) throws IOException {
        return run(recordings, out, fraction -> {});
    }

    /**
     * Surveys a WAV or FLAC file, a zip, or a folder of these. A file that cannot be read or dated is left out and named
     * in the report. {@code out} is replaced at the end, all at once; an interrupt leaves it as it was.
     *
     * @throws IllegalArgumentException if no bin results, or the settings do not fit the recordings
     */
    public SurveyReport run(Path recordings, Path out, DoubleConsumer fractionDone) throws IOException {
        return new SurveyRun(settings, threads, recordings, out).run(false, fractionDone);
    }

    /** As {@link #run}, but keeps {@code out} if these settings made it, and the recordings are unchanged or gone. */
    public SurveyReport update(Path recordings, Path out, DoubleConsumer fractionDone) throws IOException {
        return new SurveyRun(settings, threads, recordings, out).run(true, fractionDone);
    }

    /** Collects settings. Each setter throws {@link IllegalArgumentException} for a value that cannot work. */
    public static final class Builder {
        private List<Feature> features = List.of(Feature.RMS);
        private List<Passband> bands = List.of(Passband.FULL);
        private Duration binSize = Duration.ofMinutes(1);
        private boolean binPerFile;
        private double binOverlap;
        private @Nullable Instant start;
        private @Nullable Instant end;
        private Alignment alignment = Alignment.MINUTE;
        private double minFill = 0.75;
        private int nfft;
        private double fftOverlap = 0.5;
        private Passband frequencyRange = Passband.FULL;
        private List<Passband> ndsiBands = List.of(new Passband(1000, 2000), new Passband(2000, 8000));
        private boolean keepZeros;
        private boolean linear;
        private int channel;
        private boolean dcSubtract;
        private Duration skip = Duration.ZERO;
        private @Nullable ZoneId zone;
        private @Nullable Instrument instrument;
        private @Nullable String timePattern;
        private boolean subfolders = true;
        private HistogramRules spd = HistogramRules.DEFAULT;
        private final Map<String, String> metadata = new LinkedHashMap<>();
        private int threads = Runtime.getRuntime().availableProcessors();

        private Builder() {}

        /** Sets what to measure. */
        public Builder features(Feature... wanted) {
            require(wanted.length > 0, "a survey needs a feature, such as rms");
            var all = EnumSet.copyOf(List.of(wanted));
            if (all.contains(Feature.SPD) && all.stream().noneMatch(Feature::isSpectrum)) {
                all.add(Feature.PSD);
            }
            features = List.copyOf(all);
            return this;
        }

        /** Sets the bands of the features that are {@linkplain Feature#isPerBand per band}. Each is filtered from the recording itself. */
        public Builder bands(Passband... wanted) {
            require(wanted.length > 0, "a survey needs a band, such as Passband.FULL");
            bands = Arrays.stream(wanted).distinct().toList();
            return this;
        }

        /** Sets the length of a time bin. */
        public Builder binSize(Duration length) {
            require(
                    length.compareTo(Duration.ofMillis(1)) >= 0 && length.toDays() <= 366,
                    "a bin lasts from 0.001 s to 366 days, not " + Numbers.seconds(length) + " s");
            binSize = length;
            binPerFile = false;
            return this;
        }

        /** Makes each file one bin, whatever its length, in place of a {@link #binSize}. */
        public Builder binPerFile() {
            binPerFile = true;
            return this;
        }

        /** Sets the share of a bin that the next one covers too; by default 0. */
        public Builder binOverlap(double share) {
            require(
                    share >= 0 && share <= 0.99,
                    "the overlap of bins is a share from 0 to 0.99, not " + Numbers.plain(share));
            binOverlap = share;
            return this;
        }

        /** Uses only the audio from {@code from} up to {@code to}. Null sets no limit. */
        public Builder between(@Nullable Instant from, @Nullable Instant to) {
            start = from;
            end = to;
            return this;
        }

        /** Sets where bins start; by default {@link Alignment#MINUTE}. */
        public Builder alignment(Alignment where) {
            alignment = where;
            return this;
        }

        /** Sets the share of a bin that must hold audio for it to be kept; by default 0.75. */
        public Builder minFill(double share) {
            require(share >= 0 && share <= 1, "the least fill of a bin is from 0 to 1, not " + Numbers.plain(share));
            minFill = share;
            return this;
        }

        /** Sets the samples in an FFT frame, at the highest sample rate. By default a second's, or a bin's if that is shorter. */
        public Builder nfft(int samples) {
            require(samples >= 2 && samples <= 1 << 24, "nfft is from 2 to 16777216 samples, not " + samples);
            nfft = samples;
            return this;
        }

        /** Sets the overlap of Welch's frames; by default 0.5. */
        public Builder fftOverlap(double share) {
            require(share >= 0 && share < 1, "the FFT overlap is 0 or more and under 1, not " + Numbers.plain(share));
            fftOverlap = share;
            return this;
        }

        /** Saves only the frequencies of spectra that lie in this range, both ends included. */
        public Builder frequencyRange(Passband range) {
            frequencyRange = range;
            return this;
        }

        /** Sets the two ranges of {@link Feature#NDSI}; by default Kasten and others': 1 to 2 kHz, and 2 to 8 kHz. */
        public Builder ndsiBands(Passband anthrophony, Passband biophony) {
            ndsiBands = List.of(anthrophony, biophony);
            return this;
        }

        /** Sets whether levels are saved as pressures and powers instead of in dB; by default not. The SPD stays in dB. */
        public Builder linear(boolean wanted) {
            linear = wanted;
            return this;
        }

        /** Sets whether digital zeros that last 0.1 s or more are measured as silence; by default they are gaps. */
        public Builder keepZeros(boolean keep) {
            keepZeros = keep;
            return this;
        }

        /** Chooses a channel, counted from 0, which is the default. */
        public Builder channel(int index) {
            require(index >= 0, "channels count from 0, not " + index);
            channel = index;
            return this;
        }

        /** Chooses a channel by its number, {@code left} or {@code right}, or the mean of all by {@code mix}. */
        public Builder channel(String name) {
            String word = name.strip().toLowerCase(Locale.ROOT);
            require(
                    word.matches("\\d{1,5}|left|right|mix"),
                    "a channel is a number from 0, left, right or mix, not '" + name + "'");
            channel = switch (word) {
                case "left" -> 0;
                case "right" -> 1;
                case "mix" -> SampleReader.MIX;
                default -> Integer.parseInt(word);
            };
            return this;
        }

        /** Sets whether each bin's mean is subtracted from its samples; by default not. */
        public Builder dcSubtract(boolean subtract) {
            dcSubtract = subtract;
            return this;
        }

        /** Leaves out the start of every file, where a recorder puts its calibration tones. */
        public Builder skip(Duration length) {
            require(
                    !length.isNegative() && length.toDays() <= 366,
                    "the time to skip is from 0 s to 366 days, not " + Numbers.seconds(length) + " s");
            skip = length;
            return this;
        }

        /** Sets the zone of the recorder's clock and of the plots. It beats a zone in a log or header; without either, names are in UTC. */
        public Builder zone(ZoneId ofNames) {
            zone = ofNames.normalized();
            return this;
        }

        /** Sets how file names hold their times, like {@code yyyyMMdd_HHmmss} or {@code %Y%m%d_%H%M%S}. */
        public Builder timePattern(String pattern) {
            var unused = new FileNameTimes(pattern, null, null);
            timePattern = pattern;
            return this;
        }

        /** Reads file names in this recorder's form before any other, and names it in the attribute {@code hydrophone_name}. */
        public Builder instrument(Instrument recorder) {
            instrument = recorder;
            metadata.putIfAbsent("hydrophone_name", recorder.name().toLowerCase(Locale.ROOT));
            return this;
        }

        /** Sets whether a folder's subfolders are searched; by default they are. */
        public Builder subfolders(boolean search) {
            subfolders = search;
            return this;
        }

        /** Sets the step of the spectral probability density, a multiple of 0.1 dB; by default 1 dB. */
        public Builder spdStep(double decibels) {
            spd = spd.withStep(decibels);
            return this;
        }

        /** Sets the levels in dB between which the spectral probability density is saved. Levels beyond them still count in it. */
        public Builder spdLimits(double low, double high) {
            spd = spd.withLimits(low, high);
            return this;
        }

        /** Sets the percentiles, from 0 to 100, that come with the spectral probability density. */
        public Builder percentiles(double... percents) {
            spd = spd.withPercentiles(percents);
            return this;
        }

        /** Adds an attribute to the saved file. Its name is changed if netCDF forbids it or the survey uses it. */
        public Builder attribute(String name, String value) {
            metadata.put(name, value);
            return this;
        }

        /** Sets how many bins are measured at once; by default one for each processor. It does not change the result. */
        public Builder threads(int count) {
            require(count >= 1 && count <= 1024, "threads are from 1 to 1024, not " + count);
            threads = count;
            return this;
        }

        /** Returns a survey of recordings that have this calibration. */
        public Survey build(Calibration calibration) {
            return new Survey(
                    new SurveySettings(
                            calibration.scale,
                            features,
                            bands,
                            new BinRules(binSize, binPerFile, binOverlap, alignment, minFill, start, end),
                            nfft,
                            fftOverlap,
                            frequencyRange,
                            ndsiBands,
                            channel,
                            dcSubtract,
                            keepZeros,
                            linear,
                            skip,
                            new FileNameTimes(timePattern, zone, instrument),
                            subfolders,
                            spd,
                            new LinkedHashMap<>(metadata)),
                    threads);
        }

        private static void require(boolean condition, String otherwise) {
            if (!condition) {
                throw new IllegalArgumentException(otherwise);
            }
        }
    }
}
