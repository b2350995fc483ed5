package io.orcaclip.scan;

import java.io.Serializable;

/**
 * What became of the windows that a scan was asked for. Each is counted once.
 *
 * @param computed those that the model heard in this run
 * @param reused those that it had heard in an earlier run
 * @param gap those that lack audio. The next run looks for it again.
 * @param silent those in which the hydrophone was silent
 * @param hum those that hold little but mains hum
 */
public record ScanReport(long computed, long reused, long gap, long silent, long hum) implements Serializable {
    /** The report of no windows. */
    public static final ScanReport EMPTY = new ScanReport(0, 0, 0, 0, 0);

    /** Returns the windows that have results. */
    public long heard() {
        return computed + reused;
    }

    /** Returns all the windows. */
    public long total() {
        return heard() + gap + silent + hum;
    }

    /** Returns the sum of two reports. */
    public ScanReport plus(ScanReport other) {
        return new ScanReport(
                computed + other.computed,
                reused + other.reused,
                gap + other.gap,
                silent + other.silent,
                hum + other.hum);
    }
}
