package io.orcaclip.training.labels;

import com.fasterxml.jackson.databind.JsonNode;
import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Feed;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The minutes that a model flagged and OrcaHello's moderators reviewed. The label is {@code southern_resident}, {@code
 * not_southern_resident} or {@code unsure}. {@link #since} and {@link #until} go by the corrected start.
 */
public final class OrcaHello extends ServiceSource<OrcaHello> {
    /** No stored time is further from the true one: an eleventh of the longest folder, and the clock offset. */
    private static final Duration LARGEST_ERROR = Duration.ofHours(5);
    /** Clips begin with a segment, so two that start less than half a segment apart are one. */
    private static final Duration SAME_MINUTE = Duration.ofSeconds(5);

    private boolean marks;

    /** A row of the service with its true start, or with the reason why it has none. */
    private record Placed(
            JsonNode json,
            @Nullable Minute minute,
            @Nullable IllegalArgumentException failure) {}

    OrcaHello() {
        super(OrcaHelloApi.API);
    }

    /** Gives the seconds that the model marked, in place of whole minutes. No person has checked them one by one. */
    public OrcaHello marks() {
        marks = true;
        return this;
    }

    @Override
    public LabelList read(Clipper clipper) throws IOException, InterruptedException {
        var list = new LabelList(Minute.columns(marks));
        List<JsonNode> all = new ArrayList<>();
        if (files.isEmpty()) {
            Instant from = since == null ? Instant.EPOCH : since.minus(LARGEST_ERROR);
            all.addAll(
                    OrcaHelloApi.fetch(client("detections"), from, untilOrNow().plus(LARGEST_ERROR)));
        }
        for (Path file : files)
            all.addAll(SavedJson.read(file, "detections", json -> json.has("reviewed") && json.has("found")));
        list.warnOfAbsent("detection", "feed", feeds.stream().map(Feed::slug), Fields.slugs(all, OrcaHello::feed));

        List<JsonNode> selected = new ArrayList<>();
        // Files saved at different times may hold a row both before and after its review.
        all.sort(Comparator.comparing(json -> !isReviewed(json)));
        for (JsonNode json : SavedJson.distinct(all)) {
            if (!mayBeWanted(json)) list.leaveOut(LabelList.FILTERED);
            else if (!isReviewed(json)) list.leaveOut("not reviewed");
            else selected.add(json);
        }
        ArchiveClock clock = clock(clipper, true);
        var moderators = new Moderators(all);
        List<Minute> minutes = new ArrayList<>();
        for (Placed placed : clock.map(selected, json -> place(json, clock, moderators))) {
            if (placed.failure != null) list.fail("detection " + Fields.text(placed.json, "id"), placed.failure);
            else if (placed.minute != null && wants(placed.minute.start)) minutes.add(placed.minute);
            else list.leaveOut(LabelList.FILTERED);
        }
        for (Minute minute : merged(minutes, list)) {
            var rows = marks ? minute.markRows() : List.of(minute.row());
            if (rows.isEmpty()) list.leaveOut("without marks");
            rows.forEach(row -> list.add("the minute at " + minute.start, row));
        }
        clock.warn(list);
        return list;
    }

    @Override
    OrcaHello self() {
        return this;
    }

    private static boolean isReviewed(JsonNode json) {
        return Fields.text(json, "reviewed").equalsIgnoreCase("true");
    }

    private boolean mayBeWanted(JsonNode json) {
        try {
            Instant stored = Fields.time(json, "timestamp");
            return (since == null || stored.plus(LARGEST_ERROR).isAfter(since))
                    && (until == null || stored.minus(LARGEST_ERROR).isBefore(until))
                    && wants(feed(json));
        } catch (IllegalArgumentException reportedWithItsRow) {
            return true;
        }
    }

    private Placed place(JsonNode json, ArchiveClock clock, Moderators moderators) {
        try {
            Feed feed = feed(json);
            var judged = new DetectorClock(clock).minute(feed, Fields.time(json, "timestamp"));
            return new Placed(json, new Minute(feed, judged, json, moderators, marks), null);
        } catch (IllegalArgumentException e) {
            return new Placed(json, null, e);
        }
    }

    private static Feed feed(JsonNode json) {
        String id = Fields.text(json.path("location"), "id");
        String name = id.isEmpty() ? Fields.text(json.path("location"), "name") : id;
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "" -> throw new IllegalArgumentException("it names no location");
            case "haro strait" -> Feed.named("orcasound_lab");
            case "beach camp at sunset bay" -> Feed.named("sunset_bay");
            default -> Feed.named(name);
        };
    }

    /** Two models write rows, so a minute can have been reviewed twice. */
    private static List<Minute> merged(List<Minute> minutes, LabelList list) {
        minutes.sort(Comparator.<Minute, String>comparing(minute -> minute.feed.slug())
                .thenComparing(minute -> minute.start));
        List<Minute> merged = new ArrayList<>();
        Minute last = null;
        for (Minute minute : minutes) {
            if (last != null && last.feed.equals(minute.feed) && minute.start.isBefore(last.start.plus(SAME_MINUTE))) {
                last.absorb(minute);
                list.leaveOut("merged into the same minute");
            } else {
                merged.add(minute);
                last = minute;
            }
        }
        merged.sort(Comparator.comparing(minute -> minute.start));
        return merged;
    }
}
