package io.orcaclip.noise.internal.binning;

import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.Alignment;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Passband;
import io.orcaclip.noise.survey.Survey;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Survey.Builder} collected.
 *
 * @param features in the order of their enum
 * @param nfft 0 for a second's samples, or a bin's if that is shorter
 */
public record SurveySettings(
        PressureScale calibration,
        List<Feature> features,
        List<Passband> bands,
        Duration binSize,
        Alignment alignment,
        double minFill,
        int nfft,
        double fftOverlap,
        int channel,
        boolean dcSubtract,
        Duration skip,
        ZoneId zone,
        @Nullable String timePattern,
        boolean subfolders,
        double spdStep,
        List<Double> percentiles,
        Map<String, String> metadata) {

    public boolean has(Feature feature) {
        return features.contains(feature);
    }

    public List<Feature> spectra() {
        return features.stream().filter(Feature::isSpectrum).toList();
    }

    /** Returns the spectrum whose distribution is wanted. */
    public Optional<Feature> spdSource() {
        return spectra().stream().filter(spectrum -> has(Feature.SPD)).findFirst();
    }

    public boolean needsWaveform() {
        return features.stream().anyMatch(feature -> feature.isPerBand() && feature != Feature.ACI);
    }

    /** A table reaches the features of a waveform through its spectrum. */
    public boolean needsWelch() {
        return !spectra().isEmpty() || (needsWaveform() && !calibration.isFlat());
    }

    public double binSeconds() {
        return Double.parseDouble(Numbers.seconds(binSize));
    }
}
