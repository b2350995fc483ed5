package io.orcaclip.noise.query;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.PlotStyle;
import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.internal.archive.DayFolders;
import io.orcaclip.noise.internal.query.FeedTable;
import io.orcaclip.noise.internal.query.PeriodGrouper;
import io.orcaclip.noise.internal.query.RowSelection;
import io.orcaclip.noise.internal.query.TimeGrid;
import io.orcaclip.noise.internal.units.EpochMicros;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * One feed's rows that start within a window. Immutable: the methods that return a query return a changed copy, and
 * nothing is read until one of the others asks for a result. Those throw {@link io.orcaclip.noise.NoRowsException} for an empty
 * window, and {@link io.orcaclip.noise.UnreadableFileException} for a damaged file.
 */
public final class NoiseQuery {
    private final RowSelection selection;

    NoiseQuery(RowSelection selection) {
        this.selection = selection;
    }

    /** Takes levels in this band instead of {@link NoiseBand#BROADBAND}. */
    public NoiseQuery band(NoiseBand band) {
        return new NoiseQuery(selection.withBand(band));
    }

    /** Averages rows in power over steps that start on round times. A step is a multiple of the archive's rows. */
    public NoiseQuery every(Duration step) {
        return new NoiseQuery(selection.withStep(step));
    }

    /** Sets the zone in which hours and days begin, and that pictures show. The default is UTC. */
    public NoiseQuery zone(ZoneId zone) {
        return new NoiseQuery(selection.withZone(zone));
    }

    /** Gives levels above the ambient reference: the band's 5th percentile over the seven days up to each date. */
    public NoiseQuery relative() {
        return new NoiseQuery(selection.aboveAmbient(selection.quiet()));
    }

    /** Gives levels above the band's 5th percentile over a fixed quiet period, which may lie outside the query's window. */
    public NoiseQuery relativeTo(Instant start, Instant end) {
        return new NoiseQuery(selection.aboveAmbient(new Window(start, end)));
    }

    /** Sends what a user should know, such as missing days, here instead of to the log. */
    public NoiseQuery notices(Consumer<String> notices) {
        return new NoiseQuery(selection.withNotices(notices));
    }

    /** Returns the levels in order. A time without audio has none. */
    public List<Level> levels() throws IOException {
        var levels = new ArrayList<Level>();
        forEachLevel(levels::add);
        return levels;
    }

    /** Hands over the levels in order, in memory that does not grow with the window. */
    public void forEachLevel(Consumer<Level> action) throws IOException {
        selection.readLevels(selection.levelTable(), rows -> {
            for (int i = 0; i < rows.size(); i++) {
                action.accept(new Level(EpochMicros.instant(rows.time(i)), rows.value(i, 0)));
            }
        });
    }

    /** Returns the distribution of the levels over the whole window. */
    public Distribution distribution() throws IOException {
        return new Distribution(selection.origin().window(), selection.rankLevels(selection.levelTable()));
    }

    /** Hands over the distribution of each round period, such as a minute, an hour or a day, that has levels. */
    public void forEachDistribution(Duration period, Consumer<Distribution> action) throws IOException {
        FeedTable table = selection.levelTable();
        var periods = new PeriodGrouper(
                new TimeGrid(period, selection.zone()).over(selection.rowLength(table)),
                (window, levels) -> action.accept(new Distribution(window, levels)));
        selection.readLevels(table, periods::add);
        periods.finish();
    }

    /** Hands over the spectra in order. The band and the ambient reference do not apply to them. */
    public void forEachSpectrum(Consumer<Spectrum> action) throws IOException {
        FeedTable table = selection.open(DayFolders.PSD);
        List<Band> bands = table.format().bands();
        selection.readSpectra(
                table,
                rows -> rows.forEach(
                        (time, levels) -> action.accept(new Spectrum(EpochMicros.instant(time), bands, levels))));
    }

    /** Returns the pictures of this query. */
    public NoisePlots plots() {
        return new NoisePlots(List.of(selection), PlotStyle.DEFAULT);
    }
}
