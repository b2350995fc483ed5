package io.orcaclip.noise.query;

import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.internal.archive.DuckDb;
import io.orcaclip.noise.internal.query.RowSelection;
import io.orcaclip.noise.store.NoiseSource;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/**
 * Reads a noise archive, orcaclip's or Orcasound's. Whatever it holds, results are true levels at true instants. Only
 * the days that a query needs are opened. Thread-safe.
 *
 * <pre>{@code
 * try (var archive = NoiseArchive.open(Path.of("noise"))) {
 *     NoiseQuery calls = archive.query("orcasound_lab", start, end).band(NoiseBand.COMMUNICATION);
 *     double median = calls.distribution().quantile(0.5);
 * }
 * }</pre>
 */
public final class NoiseArchive implements Closeable {
    private final NoiseSource source;
    private final ZoneId orcasoundClock;
    private final DuckDb duck = new DuckDb();

    private NoiseArchive(NoiseSource source, ZoneId orcasoundClock) {
        this.source = source;
        this.orcasoundClock = orcasoundClock;
    }

    /** Opens the archive in a folder. */
    public static NoiseArchive open(Path root) {
        return open(root.toUri());
    }

    /** Opens the archive at a {@code file:} URI, or in a public bucket at an {@code s3:} or HTTP URL. */
    public static NoiseArchive open(URI root) {
        return open(root, PsdSettings.PACIFIC);
    }

    /** Opens an archive in which files that do not name their clock, as Orcasound's do not, follow this zone's. */
    public static NoiseArchive open(URI root, ZoneId orcasoundClock) {
        return new NoiseArchive(NoiseSource.at(root), orcasoundClock);
    }

    /** Returns the query for a feed's broadband levels from {@code start} up to, but without, {@code end}. */
    public NoiseQuery query(String feed, Instant start, Instant end) {
        var origin = new RowSelection.Origin(source, duck, orcasoundClock, new Window(start, end));
        Consumer<String> log =
                notice -> LoggerFactory.getLogger(NoiseArchive.class).warn("{}", notice);
        return new NoiseQuery(new RowSelection(
                origin, Feed.named(feed), NoiseBand.BROADBAND, null, ZoneOffset.UTC, false, null, log));
    }

    @Override
    public void close() throws IOException {
        duck.close();
    }
}
