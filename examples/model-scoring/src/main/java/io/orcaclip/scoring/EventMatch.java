package io.orcaclip.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One detector's detections of one label, matched with the true events.
 *
 * @param events each with the highest confidence that overlaps it, or {@link #MISSED}
 */
record EventMatch(List<Mark> events, List<Mark> falseAlarms) {
    static final double MISSED = Double.NEGATIVE_INFINITY;

    /**
     * In a period that is labelled throughout, a false alarm is a detection that overlaps no event. One that overlaps a
     * more confident false alarm is the same mistake. Each {@code slack} seconds by which a detection goes on without an
     * event count too, or a detector that is always on would be perfect.
     *
     * @param notFalse the events, and anything else on which a detection is no mistake
     */
    static EventMatch inPeriod(
            List<Mark> events, List<Mark> notFalse, List<Mark> detections, double slack, Predicate<Mark> hasAudio) {
        var truth = new MarkIndex(notFalse);
        List<Mark> mistakes = new ArrayList<>();
        for (Mark detection : detections) {
            List<Mark> hit = truth.overlapping(detection);
            if (hit.isEmpty()) {
                mistakes.add(detection);
            } else {
                addOverruns(detection, hit, slack, mistakes);
            }
        }
        return new EventMatch(
                found(events, detections),
                onceEach(mistakes.stream().filter(hasAudio).toList()));
    }

    /** In a set, only its windows are judged. A false alarm is one without the label that a detection mostly overlaps. */
    static EventMatch inSet(List<Mark> events, List<Mark> otherWindows, List<Mark> detections) {
        var index = new MarkIndex(detections);
        List<Mark> falseAlarms = otherWindows.stream()
                .map(window -> window.withConfidence(
                        highest(index.overlapping(window).stream().filter(window::mostlyOverlaps))))
                .filter(window -> window.confidence() != MISSED)
                .toList();
        return new EventMatch(found(events, detections), falseAlarms);
    }

    private static List<Mark> found(List<Mark> events, List<Mark> detections) {
        var index = new MarkIndex(detections);
        return events.stream()
                .map(event -> event.withConfidence(highest(index.overlapping(event).stream())))
                .toList();
    }

    private static double highest(Stream<Mark> detections) {
        return detections.mapToDouble(Mark::confidence).max().orElse(MISSED);
    }

    private static void addOverruns(Mark detection, List<Mark> hit, double slack, List<Mark> mistakes) {
        double from = detection.time().start();
        Mark end = detection.during(detection.time().end(), detection.time().end());
        for (Mark event : Stream.concat(hit.stream(), Stream.of(end)).toList()) {
            for (; from + slack <= event.time().start(); from += slack) {
                mistakes.add(detection.during(from, from + slack));
            }
            from = Math.max(from, event.time().end());
        }
    }

    private static List<Mark> onceEach(List<Mark> mistakes) {
        var index = new MarkIndex(mistakes);
        Set<Mark> repeats = new HashSet<>();
        List<Mark> counted = new ArrayList<>();
        Comparator<Mark> order = Comparator.comparingDouble(Mark::confidence)
                .reversed()
                .thenComparingDouble(mark -> mark.time().start());
        for (Mark mistake : mistakes.stream().sorted(order).toList()) {
            if (!repeats.contains(mistake)) {
                counted.add(mistake);
                repeats.addAll(index.overlapping(mistake));
            }
        }
        return counted;
    }

    /** The precision at each event that is found, in order of confidence, summed and divided by all the events. */
    double averagePrecision() {
        List<Mark> found =
                events.stream().filter(event -> event.confidence() != MISSED).toList();
        boolean[] isEvent = new boolean[found.size() + falseAlarms.size()];
        Arrays.fill(isEvent, 0, found.size(), true);
        double[] confidences = Stream.concat(found.stream(), falseAlarms.stream())
                .mapToDouble(Mark::confidence)
                .toArray();
        return Curve.ratio(new Curve(isEvent, confidences).averagePrecision() * found.size(), events.size());
    }
}
