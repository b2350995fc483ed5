package io.orcaclip.scan.internal.picture;

import io.orcaclip.scan.internal.store.FeedHour;
import io.orcaclip.scan.internal.store.HourReader;
import io.orcaclip.scan.internal.store.Micros;
import io.orcaclip.scan.internal.store.ScanStore;
import io.orcaclip.scan.internal.store.Unheard;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** One feed's windows, summed up in cells of five minutes: a row of them for each UTC day that has any. */
final class DayGrid {
    static final int CELLS = 288;
    private static final long DAY = 24 * Micros.HOUR;
    private static final int MOST_CLASSES = 8;

    /** The windows that start in five minutes. */
    static final class Cell {
        int heard;
        int gap;
        int dead;
        /** For each of the classes that are shown. */
        final float[] highest;

        Cell(int classes) {
            highest = new float[classes];
            Arrays.fill(highest, Float.NEGATIVE_INFINITY);
        }

        int windows() {
            return heard + gap + dead;
        }
    }

    final NavigableMap<LocalDate, Cell[]> days = new TreeMap<>();
    /** The indexes of the classes that are shown: all, or of many those that reach the highest scores. */
    final int[] classes;

    DayGrid(ScanStore store, List<FeedHour> hours) throws IOException {
        classes = chooseClasses(store, hours);
        for (FeedHour hour : hours) {
            store.read(hour, this::add);
        }
    }

    private static int[] chooseClasses(ScanStore store, List<FeedHour> hours) throws IOException {
        var all = new Cell(store.settings().classes().size());
        for (FeedHour hour : all.highest.length > MOST_CLASSES ? hours : List.<FeedHour>of()) {
            store.read(hour, file -> {
                file.scores(row -> true, (scores, row) -> {
                    for (int i = 0; i < scores.length; i++) {
                        all.highest[i] = Math.max(all.highest[i], scores[i]);
                    }
                });
                return file;
            });
        }
        return IntStream.range(0, all.highest.length)
                .boxed()
                .sorted(Comparator.comparing(index -> -all.highest[index]))
                .limit(MOST_CLASSES)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private DayGrid add(HourReader hour) throws IOException {
        hour.unheard().forEach((start, reason) -> {
            Cell cell = cellAt(start);
            cell.gap += reason == Unheard.GAP ? 1 : 0;
            cell.dead += reason == Unheard.GAP ? 0 : 1;
        });
        hour.scores(row -> true, (scores, row) -> {
            Cell cell = cellAt(hour.starts()[row]);
            cell.heard++;
            for (int i = 0; i < classes.length; i++) {
                cell.highest[i] = Math.max(cell.highest[i], scores[classes[i]]);
            }
        });
        return this;
    }

    private Cell cellAt(long start) {
        Cell[] row = days.computeIfAbsent(
                LocalDate.ofEpochDay(Math.floorDiv(start, DAY)),
                day -> IntStream.range(0, CELLS)
                        .mapToObj(i -> new Cell(classes.length))
                        .toArray(Cell[]::new));
        return row[(int) (Math.floorMod(start, DAY) * CELLS / DAY)];
    }
}
