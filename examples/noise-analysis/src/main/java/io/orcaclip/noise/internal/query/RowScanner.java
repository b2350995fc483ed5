package io.orcaclip.noise.internal.query;

import io.orcaclip.cli.Background;
import io.orcaclip.hls.Window;
import io.orcaclip.noise.internal.archive.HourFileName;
import io.orcaclip.noise.internal.units.EpochMicros;
import io.orcaclip.noise.internal.units.EpochMicros.Span;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Walks through a window's rows in order, a day or less at a time, and opens no file outside it. */
final class RowScanner {
    /** Takes the next rows, which come from the folder of {@code day}. */
    interface Visitor {
        void visit(LocalDate day, RowBuffer rows) throws IOException;
    }

    private record Reading(LocalDate day, Future<RowBuffer> rows) {}

    /** Days being read while one is visited. */
    private static final int AHEAD = 2;

    private final FeedTable table;
    private final DayReader reader;
    private final Window window;
    private final Queue<Reading> readings = new ArrayDeque<>();
    private final Set<LocalDate> found = new HashSet<>();
    private long last = Long.MIN_VALUE;

    RowScanner(FeedTable table, List<String> formulas, Window window) {
        this.table = table;
        var wanted = new Span(
                EpochMicros.of(window.start().plusNanos(999)),
                EpochMicros.of(window.end().plusNanos(999)));
        this.reader = new DayReader(table, formulas, wanted);
        this.window = window;
    }

    /** Visits every row, fails if there are none, and tells {@code notices} which days have none. */
    void require(Visitor visitor, Consumer<String> notices) throws IOException {
        run(visitor);
        if (found.isEmpty()) {
            throw FeedTable.nothingIn(table.partitions(), window);
        }
        var clock = table.format().clock();
        List<LocalDate> missing = DateRange.of(window, clock).stream()
                .filter(day -> !found.contains(day))
                .toList();
        if (!missing.isEmpty()) {
            notices.accept(table.partitions().hydrophone() + " has no rows on " + DateRange.spell(missing)
                    + (table.format().isOrcasound() ? " (" + clock + ")" : "") + "; the other days are used");
        }
    }

    /** Visits every row. */
    void run(Visitor visitor) throws IOException {
        var days = DateRange.of(window, table.format().clock());
        ExecutorService pool = Background.pool("orcaclip-query", AHEAD);
        try {
            for (LocalDate day : table.partitions().days(days.first(), days.last())) {
                for (List<String> keys :
                        batches(FeedTable.within(window, table.partitions().files(day)))) {
                    readings.add(new Reading(day, pool.submit(() -> reader.read(day, keys))));
                    visitAllBut(AHEAD, visitor);
                }
            }
            visitAllBut(0, visitor);
        } finally {
            pool.shutdownNow();
        }
    }

    /** Whole spectra are read by the hour to bound memory, unless files may overlap and must be seen together. */
    private List<List<String>> batches(List<String> keys) {
        if (keys.isEmpty()) {
            return List.of();
        }
        boolean hourly = reader.formulas().size() > 1
                && keys.stream()
                                .flatMap(key -> HourFileName.of(key).stream())
                                .map(HourFileName::hour)
                                .distinct()
                                .count()
                        == keys.size();
        return hourly ? keys.stream().map(List::of).toList() : List.of(keys);
    }

    private void visitAllBut(int count, Visitor visitor) throws IOException {
        while (readings.size() > count) {
            Reading reading = readings.remove();
            RowBuffer rows = after(Background.await(reading.rows()));
            if (rows.size() > 0) {
                found.add(reading.day());
                last = rows.time(rows.size() - 1);
                visitor.visit(reading.day(), rows);
            }
        }
    }

    /** A file can run past midnight. Drops the rows that the next day repeats. Over an hour of them means a misplaced file. */
    private RowBuffer after(RowBuffer rows) {
        if (rows.size() == 0 || rows.time(0) > last) {
            return rows;
        }
        if (last - rows.time(0) > EpochMicros.HOUR) {
            throw new IllegalArgumentException("rows up to " + EpochMicros.instant(last)
                    + " lie in an earlier day's folder under "
                    + table.partitions().source().locate(table.partitions().folder())
                    + "; move each file to the folder of its date");
        }
        var later = new RowBuffer(rows.width());

        rows.forEach((time, values) -> {
            if (time > last) {
                later.add(time, values);
            }
        });
        return later;
    }
}
