package io.orcaclip.benchmarks;

import java.util.Locale;

/**
 * What one run cost.
 *
 * @param peakMegabytes the most resident memory of its largest process, in units of 10^6 bytes
 */
record Usage(double seconds, double cpuSeconds, double peakMegabytes) {
    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.2f s (CPU %.2f s, %.0f MB)", seconds, cpuSeconds, peakMegabytes);
    }
}
