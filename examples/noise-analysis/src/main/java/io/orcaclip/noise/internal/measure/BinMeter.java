package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.binning.AudioBin;
import io.orcaclip.noise.internal.binning.FrequencyAxes;
import io.orcaclip.noise.internal.binning.SurveySettings;
import io.orcaclip.noise.internal.dsp.Butterworth;
import io.orcaclip.noise.internal.units.Decibels;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Passband;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Measures bins, a few thousand samples at a time. No result depends on which bins came before. It belongs to one thread. */
final class BinMeter {
    private static final int PIECE = 4096;

    private final SurveySettings settings;
    private final FrequencyAxes frequencies;
    private final Map<Integer, SpectrumEstimator> tools = new HashMap<>();
    private final @Nullable AcousticComplexity complexity;
    private final FilterWarmUp leadIn;
    private final double[] samples = new double[PIECE];
    private final double[] filtered = new double[PIECE];

    BinMeter(SurveySettings settings, FrequencyAxes frequencies) {
        this.settings = settings;
        this.frequencies = frequencies;
        leadIn = new FilterWarmUp(settings, frequencies);
        complexity = settings.has(Feature.ACI) ? new AcousticComplexity(frequencies) : null;
    }

    /** Returns each feature's values. {@code ahead} finds the mean to subtract, so that no bin need be held in memory. */
    Map<Feature, double[]> measure(AudioBin bin, AudioCursor cursor, AudioCursor ahead) throws AudioCursor.Unreadable {
        var waveforms = new HashMap<Passband, List<Moments>>();
        var spectra = new EnumMap<Feature, MeanSpectrum>(Feature.class);
        if (complexity != null) {
            complexity.startBin();
        }
        for (AudioBin.Stretch stretch : bin.stretches()) {
            int rate = stretch.run().sampleRate;
            double mean = settings.dcSubtract() ? mean(stretch, ahead) : 0;
            leadIn.prepare(stretch, cursor);
            List<BandMeter> bands = frequencies.bands().stream()
                    .filter(band -> settings.needsWaveform() && FrequencyAxes.holds(bin.lowestRate(), band))
                    .map(band -> new BandMeter(band, leadIn.filter(band, rate, mean), new Moments.Sums()))
                    .toList();
            feed(stretch, mean, cursor, bands);
            for (BandMeter meter : bands) {
                double power = settings.calibration().isFlat()
                        ? settings.calibration().powerAt(0)
                        : toolsFor(rate).powerFor(meter.band());
                waveforms
                        .computeIfAbsent(meter.band(), unused -> new ArrayList<>())
                        .add(meter.sums().moments(rate).amplified(power));
            }
            addSpectra(rate, spectra);
        }
        var values = new EnumMap<Feature, double[]>(Feature.class);
        spectra.forEach((feature, spectrum) -> values.put(feature, spectrum.decibels()));
        for (Feature feature : settings.features()) {
            if (feature.isPerBand()) {
                values.put(
                        feature,
                        frequencies.bands().stream()
                                .mapToDouble(band -> value(feature, band, bin, waveforms))
                                .toArray());
            }
        }
        return values;
    }

    private double mean(AudioBin.Stretch stretch, AudioCursor cursor) throws AudioCursor.Unreadable {
        double sum = 0;
        for (long at = stretch.from(); at < stretch.to(); at += PIECE) {
            int count = (int) Math.min(PIECE, stretch.to() - at);
            cursor.read(stretch.run(), at, samples, count);
            sum += Moments.sum(samples, count);
        }
        return sum / (double) stretch.frames();
    }

    private void feed(AudioBin.Stretch stretch, double mean, AudioCursor cursor, List<BandMeter> bands)
            throws AudioCursor.Unreadable {
        boolean needsWelch = settings.needsWelch();
        int rate = stretch.run().sampleRate;
        if (needsWelch) {
            toolsFor(rate).welch.reset();
        }
        if (complexity != null) {
            complexity.startStretch();
        }
        for (long at = stretch.from(); at < stretch.to(); at += PIECE) {
            int count = (int) Math.min(PIECE, stretch.to() - at);
            cursor.read(stretch.run(), at, samples, count);
            leadIn.remember(samples, count);
            for (int i = 0; mean != 0 && i < count; i++) {
                samples[i] -= mean;
            }
            for (BandMeter band : bands) {
                band.sums().add(band.filter().filter(samples, filtered, count), count);
            }
            if (needsWelch) {
                toolsFor(rate).welch.add(samples, 0, count);
            }
            if (complexity != null) {
                complexity.add(toolsFor(rate).welch.periodogram(), samples, count);
            }
        }
    }

    private void addSpectra(int rate, Map<Feature, MeanSpectrum> spectra) {
        if (!settings.spectra().isEmpty()) {
            SpectrumEstimator own = toolsFor(rate);
            double[] density = own.density();
            for (Feature feature : settings.spectra()) {
                spectra.computeIfAbsent(feature, unused -> new MeanSpectrum(frequencies.centres(feature).length))
                        .add(own.spectrum(feature, density), (double) own.welch.frames());
            }
        }
    }

    private double value(Feature feature, Passband band, AudioBin bin, Map<Passband, List<Moments>> waveforms) {
        if (!FrequencyAxes.holds(bin.lowestRate(), band)) {
            return Double.NaN;
        }
        return feature == Feature.ACI && complexity != null
                ? complexity.in(band)
                : Moments.of(waveforms.getOrDefault(band, List.of())).value(feature);
    }

    private SpectrumEstimator toolsFor(int rate) {
        return tools.computeIfAbsent(rate, unused -> new SpectrumEstimator(settings, frequencies, rate));
    }

    private record BandMeter(Passband band, Butterworth filter, Moments.Sums sums) {}

    /** The mean over a bin's stretches, by their frames. A frequency that none holds is NaN. */
    private record MeanSpectrum(double[] sums, double[] weights) {
        MeanSpectrum(int length) {
            this(new double[length], new double[length]);
        }

        void add(double[] powers, double weight) {
            for (int i = 0; weight > 0 && i < powers.length; i++) {
                sums[i] += weight * powers[i];
                weights[i] += weight;
            }
        }

        double[] decibels() {
            double[] levels = new double[sums.length];
            for (int i = 0; i < levels.length; i++) {
                levels[i] = Decibels.fromPower(sums[i] / weights[i]);
            }
            return levels;
        }
    }
}
