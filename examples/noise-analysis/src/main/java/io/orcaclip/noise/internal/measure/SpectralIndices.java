package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.binning.FrequencyAxes;
import io.orcaclip.noise.internal.dsp.Periodogram;
import io.orcaclip.noise.internal.units.Decibels;
import io.orcaclip.noise.survey.Passband;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The soundscape indices that come from one bin's spectrogram. All but {@code aci} leave out the FFT bins of a DC offset. */
final class SpectralIndices {
    private final FrequencyAxes frequencies;
    private final double nyquist;
    private final double[] power;
    private final double[] amplitude;
    private final double[] loudest;
    private final double[] change;
    private final double[] previous;
    private boolean hasPrevious;
    private boolean hasChange;

    SpectralIndices(FrequencyAxes frequencies, double nyquist) {
        this.frequencies = frequencies;
        this.nyquist = nyquist;
        power = new double[frequencies.fftBins()];
        amplitude = new double[power.length];
        loudest = new double[power.length];
        change = new double[power.length];
        previous = new double[power.length];
    }

    /** Frames are not compared across a gap. */
    void startStretch() {
        hasPrevious = false;
    }

    void addFrame(double[] density) {
        for (int k = 0; k < density.length; k++) {
            power[k] += density[k];
            amplitude[k] += Math.sqrt(density[k]);
            loudest[k] = Math.max(loudest[k], density[k]);
            change[k] += hasPrevious ? Math.abs(density[k] - previous[k]) : 0;
            previous[k] = density[k];
        }
        hasChange |= hasPrevious;
        hasPrevious = true;
    }

    /**
     * For each frequency, how much its power changes from frame to frame, over its total; summed over the band, both edges
     * included. Pieretti, Farina and Morri, "A new methodology to infer the singing activity of an avian community: the Acoustic Complexity Index", 2011.
     */
    double complexity(Passband band) {
        int[] bins = IntStream.range(0, power.length)
                .filter(k -> frequencies.hertz(k) >= band.low() && frequencies.hertz(k) <= band.high())
                .toArray();
        return hasChange && bins.length > 0
                ? Arrays.stream(bins)
                        .mapToDouble(k -> power[k] == 0 ? 0 : change[k] / power[k])
                        .sum()
                : Double.NaN;
    }

    /**
     * The area between the mean spectrum in dB and its lowest level, in dB times kHz. Boelman, Asner, Hart and Martin,
     * "Multi-trophic invasion resistance in Hawaii: bioacoustics, field surveys, and airborne remote sensing", 2007.
     */
    double bioacoustic(Passband band) {
        Passband range = band.equals(Passband.FULL) ? FrequencyAxes.BI_RANGE : band;
        var levels = bins(range.low(), range.high())
                .mapToDouble(k -> Decibels.fromPower(power[k]))
                .summaryStatistics();
        double area = (levels.getSum() - (double) levels.getCount() * levels.getMin()) * frequencies.hertz(1) / 1000;
        return Double.isFinite(area) ? area : Double.NaN;
    }

    /**
     * (biophony - anthrophony) / (biophony + anthrophony), each the power in its range as far as that lies in the band. Kasten, Gage,
     * Fox and Joo, "The remote environmental assessment laboratory's acoustic library", 2012.
     */
    double normalizedDifference(Passband band, Passband anthrophony, Passband biophony) {
        double human = powerIn(band, anthrophony);
        double living = powerIn(band, biophony);
        return (living - human) / (living + human);
    }

    private double powerIn(Passband band, Passband range) {
        return bins(Math.max(band.low(), range.low()), Math.min(band.high(), range.high()))
                .mapToDouble(k -> power[k])
                .reduce(Double::sum)
                .orElse(Double.NaN);
    }

    /**
     * The Shannon entropy of the mean amplitude spectrum, over its largest possible value. Sueur, Pavoine, Hamerlynck and
     * Duvail, "Rapid acoustic survey for biodiversity appraisal", 2008.
     */
    double entropy(Passband band) {
        var entropy = new Entropy();
        bins(band.low(), band.high()).forEach(k -> entropy.add(amplitude[k]));
        return entropy.normalized();
    }

    /** Returns an empty count of how occupied a band's parts are. Its threshold needs the loudest cell, so it takes a second pass. */
    BandOccupancy occupancy(Passband band) {
        boolean full = band.equals(Passband.FULL);
        double top = full ? FrequencyAxes.DIVERSITY_RANGE.high() : Math.min(band.high(), nyquist);
        double width = (top - band.low()) / BandOccupancy.PARTS;
        List<int[]> parts = IntStream.range(0, BandOccupancy.PARTS)
                .mapToObj(i -> bins(band.low() + i * width, band.low() + (i + 1) * width)
                        .toArray())
                .filter(part -> part.length > 0)
                .toList();
        return new BandOccupancy(
                parts,
                parts.stream()
                        .flatMapToInt(Arrays::stream)
                        .mapToDouble(k -> loudest[k])
                        .max()
                        .orElse(0));
    }

    /** Returns the FFT bins from {@code low} up to, but without, {@code high} or the Nyquist frequency. */
    private IntStream bins(double low, double high) {
        return IntStream.range(Periodogram.DC_BINS, power.length)
                .filter(k -> frequencies.hertz(k) >= low && frequencies.hertz(k) < Math.min(high, nyquist));
    }
}
