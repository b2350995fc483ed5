package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.units.Decibels;
import java.util.Arrays;
import java.util.List;

/**
 * For each part of a band, the share of a spectrogram's cells that are within 50 dB of the band's loudest. Villanueva-Rivera,
 * Pijanowski, Doucette and Pekin, "A primer of acoustic analysis for landscape ecologists", 2011.
 */
final class BandOccupancy {
    static final int PARTS = 10;

    private static final double THRESHOLD_DECIBELS = -50;

    private final List<int[]> parts;
    private final double threshold;

    /** Each part's share, times the number of frames, which neither index depends on. */
    private final double[] occupied;

    /** Takes the FFT bins of each part. */
    BandOccupancy(List<int[]> parts, double loudest) {
        this.parts = parts;
        threshold = loudest * Decibels.toPower(THRESHOLD_DECIBELS);
        occupied = new double[parts.size()];
    }

    void addFrame(double[] density) {
        for (int i = 0; i < occupied.length; i++) {
            int above = 0;
            for (int k : parts.get(i)) {
                above += density[k] > threshold ? 1 : 0;
            }
            occupied[i] += (double) above / parts.get(i).length;
        }
    }

    /** Returns the Shannon index of the shares. */
    double diversity() {
        var entropy = new Entropy();
        Arrays.stream(occupied).forEach(entropy::add);
        return entropy.nats();
    }

    /** Returns the Gini coefficient of the shares. */
    double evenness() {
        double differences = 0;
        for (double one : occupied) {
            for (double other : occupied) {
                differences += Math.abs(one - other);
            }
        }
        return differences / (2 * occupied.length * Arrays.stream(occupied).sum());
    }
}
