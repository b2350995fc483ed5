package io.orcaclip.noise.query;

import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import io.orcaclip.noise.store.Duck;
import io.orcaclip.noise.store.NoiseSource;
import io.orcaclip.noise.store.Partitions;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a {@link NoiseQuery} asks for, and the steps from files to the rows that answer it. */
record Selection(
        Origin origin,
        NoiseBand band,
        @Nullable Duration step,
        ZoneId zone,
        boolean relative,
        Consumer<String> notices) {

    /** The rows to start from. */
    record Origin(NoiseSource source, Duck duck, ZoneId orcasoundClock, Feed feed, Window window) {
        FeedTable open(String table) throws IOException {
            return FeedTable.open(new Partitions(source, table, feed.slug()), duck, window, orcasoundClock);
        }
    }

    /** Opens the table that the band's level comes from. */
    FeedTable levelTable() throws IOException {
        return origin.open(band.column().isPresent() ? Partitions.BROADBAND : Partitions.PSD);
    }

    /** Returns the time that each row of a result stands for. */
    Duration rowLength(FeedTable table) {
        return step == null ? table.format().deltaT() : step;
    }

    void readLevels(FeedTable table, Consumer<Rows> action) throws IOException {
        String formula = new Formulas(table.format()).level(band, notices);
        read(table, List.of(formula), relative ? new Ambient(table, band, formula, notices) : null, action);
    }

    void readSpectra(FeedTable table, Consumer<Rows> action) throws IOException {
        List<String> densities = new Formulas(table.format()).densities();
        if (densities.isEmpty()) {
            throw new IllegalArgumentException(table.sample() + " has no columns of bands");
        }
        read(table, densities, null, action);
    }

    private void read(FeedTable table, List<String> formulas, @Nullable Ambient ambient, Consumer<Rows> action)
            throws IOException {
        PowerMeans means = step == null
                ? null
                : new PowerMeans(new RoundTimes(step, zone).over(table.format().deltaT()), formulas.size());
        new Scan(table, formulas, origin.window())
                .require(
                        (day, stored) -> {
                            Rows rows = ambient == null ? stored : stored.less(ambient.on(day));
                            action.accept(means == null ? rows : means.add(rows));
                        },
                        notices);
        if (means != null) {
            action.accept(means.finish());
        }
    }
}
