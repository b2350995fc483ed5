package io.orcaclip.worker.coverage;

import io.orcaclip.hls.Coverage;
import io.orcaclip.hls.Window;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** The part of a period that falls on one UTC day. */
record Day(LocalDate date, Coverage coverage) {
    static List<Day> split(Coverage whole) {
        var days = new ArrayList<Day>();
        Instant end = whole.period().end();
        for (Instant from = whole.period().start(); from.isBefore(end); ) {
            LocalDate date = LocalDate.ofInstant(from, ZoneOffset.UTC);
            Instant next = midnight(date.plusDays(1));
            days.add(new Day(date, whole.within(new Window(from, next.isBefore(end) ? next : end))));
            from = next;
        }
        return days;
    }

    Window midnightToMidnight() {
        return new Window(midnight(date), midnight(date.plusDays(1)));
    }

    private static Instant midnight(LocalDate date) {
        return date.atStartOfDay(ZoneOffset.UTC).toInstant();
    }
}
