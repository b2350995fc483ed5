package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.internal.binning.FrequencyAxes;
import io.orcaclip.noise.internal.binning.SurveySettings;
import io.orcaclip.noise.internal.dsp.BinShares;
import io.orcaclip.noise.internal.dsp.Butterworth;
import io.orcaclip.noise.internal.dsp.Welch;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Passband;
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
    private final Map<Feature, BinShares> shares = new HashMap<>();
    private final Map<Passband, double[]> responses = new HashMap<>();

    SpectrumEstimator(SurveySettings settings, FrequencyAxes frequencies, int rate) {
        this.rate = rate;
        this.frequencies = frequencies;
        int size = frequencies.frameSize(rate);
        welch = new Welch(size, size - (int) (size * settings.fftOverlap()), rate);
        calibration = IntStream.range(0, welch.periodogram().bins())
                .mapToDouble(k -> settings.calibration().powerAt(frequencies.hertz(k)))
                .toArray();
    }

    /** Returns the density so far in µPa²/Hz. */
    double[] density() {
        double[] density = welch.density();
        for (int k = 0; k < density.length; k++) {
            density[k] *= calibration[k];
        }
        return density;
    }

    /** Returns a spectrum, not in dB, as far up as this rate holds whole bands. */
    double[] spectrum(Feature feature, double[] density) {
        if (feature == Feature.PSD) {
            return density;
        }
        if (feature == Feature.POWER_SPECTRUM) {
            double width = welch.periodogram().noiseBandwidth();
            return IntStream.range(0, density.length)
                    .mapToDouble(k -> density[k] * width)
                    .toArray();
        }
        List<Band> bands = feature == Feature.MILLIDECADE ? frequencies.millidecades() : frequencies.thirdOctaves();
        double[] values = shares.computeIfAbsent(
                        feature,
                        unused -> new BinShares(
                                bands.stream()
                                        .filter(band -> band.high() <= rate / 2.0)
                                        .toList(),
                                welch.periodogram().size(),
                                rate))
                .powers(density);
        // The first band counts as -0.5 to 0.5 Hz, so 1 Hz wide.
        for (int b = 1; feature == Feature.MILLIDECADE && b < values.length; b++) {
            values[b] /= bands.get(b).width();
        }
        return values;
    }

    /**
     * Returns the µPa² for each full scale squared of a band's waveform: the calibration at each frequency, weighted by
     * the power that the band holds there. Where nothing is known of that, the spectrum is taken as white.
     */
    double powerFor(Passband band) {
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
        for (int k = 0; k < response.length; k++) {
            double weight = known ? response[k] * density[k] : response[k];
            weighted += weight * calibration[k];
            weights += weight;
        }
        return weighted / weights;
    }
}
