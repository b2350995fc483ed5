package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.binning.SurveySettings;
import io.orcaclip.noise.internal.dsp.HilbertEnvelope;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Passband;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The features of one band's filtered waveform, over the stretches of one bin. */
final class BandWaveform {
    final Passband band;

    private final List<Moments> stretches = new ArrayList<>();
    private final Entropy envelopeEntropy = new Entropy();
    private final @Nullable HilbertEnvelope envelope;
    private final boolean countsCrossings;
    private Moments.Sums sums = new Moments.Sums();
    private long crossings;
    private long pairs;

    /** The sample before, less the mean; NaN at the start of a stretch. */
    private double previous = Double.NaN;

    BandWaveform(Passband band, SurveySettings settings) {
        this.band = band;
        envelope = settings.has(Feature.TEMPORAL_ENTROPY) ? new HilbertEnvelope(envelopeEntropy::add) : null;
        countsCrossings = settings.has(Feature.ZERO_CROSSING_RATE);
    }

    /** Takes filtered samples. The envelope and the crossings are measured without {@code mean}, the recording's DC offset. */
    void add(double[] samples, int count, double mean) {
        sums.add(samples, count);
        double offset = band.low() == 0 ? mean : 0;
        for (int i = 0; envelope != null && i < count; i++) {
            envelope.add(samples[i] - offset);
        }
        for (int i = 0; countsCrossings && i < count; i++) {
            double sample = samples[i] - offset;
            if (!Double.isNaN(previous)) {
                pairs++;
                crossings += (sample < 0) == (previous < 0) ? 0 : 1;
            }
            previous = sample;
        }
    }

    /** Ends a stretch, in which a full scale squared is {@code power} µPa². Returns its moments in full scales. */
    Moments endStretch(int rate, double power) {
        Moments moments = sums.moments(rate);
        stretches.add(moments.amplified(power));
        sums = new Moments.Sums();
        previous = Double.NaN;
        if (envelope != null) {
            envelope.finish();
        }
        return moments;
    }

    /**
     * Temporal entropy follows Sueur and others, "Rapid acoustic survey for biodiversity appraisal", 2008; the zero-crossing
     * rate follows Kedem, "Spectral analysis and discrimination by zero-crossings", 1986.
     */
    double value(Feature feature) {
        Moments all = Moments.of(stretches);
        if (feature != Feature.TEMPORAL_ENTROPY && Double.isNaN(all.meanSquare())) {
            return Double.NaN;
        }
        return switch (feature) {
            case RMS -> 10 * Math.log10(all.meanSquare());
            case SEL -> 10 * Math.log10(all.meanSquare() * all.seconds());
            case PEAK -> 20 * Math.log10(Math.max(all.max(), -all.min()));
            case DYNAMIC_RANGE -> 20 * Math.log10(all.max() - all.min());
            case KURTOSIS -> all.max() > all.min() ? all.fourth() / (all.second() * all.second()) : Double.NaN;
            case TEMPORAL_ENTROPY -> envelopeEntropy.normalized();
            case ZERO_CROSSING_RATE -> (double) crossings / (double) pairs;
            default -> throw new IllegalArgumentException(feature + " is not a feature of the waveform");
        };
    }
}
