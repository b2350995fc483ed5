package io.orcaclip.scoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.orcaclip.cli.Csv;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Scores each detector on each label by events, and lists its misses and false alarms as manifests. */
final class EventScoring {
    static final List<String> FILES = List.of("events.tsv", "misses.csv", "false-alarms.csv");
    private static final String MANIFEST_HEADER = "feedSlug,start,end,text,label,confidence,submission\n";

    private final Truth truth;
    private final double slack;
    private final double threshold;
    private final Warnings warnings;
    /** For each feed of a period, the seconds that have audio. A set has audio in all of its windows. */
    private final Map<String, BitSet> recorded = new HashMap<>();

    private final MetricTable table = new MetricTable(
            "submission",
            "label",
            "events",
            "found",
            "false_alarms",
            "precision",
            "recall",
            "average_precision",
            "false_alarms_per_hour");
    private final StringBuilder misses = new StringBuilder(MANIFEST_HEADER);
    private final StringBuilder falseAlarms = new StringBuilder(MANIFEST_HEADER);

    EventScoring(Truth truth, double slack, @Nullable Double threshold, Warnings warnings) {
        this.truth = truth;
        this.slack = slack;
        this.threshold = threshold == null ? EventMatch.MISSED : threshold;
        this.warnings = warnings;
    }

    Results score(Map<String, List<Mark>> submissions, RecordedSeconds audio) {
        double hours = (truth.isSet() ? new MarkIndex(truth.marks()).seconds() : findAudio(audio)) / 3600;
        List<String> labels = truth.labels();
        submissions.forEach((name, detections) -> {
            truth.check(name, detections, warnings);
            for (String label : labels) {
                add(name, label, match(label, detections), hours);
            }
        });
        ObjectNode json = truth.describe().put("hours", hours);
        table.addTo(json.putArray("metrics"));
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(FILES.get(0), table.tsv(truth.period()));
        files.put(FILES.get(1), misses.toString().getBytes(UTF_8));
        files.put(FILES.get(2), falseAlarms.toString().getBytes(UTF_8));
        return new Results(
                truth.heading() + " (" + Reports.decimals(hours) + " h of audio)\n" + table.terminal(),
                "",
                json,
                files);
    }

    /** Returns the seconds that have audio, on all feeds. */
    private double findAudio(RecordedSeconds audio) {
        new TreeSet<>(truth.marks().stream().map(Mark::feed).toList())
                .forEach(feed -> recorded.put(feed, audio.of(feed)));
        long seconds = recorded.values().stream().mapToLong(BitSet::cardinality).sum();
        if (seconds == 0) {
            throw audio.noneOf(recorded.keySet());
        }
        List<String> lost = truth.marks().stream()
                .filter(mark -> !hasAudio(mark))
                .map(mark -> "line " + mark.time().line())
                .toList();
        warnings.about(truth.file(), "row", "mostly without audio", lost, "They are left out");
        return (double) seconds;
    }

    private boolean hasAudio(Mark mark) {
        int first = (int) mark.time().start();
        int end = Math.max(first + 1, (int) Math.ceil(mark.time().end()));
        return 2
                        * recorded.getOrDefault(mark.feed(), new BitSet())
                                .get(first, end)
                                .cardinality()
                >= end - first;
    }

    /** A detection without a label counts for every label, as a detector of one class writes none. */
    private EventMatch match(String label, List<Mark> all) {
        boolean isAny = label.equals(Truth.ANY_LABEL);
        List<Mark> detections = all.stream()
                .filter(mark -> mark.labels().isEmpty() || (isAny ? truth.isEvent(mark) : mark.has(label)))
                .toList();
        List<Mark> events = truth.marks().stream()
                .filter(mark -> isAny ? mark.labels().isEmpty() : mark.has(label))
                .toList();
        if (truth.isSet()) {
            List<Mark> others = truth.marks().stream()
                    .filter(mark -> !mark.labels().isEmpty() && !mark.has(label))
                    .toList();
            return EventMatch.inSet(events, others, detections);
        }
        List<Mark> notFalse = truth.marks().stream()
                .filter(mark -> mark.labels().isEmpty() || mark.has(label))
                .toList();
        return EventMatch.inPeriod(
                events.stream().filter(this::hasAudio).toList(), notFalse, detections, slack, this::hasAudio);
    }

    private void add(String submission, String label, EventMatch match, double hours) {
        List<Mark> missed = match.events().stream()
                .filter(event -> event.confidence() <= threshold)
                .toList();
        List<Mark> alarms = match.falseAlarms().stream()
                .filter(alarm -> alarm.confidence() > threshold)
                .sorted(Comparator.comparingDouble(Mark::confidence).reversed())
                .toList();
        int events = match.events().size();
        int found = events - missed.size();
        table.add(
                submission,
                label,
                events,
                found,
                alarms.size(),
                Curve.ratio(found, found + alarms.size()),
                Curve.ratio(found, events),
                match.averagePrecision(),
                alarms.size() / hours);
        missed.forEach(mark -> misses.append(row(mark, label, submission)));
        alarms.forEach(mark -> falseAlarms.append(row(mark, label, submission)));
    }

    private String row(Mark mark, String label, String submission) {
        String confidence = mark.confidence() == EventMatch.MISSED
                ? ""
                : BigDecimal.valueOf(mark.confidence()).stripTrailingZeros().toPlainString();
        boolean isAny = label.equals(Truth.ANY_LABEL);
        return Csv.row(List.of(
                mark.feed(),
                time(mark.time().start()),
                time(mark.time().end()),
                isAny ? "An event" : "",
                isAny ? "" : label,
                confidence,
                submission));
    }

    private String time(double seconds) {
        Instant time = truth.period().start().plusNanos(1000 * Math.round(seconds * 1e6));
        return Csv.time(time);
    }
}
