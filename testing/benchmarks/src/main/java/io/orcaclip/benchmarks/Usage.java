package io.orcaclip.benchmarks;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What one run cost. Megabytes are 10^6 bytes.
 *
 * @param peakMegabytes the most resident memory of its largest process
 * @param traffic null if it was not counted
 */
record Usage(
        double seconds,
        double cpuSeconds,
        double peakMegabytes,
        @Nullable Traffic traffic) {
    /**
     * What a run asked of the server.
     *
     * @param megabytes the bodies of the replies
     * @param serverCpuSeconds what serving them took from the same cores
     */
    record Traffic(int requests, double megabytes, double serverCpuSeconds) {}

    Usage(double seconds, double cpuSeconds, double peakMegabytes) {
        this(seconds, cpuSeconds, peakMegabytes, null);
    }

    Usage with(Traffic counted) {
        return new Usage(seconds, cpuSeconds, peakMegabytes, counted);
    }

    /** The cost of doing the same work so many times, one after the other. */
    Usage times(int n) {
        Traffic total = traffic == null
                ? null
                : new Traffic(n * traffic.requests, n * traffic.megabytes, n * traffic.serverCpuSeconds);
        return new Usage(n * seconds, n * cpuSeconds, peakMegabytes, total);
    }

    @Override
    public String toString() {
        String network = traffic == null
                ? ""
                : String.format(
                        Locale.ROOT,
                        "; %d requests for %.1f MB, server's CPU %.2f s",
                        traffic.requests,
                        traffic.megabytes,
                        traffic.serverCpuSeconds);
        return String.format(
                Locale.ROOT, "%.2f s (CPU %.2f s, %.0f MB%s)", seconds, cpuSeconds, peakMegabytes, network);
    }
}
