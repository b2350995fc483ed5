package io.orcaclip.noise.internal.binning;

import io.orcaclip.noise.internal.dsp.HistogramRules;
import io.orcaclip.noise.internal.recording.FileNameTimes;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Passband;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What {@code Survey.Builder} collected.
 *
 * @param features in the order of their enum
 * @param nfft 0 for a second's samples, or a bin's if that is shorter
 * @param spectrumRange the frequencies of the spectra that are saved
 * @param ndsiBands those of anthrophony and of biophony
 */
public record SurveySettings(
        PressureScale calibration,
        List<Feature> features,
        List<Passband> bands,
        BinRules bins,
        int nfft,
        double fftOverlap,
        Passband spectrumRange,
        List<Passband> ndsiBands,
        int channel,
        boolean dcSubtract,
        boolean keepZeros,
        boolean linear,
        Duration skip,
        FileNameTimes names,
        boolean subfolders,
        HistogramRules spd,
        Map<String, String> metadata) {

    /** The features that are measured on a spectrogram. The other features of a band are measured on its waveform. */
    public static final Set<Feature> OF_SPECTROGRAM =
            Set.of(Feature.ACI, Feature.BI, Feature.NDSI, Feature.ADI, Feature.AEI, Feature.SPECTRAL_ENTROPY);

    public boolean has(Feature feature) {
        return features.contains(feature);
    }

    public List<Feature> spectra() {
        return features.stream().filter(Feature::isSpectrum).toList();
    }

    public boolean needsWaveform() {
        return features.stream().anyMatch(feature -> feature.isPerBand() && !OF_SPECTROGRAM.contains(feature));
    }

    public boolean needsSpectrogram() {
        return features.stream().anyMatch(OF_SPECTROGRAM::contains);
    }

    /** A calibration table is applied to a waveform by way of its spectrum. */
    public boolean needsWelch() {
        return !spectra().isEmpty() || (needsWaveform() && !calibration.isFlat());
    }
}
