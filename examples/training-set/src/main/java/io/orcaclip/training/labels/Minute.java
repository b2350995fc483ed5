package io.orcaclip.training.labels;

import com.fasterxml.jackson.databind.JsonNode;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Feed;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** One minute that OrcaHello's moderators reviewed, once or more. */
final class Minute {
    private static final List<String> COLUMNS = List.of("orcahello_id", "found", "tags");
    private static final List<String> MARK_COLUMNS = List.of("marked_by", "confidence");

    /** A stretch that a model marked. */
    private record Mark(Instant start, Instant end, double confidence) {}

    final Feed feed;
    final Instant start;
    private final DetectorClock.Judged judged;
    private final Set<String> ids = new LinkedHashSet<>();
    private final Set<String> verdicts = new TreeSet<>();
    private final Set<String> comments = new LinkedHashSet<>();
    private final Set<String> tags = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final List<Mark> marks = new ArrayList<>();
    private Instant end;
    private boolean doubtful;

    /** Throws {@link IllegalArgumentException} if the verdict, or a mark that is wanted, cannot be read. */
    Minute(Feed feed, DetectorClock.Judged judged, JsonNode json, Moderators moderators, boolean withMarks) {
        this.feed = feed;
        this.judged = judged;
        this.start = judged.start();
        this.end = judged.endAt(DetectorClock.MINUTE);
        this.doubtful = judged.doubtful();
        ids.add(Fields.text(json, "id"));
        String found = Fields.text(json, "found").toLowerCase(Locale.ROOT).replace('\u2019', '\'');
        if (!Set.of("yes", "no", "don't know").contains(found)) {
            throw new IllegalArgumentException("its verdict, '" + found + "', is not yes, no or don't know");
        }
        verdicts.add(found);
        // A line that starts with "AI:" is a model's.
        parts(moderators.removeFrom(Fields.text(json, "comments")), "\\R")
                .filter(line -> !line.startsWith("AI:"))
                .forEach(comments::add);
        parts(moderators.removeFrom(Fields.text(json, "tags")), "[;,]").forEach(tags::add);
        if (withMarks) json.path("annotations").forEach(this::addMark);
    }

    static String[] columns(boolean withMarks) {
        return Stream.concat(COLUMNS.stream(), withMarks ? MARK_COLUMNS.stream() : Stream.empty())
                .toArray(String[]::new);
    }

    /** Takes in another review of the same minute. */
    void absorb(Minute other) {
        ids.addAll(other.ids);
        verdicts.addAll(other.verdicts);
        comments.addAll(other.comments);
        tags.addAll(other.tags);
        marks.addAll(other.marks);
        doubtful |= other.doubtful;
        if (Duration.between(end, other.end).toSeconds() > 0) end = other.end;
    }

    Manifest.Row row() {
        return row(start, end, Map.of());
    }

    /** A row for each mark. Marks that overlap become one, with the higher confidence. */
    List<Manifest.Row> markRows() {
        marks.sort(Comparator.comparing(Mark::start));
        List<Mark> joined = new ArrayList<>();
        for (Mark mark : marks) {
            int last = joined.size() - 1;
            if (last < 0 || !mark.start.isBefore(joined.get(last).end)) {
                joined.add(mark);
            } else {
                Mark first = joined.get(last);
                Instant end = mark.end.isAfter(first.end) ? mark.end : first.end;
                joined.set(last, new Mark(first.start, end, Math.max(first.confidence, mark.confidence)));
            }
        }
        return joined.stream()
                .map(mark -> row(
                        mark.start,
                        mark.end,
                        Map.of(
                                "marked_by",
                                "model",
                                "confidence",
                                Double.isNaN(mark.confidence) ? "" : Double.toString(mark.confidence))))
                .toList();
    }

    private void addMark(JsonNode json) {
        Duration from = Fields.seconds(json, "startTime");
        Duration to = Fields.seconds(json, "endTime");
        // Six segments can last a little over a minute, and a model's last window can reach past them.
        if (to.compareTo(from) <= 0 || to.compareTo(DetectorClock.MINUTE.plusSeconds(10)) > 0) {
            throw new IllegalArgumentException("its mark from " + json.get("startTime") + " to " + json.get("endTime")
                    + " s is no part of a minute");
        }
        marks.add(new Mark(
                judged.timeAt().apply(from),
                judged.endAt(to),
                json.path("confidence").asDouble(Double.NaN)));
    }

    private Manifest.Row row(Instant from, Instant to, Map<String, String> more) {
        Map<String, String> columns = new LinkedHashMap<>(more);
        boolean yes = verdicts.contains("yes");
        boolean no = verdicts.contains("no");
        columns.put(LabelList.LABEL, yes == no ? "unsure" : yes ? "southern_resident" : "not_southern_resident");
        columns.put("orcahello_id", String.join(";", ids));
        columns.put("found", String.join(";", verdicts));
        columns.put("tags", String.join(";", tags));
        if (doubtful) columns.put(LabelList.DOUBTFUL_TIME, "true");
        return Manifest.Row.of(ClipRequest.feed(feed).from(from).to(to), String.join("\n", comments), columns);
    }

    private static Stream<String> parts(String text, String separator) {
        return Stream.of(text.split(separator)).map(String::strip).filter(part -> !part.isEmpty());
    }
}
