package io.orcaclip.training.internal.plan;

import io.orcaclip.hls.Feed;
import io.orcaclip.training.SplitBy;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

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

    /** Returns the split of each row. The rows of all feeds must be in the order in which their extents start. */
    List<Split> of(List<PlannedRow> rows) {
        List<Split> splits = new ArrayList<>();
        LocalDate runDay = LocalDate.EPOCH;
        Instant runEnd = Instant.MIN;
        for (PlannedRow row : rows) {
            Instant start = row.extent().start();
            boolean runsOn = !start.isAfter(runEnd.plus(LONGEST_PAUSE))
                    && start.isBefore(midnight(runDay.plusDays(1)).plus(LONGEST_RUN_ON));
            if (!runsOn && !start.isBefore(runEnd)) runDay = day(row.request().start());
            if (row.extent().end().isAfter(runEnd)) runEnd = row.extent().end();
            splits.add(Objects.requireNonNullElse(
                    row.givenSplit(), of(row.request().feed(), runDay)));
        }
        return splits;
    }
}
