package io.orcaclip.noise.internal.query;

import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import io.orcaclip.noise.internal.archive.BroadbandColumn;
import io.orcaclip.noise.internal.archive.DayFolders;
import io.orcaclip.noise.internal.archive.DuckDb;
import io.orcaclip.noise.query.NoiseBand;
import io.orcaclip.noise.store.NoiseSource;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a query asks for, and the steps from files to the rows that answer it.
 *
 * @param quiet the period of a fixed ambient reference; null for the seven days up to each date
 */
public record RowSelection(
        Origin origin,
        Feed feed,
        NoiseBand band,
        @Nullable Duration step,
        ZoneId zone,
        boolean relative,
        @Nullable Window quiet,
        Consumer<String> notices) {

    /** The archive, and the time to read of it. */
    public record Origin(NoiseSource source, DuckDb duck, ZoneId orcasoundClock, Window window) {}

    public RowSelection withFeed(Feed other) {
        return new RowSelection(origin, other, band, step, zone, relative, quiet, notices);
    }

    public RowSelection withBand(NoiseBand other) {
        return new RowSelection(origin, feed, other, step, zone, relative, quiet, notices);
    }

    public RowSelection withStep(Duration other) {
        return new RowSelection(origin, feed, band, other, zone, relative, quiet, notices);
    }

    public RowSelection withZone(ZoneId other) {
        return new RowSelection(origin, feed, band, step, other, relative, quiet, notices);
    }

    public RowSelection aboveAmbient(@Nullable Window period) {
        return new RowSelection(origin, feed, band, step, zone, true, period, notices);
    }

    public RowSelection withNotices(Consumer<String> other) {
        return new RowSelection(origin, feed, band, step, zone, relative, quiet, other);
    }

    public FeedTable open(String table) throws IOException {
        var folders = new DayFolders(origin.source, table, feed.slug());
        return FeedTable.open(folders, origin.duck, origin.window, origin.orcasoundClock);
    }

    /** Opens the table that the band's level comes from. */
    public FeedTable levelTable() throws IOException {
        return open(BroadbandColumn.holding(band).isPresent() ? DayFolders.BROADBAND : DayFolders.PSD);
    }

    /** Returns the time that each row of a result stands for. */
    public Duration rowLength(FeedTable table) {
        return step == null ? table.format().deltaT() : step;
    }

    public void readLevels(FeedTable table, Consumer<RowBuffer> action) throws IOException {
        String formula = new LevelSql(table.format()).level(band, notices);
        read(table, List.of(formula), relative ? new AmbientLevels(table, formula, this) : null, action);
    }

    public RankedLevels rankLevels(FeedTable table) throws IOException {
        var levels = new ArrayList<double[]>();
        readLevels(table, rows -> levels.add(rows.values()));
        return new RankedLevels(levels);
    }

    public void readSpectra(FeedTable table, Consumer<RowBuffer> action) throws IOException {
        List<String> densities = new LevelSql(table.format()).densities();
        if (densities.isEmpty()) {
            throw new IllegalArgumentException(table.sample() + " has no columns of bands");
        }
        read(table, densities, null, action);
    }

    private void read(
            FeedTable table, List<String> formulas, @Nullable AmbientLevels ambient, Consumer<RowBuffer> action)
            throws IOException {
        PowerMeans means = step == null
                ? null
                : new PowerMeans(new TimeGrid(step, zone).over(table.format().deltaT()), formulas.size());
        RowScanner.Visitor visitor = (day, rows) -> {
            if (ambient != null) {
                rows.subtract(ambient.on(day));
            }
            action.accept(means == null ? rows : means.add(rows));
        };
        new RowScanner(table, formulas, origin.window()).require(visitor, notices);
        if (means != null) {
            action.accept(means.finish());
        }
    }
}
