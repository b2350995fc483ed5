package io.orcaclip.scoring;

import java.util.List;

/** A row of the labels or of the detections, as far as it lies in the period. */
record Mark(String feed, Interval time, List<String> labels) {
    /** The label that says that there is no event. */
    static final String BACKGROUND = "background";

    boolean has(String label) {
        return labels.stream().anyMatch(label::equalsIgnoreCase);
    }

    double confidence() {
        return time.confidence();
    }

    double seconds() {
        return time.end() - time.start();
    }

    /** Whether two marks of a feed share at least half of the shorter. */
    boolean mostlyOverlaps(Mark other) {
        double shared = Math.min(time.end(), other.time.end()) - Math.max(time.start(), other.time.start());
        return 2 * shared >= Math.min(seconds(), other.seconds()) - 1e-6;
    }

    Mark during(double start, double end) {
        return new Mark(feed, new Interval(start, end, confidence(), time.line()), labels);
    }

    Mark withConfidence(double confidence) {
        return new Mark(feed, new Interval(time.start(), time.end(), confidence, time.line()), labels);
    }
}
