package io.orcaclip.noise.query;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.chart.Png;
import io.orcaclip.noise.store.Micros;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays rows side by side along a picture's time axis, with a column of NaN for each stretch without rows. */
final class Columns {
    private static final List<Integer> ROUND_SECONDS =
            List.of(1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400);

    private static final long MOST_VALUES = 20_000_000;

    private final RoundTimes times;
    private final long end;
    private final double[] absent;
    private final List<Long> starts = new ArrayList<>();
    private final List<double[]> values = new ArrayList<>();
    private long reached;

    Columns(Duration step, ZoneId zone, Window window, int height) {
        times = new RoundTimes(step, zone);
        reached = Micros.of(window.start());
        end = Micros.of(window.end());
        absent = new double[height];
        Arrays.fill(absent, Double.NaN);
    }

    /** Returns the shortest round multiple of {@code rows} that gives a window no more columns than a picture has pixels. */
    static Duration stepFor(Duration window, Duration rows) {
        Duration least = window.dividedBy(Png.WIDTH);
        if (rows.compareTo(least) >= 0) {
            return rows;
        }
        return ROUND_SECONDS.stream()
                .map(seconds -> Duration.ofSeconds(seconds))
                .filter(step -> step.compareTo(least) >= 0 && Micros.of(step) % Micros.of(rows) == 0)
                .findFirst()
                .orElse(Duration.ofDays(least.toDays() + 1));
    }

    void add(Rows rows) {
        if ((long) (values.size() + rows.size()) * (absent.length + 8) > MOST_VALUES) {
            throw new IllegalArgumentException("that is too many values to draw; raise --delta-t, or leave it out");
        }
        for (int i = 0; i < rows.size(); i++) {
            int row = i;
            skipTo(rows.time(row));
            double[] column = new double[absent.length];
            Arrays.setAll(column, band -> rows.value(row, band));
            starts.add(rows.time(row));
            values.add(column);
            reached = times.around(rows.time(row)).end();
        }
    }

    /** Returns the columns' edges in milliseconds since the epoch. Call it after the last rows. */
    double[] edges() {
        skipTo(end);
        double[] edges = new double[starts.size() + 1];
        Arrays.setAll(edges, i -> (i < starts.size() ? starts.get(i) : reached) / 1000.0);
        return edges;
    }

    double[][] values() {
        skipTo(end);
        return values.toArray(double[][]::new);
    }

    private void skipTo(long time) {
        if (time > reached) {
            starts.add(reached);
            values.add(absent);
            reached = time;
        }
    }
}
