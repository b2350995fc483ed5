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
import java.time.LocalDate;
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
        NoiseBand band,
        @Nullable Duration step,
        ZoneId zone,
        boolean relative,
        @Nullable Window quiet,
        Consumer<String> notices) {

    /** The level that is subtracted from the rows of each date. */
    private interface AmbientReference {
        double on(LocalDate date) throws IOException;
    }

    /** The rows to start from. */
    public record Origin(NoiseSource source, DuckDb duck, ZoneId orcasoundClock, Feed feed, Window window) {
        public FeedTable open(String table) throws IOException {
            return FeedTable.open(new DayFolders(source, table, feed.slug()), duck, window, orcasoundClock);
        }
    }

    public RowSelection withFeed(Feed other) {
        return new RowSelection(
                new Origin(origin.source, origin.duck, origin.orcasoundClock, other, origin.window),
                band,
                step,
                zone,
                relative,
                quiet,
                notices);
    }

    public RowSelection withBand(NoiseBand other) {
        return new RowSelection(origin, other, step, zone, relative, quiet, notices);
    }

    public RowSelection withStep(Duration other) {
        return new RowSelection(origin, band, other, zone, relative, quiet, notices);
    }

    public RowSelection withZone(ZoneId other) {
        return new RowSelection(origin, band, step, other, relative, quiet, notices);
    }

    public RowSelection aboveAmbient() {
        return new RowSelection(origin, band, step, zone, true, quiet, notices);
    }

    public RowSelection aboveAmbientOf(Window period) {
        return new RowSelection(origin, band, step, zone, true, period, notices);
    }

    public RowSelection withNotices(Consumer<String> other) {
        return new RowSelection(origin, band, step, zone, relative, quiet, other);
    }

    /** Opens the table that the band's level comes from. */
    public FeedTable levelTable() throws IOException {
        return origin.open(BroadbandColumn.holding(band).isPresent() ? DayFolders.BROADBAND : DayFolders.PSD);
    }

    /** Returns the time that each row of a result stands for. */
    public Duration rowLength(FeedTable table) {
        return step == null ? table.format().deltaT() : step;
    }

    public void readLevels(FeedTable table, Consumer<RowBuffer> action) throws IOException {
        String formula = new LevelSql(table.format()).level(band, notices);
        read(table, List.of(formula), reference(table, formula), action);
    }

    private @Nullable AmbientReference reference(FeedTable table, String formula) throws IOException {
        if (quiet != null) {
            double level = AmbientLevels.over(quiet, table, formula);
            return date -> level;
        }
        return relative ? new AmbientLevels(table, band, formula, notices)::on : null;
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
            FeedTable table, List<String> formulas, @Nullable AmbientReference ambient, Consumer<RowBuffer> action)
            throws IOException {
        PowerMeans means = step == null
                ? null
                : new PowerMeans(new TimeGrid(step, zone).over(table.format().deltaT()), formulas.size());
        new RowScanner(table, formulas, origin.window())
                .require(
                        (day, stored) -> {
                            RowBuffer rows = ambient == null ? stored : stored.less(ambient.on(day));
                            action.accept(means == null ? rows : means.add(rows));
                        },
                        notices);
        if (means != null) {
            action.accept(means.finish());
        }
    }
}
