package io.orcaclip.training.labels;

import com.fasterxml.jackson.databind.JsonNode;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Feed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The stretches that Orcasound's moderators named and tagged. A bout's name is the text, and its category the label.
 * {@link #since} and {@link #until} go by its {@code startTime}.
 */
public final class Bouts extends ServiceSource<Bouts> {
    /** The GraphQL fields that are read here. */
    static final String FIELDS = "id name category startTime endTime feed { slug nodeName } tags { name slug }";

    private static final String ID_COLUMN = "bout_id";

    private boolean readsArchive = true;

    Bouts() {
        super(Orcasite.API);
    }

    /** Asks the archive nothing. A time is then too early if the node had lost capture before it. */
    public Bouts playerClock() {
        readsArchive = false;
        return this;
    }

    @Override
    public LabelList read(Clipper clipper) throws IOException, InterruptedException {
        var list = new LabelList(ID_COLUMN, "tags");
        List<JsonNode> all = new ArrayList<>();
        if (files.isEmpty()) all.addAll(new Orcasite(client("bouts"), list).bouts(since, untilOrNow()));
        for (Path file : files) all.addAll(SavedJson.read(file, "bouts", json -> json.has("startTime")));
        list.warnOfAbsent("bout", "feed", feeds.stream().map(Feed::slug), Fields.slugs(all, Fields::feed));

        List<JsonNode> selected = new ArrayList<>();
        for (JsonNode bout : SavedJson.distinct(all)) {
            if (!isWanted(bout)) list.leaveOut(LabelList.FILTERED);
            else if (Fields.text(bout, "endTime").isEmpty()) list.leaveOut("without an end");
            else if (bout.path("feed").isNull() && !bout.hasNonNull("feedId")) list.leaveOut("without a feed");
            else selected.add(bout);
        }
        ArchiveClock clock = clock(clipper, readsArchive);
        for (Manifest.Row row : clock.map(selected, bout -> row(bout, clock))) {
            list.add("bout " + row.columns().getOrDefault(ID_COLUMN, "without an id"), row);
        }
        clock.warn(list);
        return list;
    }

    @Override
    Bouts self() {
        return this;
    }

    private boolean isWanted(JsonNode bout) {
        try {
            return wants(Fields.time(bout, "startTime")) && wants(Fields.feed(bout));
        } catch (IllegalArgumentException reportedWithItsRow) {
            return true;
        }
    }

    private static Manifest.Row row(JsonNode bout, ArchiveClock clock) {
        Map<String, String> columns = new LinkedHashMap<>();
        columns.put(LabelList.LABEL, Fields.text(bout, "category").toLowerCase(Locale.ROOT));
        columns.put(ID_COLUMN, Fields.text(bout, "id"));
        columns.put(
                "tags",
                bout.path("tags")
                        .valueStream()
                        .map(tag -> Fields.text(tag, tag.hasNonNull("name") ? "name" : "slug"))
                        .filter(name -> !name.isEmpty())
                        .distinct()
                        .collect(Collectors.joining(";")));
        try {
            Feed feed = Fields.feed(bout);
            ArchiveClock.Sounded start = clock.sounded(feed, Fields.time(bout, "startTime"));
            ArchiveClock.Sounded end = clock.sounded(feed, Fields.time(bout, "endTime"));
            if (Stream.of(start, end).anyMatch(time -> time.rolling() || time.rewritten())) {
                columns.put(LabelList.DOUBTFUL_TIME, "true");
            }
            var request = ClipRequest.feed(feed).from(start.time()).to(end.time());
            return Manifest.Row.of(request, Fields.text(bout, "name"), columns);
        } catch (IllegalArgumentException e) {
            return Manifest.Row.unreadable(String.valueOf(e.getMessage()), Fields.text(bout, "name"), columns);
        }
    }
}
