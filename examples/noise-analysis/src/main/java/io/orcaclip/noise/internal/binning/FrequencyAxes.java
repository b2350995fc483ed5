package io.orcaclip.noise.internal.binning;

import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.internal.dsp.MillidecadeBands;
import io.orcaclip.noise.internal.dsp.OctaveBands;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.survey.Feature;
import io.orcaclip.noise.survey.Passband;
import io.orcaclip.noise.survey.SensitivityTable;
import java.util.List;
import java.util.SortedSet;
import java.util.stream.IntStream;

/**
 * A survey's frequency axes. They follow its highest sample rate; lower rates get frames of the same length in time, so
 * that their FFT bins fall on the same frequencies.
 *
 * @param bands as asked for, but open-ended where they reach the Nyquist frequency
 * @param range the frequencies of the spectra that are saved
 */
public record FrequencyAxes(
        int sampleRate,
        int nfft,
        List<Passband> bands,
        Passband range,
        List<Band> thirdOctaves,
        List<Band> millidecades) {
    /** What Boelman and others' bioacoustic index covers, where no band is asked for. */
    public static final Passband BI_RANGE = new Passband(2000, 8000);

    /** What Villanueva-Rivera and others' diversity and evenness cover, where no band is asked for. */
    public static final Passband DIVERSITY_RANGE = new Passband(0, 10_000);

    /** A third of an octave must span this many FFT bins, or the window leaks too much of its power. */
    private static final int BINS_PER_BAND = 2;

    public static FrequencyAxes of(
            SurveySettings settings, double binSeconds, SortedSet<Integer> rates, SurveyNotes notes) {
        int rate = rates.last();
        double nyquist = rate / 2.0;
        long perBin = (long) (binSeconds * rate + 1e-6);
        int nfft = settings.nfft() > 0 ? settings.nfft() : (int) Math.max(2, Math.min(rate, perBin));
        if (settings.needsWelch() || settings.needsSpectrogram()) {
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
        Passband range = settings.spectrumRange();
        var axes = new FrequencyAxes(
                rate, nfft, bands, range, within(range, thirds), within(range, MillidecadeBands.upTo(nyquist)));
        for (Feature spectrum : settings.spectra()) {
            if (axes.centres(spectrum).length == 0) {
                throw new IllegalArgumentException("no frequency of " + spectrum.code() + " lies in the range " + range
                        + "; the recordings reach " + Numbers.plain(nyquist) + " Hz");
            }
        }
        SensitivityTable table = settings.calibration().table();
        if (table != null && table.points().lastKey() < Math.min(1000, nyquist / 2)) {
            notes.warn("the calibration table ends at "
                    + Numbers.plain(table.points().lastKey()) + " Hz, far below the recordings' "
                    + Numbers.plain(nyquist) + " Hz; if it is in kHz, name its column frequency_khz");
        }
        warnOfShortRanges(settings, rates.first() / 2.0, notes);
        return axes;
    }

    private static List<Band> within(Passband range, List<Band> bands) {
        return bands.stream()
                .filter(band -> band.centre() >= range.low() && band.centre() <= range.high())
                .toList();
    }

    /** An index over part of its usual range cannot be compared with published values. */
    private static void warnOfShortRanges(SurveySettings settings, double nyquist, SurveyNotes notes) {
        for (Feature index : settings.features()) {
            double top = switch (index) {
                case NDSI ->
                    settings.ndsiBands().stream()
                            .mapToDouble(Passband::high)
                            .filter(Double::isFinite)
                            .max()
                            .orElse(0);
                case BI -> settings.bands().contains(Passband.FULL) ? BI_RANGE.high() : 0;
                case ADI, AEI -> settings.bands().contains(Passband.FULL) ? DIVERSITY_RANGE.high() : 0;
                default -> 0;
            };
            if (top > nyquist) {
                notes.warn(index.code() + " is defined up to " + Numbers.plain(top) + " Hz, but the recordings end at "
                        + Numbers.plain(nyquist) + " Hz; it covers what they hold. "
                        + (index == Feature.NDSI ? "--ndsi-bands" : "--bands") + " sets another range");
            }
        }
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

    public int fftBins() {
        return nfft / 2 + 1;
    }

    public double hertz(int fftBin) {
        return (double) fftBin * sampleRate / nfft;
    }

    /** Returns the numbers of the FFT bins whose frequencies lie in the range. */
    public IntStream savedFftBins() {
        return IntStream.range(0, fftBins()).filter(k -> hertz(k) >= range.low() && hertz(k) <= range.high());
    }

    public double[] centres(Feature spectrum) {
        return spectrum == Feature.PSD || spectrum == Feature.POWER_SPECTRUM
                ? savedFftBins().mapToDouble(this::hertz).toArray()
                : bandsOf(spectrum).stream().mapToDouble(Band::centre).toArray();
    }

    /** Returns the bands of a spectrum that is summed from FFT bins. */
    public List<Band> bandsOf(Feature spectrum) {
        return spectrum == Feature.MILLIDECADE ? millidecades : thirdOctaves;
    }

    /** Returns whether audio at this rate holds all of a band. An open-ended band takes what there is. */
    public static boolean holds(int rate, Passband band) {
        return band.low() < rate / 2.0 && (band.high() <= rate / 2.0 || Double.isInfinite(band.high()));
    }
}
