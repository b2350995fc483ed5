package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.binning.AudioBin;
import io.orcaclip.noise.internal.binning.FrequencyAxes;
import io.orcaclip.noise.internal.binning.SurveySettings;
import io.orcaclip.noise.internal.dsp.Butterworth;
import io.orcaclip.noise.internal.dsp.Periodogram;
import io.orcaclip.noise.internal.dsp.Welch;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Passband;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One measurement of one bin. It reads a few thousand samples at a time, so that no bin need fit in memory. */
final class BinPass {
    /** Takes the next samples, of which {@code clipped} are at full scale. */
    private interface Listener {
        void accept(double[] samples, int count, int clipped);
    }

    private final SurveySettings settings;
    private final FrequencyAxes frequencies;
    private final AudioBin bin;
    private final AudioCursor cursor;
    private final BinMeter meter;
    private final QualityCheck quality;
    private final Map<Passband, BandWaveform> waveforms = new LinkedHashMap<>();
    private final Map<Passband, BandOccupancy> occupancies = new HashMap<>();
    private final Map<Feature, MeanSpectrum> spectra = new EnumMap<>(Feature.class);
    private final @Nullable SpectralIndices indices;
    private final double[] piece;
    private final double[] filtered;
    private boolean mayHaveZeros;

    /** The sum of the current stretch's samples, after any subtraction. */
    private double sum;

    BinPass(BinMeter meter, AudioBin bin, AudioCursor cursor) {
        this.meter = meter;
        this.bin = bin;
        this.cursor = cursor;
        settings = meter.settings;
        frequencies = meter.frequencies;
        quality = new QualityCheck(bin);
        indices = settings.needsSpectrogram() ? new SpectralIndices(frequencies, bin.lowestRate() / 2.0) : null;
        piece = new double[(int) Math.min(AudioCursor.PIECE, bin.frames())];
        filtered = new double[piece.length];
        for (Passband band : frequencies.bands()) {
            if (settings.needsWaveform() && FrequencyAxes.holds(bin.lowestRate(), band)) {
                waveforms.put(band, new BandWaveform(band, settings));
            }
        }
    }

    BinPass read() throws AudioCursor.Unreadable {
        boolean needsMean = settings.dcSubtract()
                || settings.has(Feature.TEMPORAL_ENTROPY)
                || settings.has(Feature.ZERO_CROSSING_RATE);
        for (AudioBin.Stretch stretch : bin.stretches()) {
            double mean = needsMean ? mean(stretch) : 0;
            meter.warmUp.prepare(stretch, cursor);
            feed(stretch, mean);
            double toneGain = 1 / stretch.firstPart().recording().tone().power();
            endWaveforms(stretch, toneGain);
            endSpectra(stretch, toneGain);
        }
        if (indices != null && (settings.has(Feature.ADI) || settings.has(Feature.AEI))) {
            frequencies.bands().forEach(band -> occupancies.put(band, indices.occupancy(band)));
            for (AudioBin.Stretch stretch : bin.stretches()) {
                Spectrogram frames =
                        spectrogram(stretch, density -> occupancies.values().forEach(band -> band.addFrame(density)));
                each(stretch, (samples, count, clipped) -> frames.add(samples, count));
            }
        }
        return this;
    }

    boolean mayHaveZeros() {
        return mayHaveZeros;
    }

    private void each(AudioBin.Stretch stretch, Listener listener) throws AudioCursor.Unreadable {
        for (long at = stretch.from(); at < stretch.to(); at += piece.length) {
            int count = (int) Math.min(piece.length, stretch.to() - at);
            listener.accept(piece, count, cursor.read(stretch.run(), at, piece, count));
        }
    }

    private double mean(AudioBin.Stretch stretch) throws AudioCursor.Unreadable {
        sum = 0;
        each(stretch, (samples, count, clipped) -> sum += Moments.sum(samples, count));
        return sum / (double) stretch.frames();
    }

    private Spectrogram spectrogram(AudioBin.Stretch stretch, Consumer<double[]> eachFrame) {
        return new Spectrogram(meter.estimator(stretch.run().sampleRate), eachFrame);
    }

    private void feed(AudioBin.Stretch stretch, double mean) throws AudioCursor.Unreadable {
        int rate = stretch.run().sampleRate;
        double subtracted = settings.dcSubtract() ? mean : 0;
        List<BandWaveform> bands = List.copyOf(waveforms.values());
        List<Butterworth> filters = bands.stream()
                .map(own -> meter.warmUp.filter(own.band, rate, subtracted))
                .toList();
        Welch welch = settings.needsWelch() ? meter.estimator(rate).welch : null;
        Spectrogram frames = indices == null ? null : spectrogram(stretch, indices::addFrame);
        if (welch != null) {
            welch.reset();
        }
        if (indices != null) {
            indices.startStretch();
        }
        sum = 0;
        each(stretch, (samples, count, clipped) -> {
            meter.warmUp.remember(samples, count);
            mayHaveZeros |= ZeroRuns.mayBeIn(samples, count);
            for (int i = 0; subtracted != 0 && i < count; i++) {
                samples[i] -= subtracted;
            }
            sum += Moments.sum(samples, count);
            quality.addSamples(clipped, sum);
            for (int b = 0; b < bands.size(); b++) {
                bands.get(b).add(filters.get(b).filter(samples, filtered, count), count, mean - subtracted);
            }
            if (welch != null) {
                welch.add(samples, 0, count);
            }
            if (frames != null) {
                frames.add(samples, count);
            }
        });
    }

    private void endWaveforms(AudioBin.Stretch stretch, double toneGain) {
        int rate = stretch.run().sampleRate;
        for (BandWaveform waveform : waveforms.values()) {
            SpectrumEstimator.BandScale scale = settings.calibration().isFlat()
                    ? new SpectrumEstimator.BandScale(settings.calibration().powerAt(0), 0)
                    : meter.estimator(rate).scaleFor(waveform.band);
            double power = waveform.endStretch(rate, scale.power() * toneGain).meanSquare() * scale.power();
            double dc = waveform.band.low() == 0 ? dcPower(stretch) : 0;
            quality.addLevel("band " + waveform.band, stretch.seconds(), power, dc, scale.deafShare());
        }
    }

    private void endSpectra(AudioBin.Stretch stretch, double toneGain) {
        if (settings.spectra().isEmpty()) {
            return;
        }
        SpectrumEstimator estimator = meter.estimator(stretch.run().sampleRate);
        double[] density = estimator.calibrate(estimator.welch.density(), toneGain);
        for (Feature feature : settings.spectra()) {
            spectra.computeIfAbsent(feature, unused -> new MeanSpectrum(frequencies.centres(feature).length))
                    .add(estimator.spectrum(feature, density), (double) estimator.welch.frames());
        }
        double power = estimator.savedPower(density, false);
        boolean savesDc = frequencies.range().low() <= frequencies.hertz(Periodogram.DC_BINS - 1)
                && !settings.spectra().equals(List.of(Feature.THIRD_OCTAVES));
        if (power > 0) {
            double dc = savesDc ? dcPower(stretch) * toneGain : 0;
            quality.addLevel("spectra", stretch.seconds(), power, dc, estimator.savedPower(density, true) / power);
        }
    }

    /** Returns the µPa² of the stretch's DC offset, which is calibrated as the FFT bins that it falls in. */
    private double dcPower(AudioBin.Stretch stretch) {
        double mean = sum / (double) stretch.frames();
        return mean
                * mean
                * (2 * settings.calibration().powerAt(0)
                        + settings.calibration().powerAt(frequencies.hertz(1)))
                / 3;
    }

    BinOutcome.Measured result(boolean hadZeros) {
        var values = new EnumMap<Feature, double[]>(Feature.class);
        spectra.forEach((feature, spectrum) -> values.put(feature, spectrum.decibels()));
        for (Feature feature : settings.features()) {
            if (feature.isPerBand()) {
                values.put(
                        feature,
                        frequencies.bands().stream()
                                .mapToDouble(band -> value(feature, band))
                                .toArray());
            }
        }
        return new BinOutcome.Measured(bin, values, quality.result(), hadZeros);
    }

    private double value(Feature feature, Passband band) {
        if (!FrequencyAxes.holds(bin.lowestRate(), band)) {
            return Double.NaN;
        }
        if (indices == null || !SurveySettings.OF_SPECTROGRAM.contains(feature)) {
            return Objects.requireNonNull(waveforms.get(band)).value(feature);
        }
        return switch (feature) {
            case ACI -> indices.complexity(band);
            case BI -> indices.bioacoustic(band);
            case NDSI ->
                indices.normalizedDifference(
                        band, settings.ndsiBands().get(0), settings.ndsiBands().get(1));
            case ADI -> Objects.requireNonNull(occupancies.get(band)).diversity();
            case AEI -> Objects.requireNonNull(occupancies.get(band)).evenness();
            default -> indices.entropy(band);
        };
    }
}
