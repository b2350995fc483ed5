package io.orcaclip.noise.internal.query;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.internal.units.EpochMicros;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The dates from {@code first} to {@code last}, both included. */
record DateRange(LocalDate first, LocalDate last) {
    private static final int RUNS_TO_SPELL = 6;

    /** Returns the dates that a window touches on a clock. */
    static DateRange of(Window window, ZoneId clock) {
        return new DateRange(
                LocalDate.ofInstant(EpochMicros.instant(EpochMicros.of(window.start())), clock),
                LocalDate.ofInstant(
                        EpochMicros.instant(EpochMicros.of(window.end().minusNanos(1))), clock));
    }

    /** Spells dates, which are in order, as runs: {@code 2025-09-01 to 2025-09-05, 2025-09-07}. */
    static String spell(List<LocalDate> dates) {
        var runs = new ArrayList<String>();
        for (int from = 0, to = 1; to <= dates.size(); to++) {
            if (to == dates.size() || !dates.get(to).equals(dates.get(to - 1).plusDays(1))) {
                runs.add(dates.get(from) + (to - from > 1 ? " to " + dates.get(to - 1) : ""));
                from = to;
            }
        }
        if (runs.size() > RUNS_TO_SPELL) {
            runs.subList(RUNS_TO_SPELL - 2, runs.size() - 1).clear();
            runs.add(runs.size() - 1, "...");
        }
        return String.join(", ", runs);
    }

    boolean contains(LocalDate day) {
        return !day.isBefore(first) && !day.isAfter(last);
    }

    Stream<LocalDate> stream() {
        return first.datesUntil(last.plusDays(1));
    }
}
