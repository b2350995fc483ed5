package io.orcaclip.noise.internal.binning;

import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.internal.dsp.MillidecadeBands;
import io.orcaclip.noise.internal.dsp.OctaveBands;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Passband;
import java.util.List;
import java.util.SortedSet;
import java.util.stream.IntStream;

/**
 * A survey's frequency axes. They follow its highest sample rate; lower rates get frames of the same length in time, so
 * that their FFT bins fall on the same frequencies.
 *
 * @param bands as asked for, but open-ended where they reach the Nyquist frequency
 */
public record FrequencyAxes(
        int sampleRate, int nfft, List<Passband> bands, List<Band> thirdOctaves, List<Band> millidecades) {
    /** A third of an octave must span this many FFT bins, or the window leaks too much of its power. */
    private static final int BINS_PER_BAND = 2;

    public static FrequencyAxes of(SurveySettings settings, SortedSet<Integer> rates, SurveyNotes notes) {
        int rate = rates.last();
        double nyquist = rate / 2.0;
        long perBin = (long) (settings.binSeconds() * rate + 1e-6);
        int nfft = settings.nfft() > 0 ? settings.nfft() : (int) Math.max(2, Math.min(rate, perBin));
        if (settings.needsWelch() || settings.has(Feature.ACI)) {
            requireFit(settings, rates, nfft, perBin);
        }
        double binWidth = (double) rate / nfft;
        if (settings.has(Feature.MILLIDECADE) && binWidth > 1) {
            notes.warn("FFT bins of " + Numbers.plain(binWidth)
                    + " Hz are wider than the narrowest millidecade bands, which need 1 Hz");
        }
        List<Band> thirds = OctaveBands.of(3, 1, nyquist).stream()
                .filter(band -> band.width() >= BINS_PER_BAND * binWidth)
                .toList();
        if (settings.has(Feature.THIRD_OCTAVES) && thirds.isEmpty()) {
            throw new IllegalArgumentException(
                    "frames of " + nfft + " samples resolve no third of an octave; raise --nfft");
        }
        List<Passband> bands = settings.bands().stream()
                .map(band -> fit(band, nyquist, notes))
                .distinct()
                .toList();
        return new FrequencyAxes(rate, nfft, bands, thirds, MillidecadeBands.upTo(nyquist));
    }

    private static void requireFit(SurveySettings settings, SortedSet<Integer> rates, int nfft, long perBin) {
        int frames = settings.has(Feature.ACI) ? 2 : 1;
        if (perBin < (long) frames * nfft) {
            throw new IllegalArgumentException("a bin has " + perBin + " samples, too few for "
                    + (frames == 1 ? "an FFT frame" : "aci's two FFT frames") + " of " + nfft
                    + "; lower --nfft or raise --binsize");
        }
        for (int rate : rates) {
            long scaled = (long) nfft * rate;
            if (scaled % rates.last() != 0 || scaled / rates.last() < 2) {
                throw new IllegalArgumentException("an FFT frame of " + nfft + " samples at " + rates.last()
                        + " Hz is no whole number of samples at " + rate + " Hz; use frames of a second (--nfft "
                        + rates.last() + "), or survey each rate by itself");
            }
        }
    }

    private static Passband fit(Passband band, double nyquist, SurveyNotes notes) {
        String limit = Numbers.plain(nyquist) + " Hz, the recordings' Nyquist frequency";
        if (band.low() >= nyquist) {
            throw new IllegalArgumentException("the band " + band + " lies above " + limit + "; choose a lower one");
        }
        if (band.high() > nyquist && Double.isFinite(band.high())) {
            notes.warn("the band " + band + " ends at " + limit);
        }
        return band.high() >= nyquist ? new Passband(band.low(), Double.POSITIVE_INFINITY) : band;
    }

    public int frameSize(int rate) {
        return (int) ((long) nfft * rate / sampleRate);
    }

    public int fftBins() {
        return nfft / 2 + 1;
    }

    public double hertz(int fftBin) {
        return (double) fftBin * sampleRate / nfft;
    }

    public double[] centres(Feature spectrum) {
        return switch (spectrum) {
            case THIRD_OCTAVES ->
                thirdOctaves.stream().mapToDouble(Band::centre).toArray();
            case MILLIDECADE -> millidecades.stream().mapToDouble(Band::centre).toArray();
            default -> IntStream.range(0, fftBins()).mapToDouble(this::hertz).toArray();
        };
    }

    /** Returns whether audio at this rate holds all of a band. An open-ended band takes what there is. */
    public static boolean holds(int rate, Passband band) {
        return band.low() < rate / 2.0 && (band.high() <= rate / 2.0 || Double.isInfinite(band.high()));
    }
}
