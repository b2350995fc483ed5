package io.orcaclip.noise.internal.queryplot;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.internal.chart.Png;
import io.orcaclip.noise.internal.query.RowBuffer;
import io.orcaclip.noise.internal.query.TimeGrid;
import io.orcaclip.noise.internal.units.EpochMicros;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays rows side by side along a picture's time axis, with a column of NaN for each stretch without rows. */
final class PictureColumns {
    private static final List<Integer> ROUND_SECONDS =
            List.of(1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400);

    private static final long MOST_VALUES = 20_000_000;

    private final TimeGrid times;
    private final long end;
    private final double[] absent;
    private final List<Long> starts = new ArrayList<>();
    private final List<double[]> values = new ArrayList<>();
    private long reached;

    PictureColumns(Duration step, ZoneId zone, Window window, int height) {
        times = new TimeGrid(step, zone);
        reached = EpochMicros.of(window.start());
        end = EpochMicros.of(window.end());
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
                .filter(step -> step.compareTo(least) >= 0 && EpochMicros.of(step) % EpochMicros.of(rows) == 0)
                .findFirst()
                .orElse(Duration.ofDays(least.toDays() + 1));
    }

    void add(RowBuffer rows) {
        if ((long) (values.size() + rows.size()) * (absent.length + 8) > MOST_VALUES) {
            throw new IllegalArgumentException("that is too many values to draw; raise --delta-t, or leave it out");
        }
        for (int i = 0; i < rows.size(); i++) {
            skipTo(rows.time(i));
            starts.add(rows.time(i));
            values.add(rows.row(i));
            reached = times.around(rows.time(i)).end();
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
