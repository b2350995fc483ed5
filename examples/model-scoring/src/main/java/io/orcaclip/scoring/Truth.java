package io.orcaclip.scoring;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.orcaclip.hls.Window;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The labels to score against, by feed and time.
 *
 * @param split that of a set, in which only the rows' own time is judged; null if the period is labelled throughout
 * @param wanted the labels to score; if empty, all but {@code background}
 */
record Truth(Path file, @Nullable String split, Window period, List<Mark> marks, List<String> wanted) {
    /** Stands for the events of a table that has no labels. */
    static final String ANY_LABEL = "(any)";

    boolean isSet() {
        return split != null;
    }

    /** Returns the labels that are scored. */
    List<String> labels() {
        Set<String> labels = labelsIn(marks);
        if (labels.isEmpty()) {
            return List.of(ANY_LABEL);
        }
        labels.removeIf(label -> !FeedTables.counts(label, wanted));
        labels.addAll(wanted);
        return List.copyOf(labels);
    }

    boolean isEvent(Mark mark) {
        return FeedTables.counts(mark, wanted);
    }

    /** Warns of detections that nothing here can judge, and refuses them if that is all of them. */
    void check(String submission, List<Mark> detections, Warnings warnings) {
        Path name = Path.of(submission);
        var feeds = new TreeSet<>(detections.stream().map(Mark::feed).toList());
        var tested = new TreeSet<>(marks.stream().map(Mark::feed).toList());
        if (!feeds.isEmpty() && Collections.disjoint(feeds, tested)) {
            throw new IllegalArgumentException(
                    submission + " has " + Warnings.examples(feeds) + ", and the labels have "
                            + Warnings.examples(tested) + "; check the file, and the spelling of the feeds");
        }
        feeds.removeAll(tested);
        warnings.about(name, "feed", "without labels", List.copyOf(feeds), "They are not scored");
        Set<String> theirs = labelsIn(detections);
        theirs.removeIf(label -> !FeedTables.counts(label, wanted));
        labels().forEach(theirs::remove);
        if (!labels().contains(ANY_LABEL)) {
            warnings.about(name, "label", "that the truth lacks", List.copyOf(theirs), "To score one, give --label");
        }
    }

    private static Set<String> labelsIn(List<Mark> marks) {
        Set<String> labels = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        marks.forEach(mark -> labels.addAll(mark.labels()));
        return labels;
    }

    /** Says in a line what was scored. */
    String heading() {
        return "Labels " + String.join(", ", labels()) + (isSet() ? ", in the split " + split + "," : "") + " from "
                + period;
    }

    ObjectNode describe() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        labels().forEach(json.putArray("labels")::add);
        return json.put("split", split)
                .put("start", period.start().toString())
                .put("end", period.end().toString());
    }
}
