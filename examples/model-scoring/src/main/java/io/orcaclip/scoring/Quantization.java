package io.orcaclip.scoring;

import java.util.Arrays;
import java.util.List;

/** The rule that says which one-second windows an interval marks. */
enum Quantization {
    /** What Orcasound's scoring script does, and so what its published results follow. */
    ORCASOUND("an interval marks the seconds floor(start) to ceil(end) inclusive, as in Orcasound's published results"),
    /** What Orcasound's description of that script says. */
    OVERLAP("an interval marks second N if N..N+1 holds part of it");

    final String description;

    Quantization(String description) {
        this.description = description;
    }

    /** For each of a recording's windows, the highest confidence that marks it, or 0 if none does. */
    double[] windows(List<Interval> intervals, int count) {
        double[] windows = new double[count];
        Arrays.fill(windows, Double.NEGATIVE_INFINITY);
        for (Interval interval : intervals) {
            int stop = Math.min(count, stop(interval));
            for (int second = (int) interval.start(); second < stop; second++) {
                windows[second] = Math.max(windows[second], interval.confidence());
            }
        }
        for (int second = 0; second < count; second++) {
            if (windows[second] == Double.NEGATIVE_INFINITY) {
                windows[second] = 0;
            }
        }
        return windows;
    }

    /** The second after the last that is marked. */
    private int stop(Interval interval) {
        int ceiling = (int) Math.ceil(interval.end());
        return switch (this) {
            case ORCASOUND -> ceiling + 1;
            case OVERLAP -> interval.end() > interval.start() ? ceiling : 0;
        };
    }
}
