package io.orcaclip.training.internal.plan;

import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import io.orcaclip.training.SplitBy;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives days, feeds and rows their splits. */
record Splitter(PlanSettings settings) {
    private static final ZoneId PACIFIC = ZoneId.of("America/Los_Angeles");

    /** A row that starts this soon after the rows before it carries on their encounter. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(60);
    /** After this much of the next day only shared audio ties rows together, so a month of minutes can be split. */
    private static final Duration LONGEST_RUN_ON = Duration.ofHours(3);

    static LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, PACIFIC);
    }

    static Instant midnight(LocalDate day) {
        return day.atStartOfDay(PACIFIC).toInstant();
    }

    Split of(Feed feed, LocalDate day) {
        List<Double> percentages = settings.percentages();
        double total = percentages.get(0) + percentages.get(1) + percentages.get(2);
        double drawn = total
                * Seeded.fraction(settings.seed(), settings.splitBy() == SplitBy.DAY ? day.toString() : feed.slug());
        if (drawn < percentages.get(0)) return Split.TRAIN;
        return drawn < percentages.get(0) + percentages.get(1) ? Split.VALID : Split.TEST;
    }

    /**
     * Returns the day with which each row goes: its own, or that of the encounter that it carries on. The rows of all
     * feeds must be in the order in which their extents start.
     */
    static List<LocalDate> days(List<PlannedRow> rows) {
        List<LocalDate> days = new ArrayList<>();
        LocalDate runDay = LocalDate.EPOCH;
        Instant runEnd = Instant.MIN;
        for (PlannedRow row : rows) {
            Instant start = row.extent.start();
            boolean runsOn = !start.isAfter(runEnd.plus(LONGEST_PAUSE))
                    && start.isBefore(midnight(runDay.plusDays(1)).plus(LONGEST_RUN_ON));
            if (!runsOn && !start.isBefore(runEnd)) runDay = day(row.request.start());
            if (row.extent.end().isAfter(runEnd)) runEnd = row.extent.end();
            days.add(runDay);
        }
        return days;
    }

    /** Only a split column can cause this. Each row is compared with the one of its feed that ends last so far. */
    static void refuseSharedAudio(List<PlannedRow> rows, List<Split> splits) {
        Map<Feed, Integer> endsLast = new HashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            PlannedRow row = rows.get(i);
            int before = endsLast.getOrDefault(row.feed(), i);
            Window other = rows.get(before).extent;
            if (splits.get(before) != splits.get(i) && other.overlap(row.extent).isPresent()) {
                throw new IllegalArgumentException(
                        "Two splits would share audio: " + rows.get(before).name() + " ("
                                + splits.get(before) + ") and " + row.name() + " (" + splits.get(i) + ") overlap on "
                                + row.feed() + " from " + row.extent.start()
                                + ". Give both the same split, or remove the split column.");
            }
            if (!other.end().isAfter(row.extent.end())) endsLast.put(row.feed(), i);
        }
    }
}
