package io.orcaclip.training.labels;

import com.fasterxml.jackson.databind.JsonNode;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Feed;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * What listeners and detectors reported on Orcasound's site. A row is the audio around a report, labelled with its
 * category. {@link #since} and {@link #until} go by the report's {@code timestamp}.
 */
public final class Reports extends ServiceSource<Reports> {
    /** The column with a report's id. */
    public static final String ID_COLUMN = "detection_id";
    /** The reason for which {@link LabelList#leftOut()} counts reports that a moderator hid. */
    public static final String HIDDEN = "hidden";
    /** The reason for which {@link LabelList#leftOut()} counts reports that say nothing. */
    public static final String WITHOUT_TEXT = "without text";
    /** The audio that is kept on each side of a report by default. */
    public static final Duration MARGIN = Duration.ofSeconds(30);

    private final List<String> categories = new ArrayList<>();
    private Duration before = MARGIN;
    private Duration after = MARGIN;
    private boolean textsOnly;
    private boolean readsArchive = true;

    Reports() {
        super(Orcasite.API);
    }

    /** Keeps only these categories: whale, vessel or other. */
    public Reports categories(Collection<String> wanted) {
        wanted.forEach(name -> categories.add(name.strip()));
        return this;
    }

    /** The audio to keep before and after each report. */
    public Reports around(Duration before, Duration after) {
        checkMargins(before, after);
        this.before = before;
        this.after = after;
        return this;
    }

    /** For text-audio pairs: leaves out reports that have only a category, and adds no column {@code label}. */
    public Reports textsOnly() {
        textsOnly = true;
        return this;
    }

    /** Asks the archive nothing. A listener's time is then too early if the node had lost capture before it. */
    public Reports playerClock() {
        readsArchive = false;
        return this;
    }

    @Override
    public LabelList read(Clipper clipper) throws IOException, InterruptedException {
        var list = new LabelList(ID_COLUMN, "category", "source", LabelList.DOUBTFUL_TIME);
        List<Report> all = fetch(list).stream().map(Report::new).toList();
        list.warnOfAbsent(
                "detection", "category", categories.stream(), all.stream().map(Report::category));
        list.warnOfAbsent(
                "detection", "feed", feeds.stream().map(Feed::slug), Fields.slugs(all, r -> Fields.feed(r.json())));
        ArchiveClock clock = clock(clipper, readsArchive);
        for (Manifest.Row row : clock.map(select(all, list), report -> row(report, clock))) {
            list.add("detection " + row.columns().getOrDefault(ID_COLUMN, "without an id"), row);
        }
        clock.warn(list);
        return list;
    }

    @Override
    Reports self() {
        return this;
    }

    private List<JsonNode> fetch(LabelList list) throws IOException {
        if (files.isEmpty()) {
            return new Orcasite(client("detections"), list).detections(since, untilOrNow());
        }
        List<JsonNode> items = new ArrayList<>();
        for (Path file : files) {
            List<JsonNode> saved = SavedJson.read(file, "detections", Report::resembles);
            if (!saved.isEmpty() && saved.stream().noneMatch(json -> json.has("visible"))) {
                list.warn(
                        file
                                + " does not say which reports moderators hid, so none is left out for that. The API does say.");
            }
            items.addAll(saved);
        }
        return items;
    }

    private List<Report> select(List<Report> all, LabelList list) {
        // Exports that were joined may hold a report both before and after a moderator hid it.
        Set<String> hiddenIds = new HashSet<>();
        all.stream().filter(r -> r.isHidden() && !r.id().isEmpty()).forEach(r -> hiddenIds.add(r.id()));
        Set<String> seen = new HashSet<>();
        List<Report> selected = new ArrayList<>();
        for (Report report : all) {
            if (!report.id().isEmpty() && !seen.add(report.id())) continue;
            boolean hasText = !report.description().matches("[\\s\\p{Z}\\u200b\\u200e]*");
            if (!isWanted(report)) list.leaveOut(LabelList.FILTERED);
            else if (report.isHidden() || hiddenIds.contains(report.id())) list.leaveOut(HIDDEN);
            else if (!hasText && (textsOnly || report.category().isEmpty())) list.leaveOut(WITHOUT_TEXT);
            else selected.add(report);
        }
        return selected;
    }

    private boolean isWanted(Report report) {
        try {
            return (categories.isEmpty() || categories.stream().anyMatch(report.category()::equalsIgnoreCase))
                    && (feeds.isEmpty() || wants(Fields.feed(report.json())))
                    && ((since == null && until == null) || wants(report.timestamp()));
        } catch (IllegalArgumentException cannotTell) {
            // Kept, so that it is reported and not silently dropped.
            return true;
        }
    }

    private Manifest.Row row(Report report, ArchiveClock clock) {
        Map<String, String> columns = new LinkedHashMap<>();
        if (!textsOnly) columns.put(LabelList.LABEL, report.category().toLowerCase(Locale.ROOT));
        columns.put(ID_COLUMN, report.id());
        columns.put("category", report.category());
        columns.put("source", report.source());
        try {
            Report.Heard heard = report.heard(clock);
            if (heard.doubtful()) columns.put(LabelList.DOUBTFUL_TIME, "true");
            var request = ClipRequest.feed(Fields.feed(report.json()))
                    .from(heard.time().minus(before))
                    .to(heard.time().plus(after));
            return Manifest.Row.of(request, report.description(), columns);
        } catch (IllegalArgumentException e) {
            return Manifest.Row.unreadable(String.valueOf(e.getMessage()), report.description(), columns);
        }
    }
}
