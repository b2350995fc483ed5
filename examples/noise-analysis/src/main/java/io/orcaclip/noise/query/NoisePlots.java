package io.orcaclip.noise.query;

import io.orcaclip.hls.Feed;
import io.orcaclip.noise.PlotStyle;
import io.orcaclip.noise.internal.chart.Png;
import io.orcaclip.noise.internal.query.QueryCharts;
import io.orcaclip.noise.internal.query.RowSelection;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;

/**
 * The pictures of a query. Grey marks time without rows. Unless the query sets a step, pictures over time average in
 * power down to about one value a pixel. Immutable.
 */
public final class NoisePlots {
    /** What can be drawn. */
    public enum Kind {
        /** The long-term spectrogram. */
        SPECTROGRAM,
        /** The level over time. */
        LEVELS,
        /** The curve of level against quantile. */
        QUANTILES,
        /** The spectrogram with its percentile spectra beside it. */
        SUMMARY
    }

    private final List<RowSelection> feeds;
    private final PlotStyle style;

    NoisePlots(List<RowSelection> feeds, PlotStyle style) {
        this.feeds = feeds;
        this.style = style;
    }

    /** Returns these pictures with limits, a title or a size. */
    public NoisePlots style(PlotStyle other) {
        return new NoisePlots(feeds, other);
    }

    /** Returns these pictures with a line, or a spectrogram, for one more feed of the archive. It is queried as the first is. */
    public NoisePlots and(String feed) {
        RowSelection other = feeds.get(0).withFeed(Feed.named(feed));
        return new NoisePlots(
                Stream.concat(feeds.stream(), Stream.of(other)).distinct().toList(), style);
    }

    /** Draws the long-term spectrogram. */
    public BufferedImage spectrogram() throws IOException {
        return draw(Kind.SPECTROGRAM);
    }

    /** Draws the level over time. */
    public BufferedImage levels() throws IOException {
        return draw(Kind.LEVELS);
    }

    /** Draws the curve of level against quantile. */
    public BufferedImage quantiles() throws IOException {
        return draw(Kind.QUANTILES);
    }

    /** Draws one or more charts above each other, with their edges in line, so that they share their time axis. */
    public BufferedImage draw(Kind... kinds) throws IOException {
        if (kinds.length == 0) {
            throw new IllegalArgumentException("name a kind of chart to draw");
        }
        if (List.of(kinds).contains(Kind.SUMMARY) && Stream.of(kinds).anyMatch(kind -> kind != Kind.SUMMARY)) {
            throw new IllegalArgumentException(
                    "the summary has a narrower time axis than other charts, so it needs a picture of its own");
        }
        var query = new QueryCharts(feeds, style);
        var charts = new ArrayList<JFreeChart>();
        for (Kind kind : kinds) {
            charts.addAll(
                    switch (kind) {
                        case SPECTROGRAM, SUMMARY -> query.spectrograms(kind == Kind.SUMMARY);
                        case LEVELS -> List.of(query.levels());
                        case QUANTILES -> List.of(query.quantiles());
                    });
        }
        return Png.image(charts, style);
    }
}
