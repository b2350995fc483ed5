package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.internal.binning.FrequencyAxes;
import io.orcaclip.noise.internal.binning.SurveySettings;
import io.orcaclip.noise.internal.dsp.BinShares;
import io.orcaclip.noise.internal.dsp.Butterworth;
import io.orcaclip.noise.internal.dsp.Welch;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Passband;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The transform, and the weights that turn its density into calibrated spectra, for one sample rate and one thread. */
final class SpectrumEstimator {
    final Welch welch;
    private final int rate;
    private final FrequencyAxes frequencies;
    private final double[] calibration;
    private final boolean[] deaf;
    private final int[] savedBins;
    private final Map<Feature, BinShares> shares = new HashMap<>();
    private final Map<Passband, double[]> responses = new HashMap<>();

    SpectrumEstimator(SurveySettings settings, FrequencyAxes frequencies, int rate) {
        this.rate = rate;
        this.frequencies = frequencies;
        int size = (int) ((long) frequencies.nfft() * rate / frequencies.sampleRate());
        welch = new Welch(size, size - (int) (size * settings.fftOverlap()), rate);
        calibration = IntStream.range(0, welch.periodogram().bins())
                .mapToDouble(k -> settings.calibration().powerAt(frequencies.hertz(k)))
                .toArray();
        deaf = new boolean[calibration.length];
        var deafness = settings.calibration().deafness();
        for (int k = 0; k < deaf.length; k++) {
            deaf[k] = deafness.test(frequencies.hertz(k));
        }
        savedBins =
                frequencies.savedFftBins().filter(k -> k < calibration.length).toArray();
    }

    /** Turns a density into µPa²/Hz, in place, and multiplies it by {@code gain}. */
    double[] calibrate(double[] density, double gain) {
        for (int k = 0; k < calibration.length; k++) {
            density[k] *= calibration[k] * gain;
        }
        return density;
    }

    /** Returns the power that a calibrated density has in the saved range: all of it, or what the hydrophone cannot hear. */
    double savedPower(double[] density, boolean onlyDeaf) {
        double sum = 0;
        for (int k : savedBins) {
            sum += !onlyDeaf || deaf[k] ? density[k] : 0;
        }
        return sum * welch.periodogram().binWidth();
    }

    /** Returns a spectrum, not in dB, as far up as this rate holds whole bands. */
    double[] spectrum(Feature feature, double[] density) {
        if (feature == Feature.PSD || feature == Feature.POWER_SPECTRUM) {
            double width = feature == Feature.PSD ? 1 : welch.periodogram().noiseBandwidth();
            double[] values = new double[savedBins.length];
            Arrays.setAll(values, i -> density[savedBins[i]] * width);
            return values;
        }
        List<Band> bands = frequencies.bandsOf(feature);
        if (!shares.containsKey(feature)) {
            List<Band> held =
                    bands.stream().filter(band -> band.high() <= rate / 2.0).toList();
            shares.put(feature, new BinShares(held, welch.periodogram().size(), rate));
        }
        double[] values = shares.get(feature).powers(density);
        // The first band counts as -0.5 to 0.5 Hz, so 1 Hz wide.
        for (int b = 0; feature == Feature.MILLIDECADE && b < values.length; b++) {
            values[b] /= bands.get(b).low() == 0 ? 1 : bands.get(b).width();
        }
        return values;
    }

    /**
     * The calibration of a band's waveform.
     *
     * @param power the µPa² for each full scale squared
     * @param deafShare how much of the result comes from frequencies that the hydrophone cannot hear
     */
    record BandScale(double power, double deafShare) {}

    /**
     * Returns the µPa² for each full scale squared of a band's waveform: the calibration at each frequency, weighted by
     * the power that the band holds there. Where nothing is known of that, the spectrum is taken as white.
     */
    BandScale scaleFor(Passband band) {
        double[] response = responses.computeIfAbsent(band, unused -> {
            var filter = new Butterworth(band.low(), band.high(), rate);
            return IntStream.range(0, calibration.length)
                    .mapToDouble(k -> filter.powerGain(frequencies.hertz(k)))
                    .toArray();
        });
        double[] density = welch.density();
        boolean known = Moments.sum(density, density.length) > 0;
        double weighted = 0;
        double weights = 0;
        double fromDeaf = 0;
        for (int k = 0; k < response.length; k++) {
            double weight = known ? response[k] * density[k] : response[k];
            weighted += weight * calibration[k];
            weights += weight;
            fromDeaf += deaf[k] ? weight * calibration[k] : 0;
        }
        return new BandScale(weighted / weights, known ? fromDeaf / weighted : 0);
    }
}
