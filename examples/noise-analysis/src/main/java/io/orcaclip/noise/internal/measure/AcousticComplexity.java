package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.binning.FrequencyAxes;
import io.orcaclip.noise.internal.dsp.Periodogram;
import io.orcaclip.noise.survey.Passband;
import java.util.Arrays;

/** The acoustic complexity index of one bin: for each frequency, how much its power changes from frame to frame, over its total. */
final class AcousticComplexity {
    private final FrequencyAxes frequencies;
    private final double[] change;
    private final double[] total;
    private final double[] frame;
    private double[] current;
    private double[] previous;
    private boolean hasPrevious;
    private boolean hasChange;
    private int filled;

    AcousticComplexity(FrequencyAxes frequencies) {
        this.frequencies = frequencies;
        change = new double[frequencies.fftBins()];
        total = new double[change.length];
        current = new double[change.length];
        previous = new double[change.length];
        frame = new double[frequencies.nfft()];
    }

    void startBin() {
        Arrays.fill(change, 0);
        Arrays.fill(total, 0);
        hasChange = false;
    }

    /** Frames are not compared across a gap. */
    void startStretch() {
        hasPrevious = false;
        filled = 0;
    }

    void add(Periodogram transform, double[] samples, int count) {
        for (int done = 0; done < count; ) {
            int length = Math.min(count - done, transform.size() - filled);
            System.arraycopy(samples, done, frame, filled, length);
            done += length;
            filled += length;
            if (filled == transform.size()) {
                filled = 0;
                addFrame(transform);
            }
        }
    }

    private void addFrame(Periodogram transform) {
        double[] powers = previous;
        previous = current;
        current = powers;
        Arrays.fill(powers, 0);
        transform.addTo(powers, frame, 0);
        for (int k = 0; k < powers.length; k++) {
            total[k] += powers[k];
            change[k] += hasPrevious ? Math.abs(powers[k] - previous[k]) : 0;
        }
        hasChange |= hasPrevious;
        hasPrevious = true;
    }

    /** Sums over the FFT bins in a band, both edges included. NaN without two frames in a row, or without a bin. */
    double in(Passband band) {
        double index = 0;
        int bins = 0;
        for (int k = 0; k < total.length; k++) {
            if (frequencies.hertz(k) >= band.low() && frequencies.hertz(k) <= band.high()) {
                index += total[k] == 0 ? 0 : change[k] / total[k];
                bins++;
            }
        }
        return hasChange && bins > 0 ? index : Double.NaN;
    }
}
