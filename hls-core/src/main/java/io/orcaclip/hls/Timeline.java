package io.orcaclip.hls;

import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/**
 * Finds the segments of an archive by time, and reads them. Thread-safe, and holds no resource that needs closing.
 *
 * <p>Listings and playlists are remembered for a minute, but a gap is only ever reported from what was read after the
 * question was asked, so a growing folder never looks finished.
 *
 * <p>Every method that reads throws {@link HlsException} when the archive fails, and
 * {@link CancellationException}, with the thread's flag kept, on an interrupt.
 */
public final class Timeline {
    /** How long after its folder's epoch a node's audio starts. */
    public static final Duration DEFAULT_CLOCK_OFFSET = Duration.ofSeconds(2);

    private final Fetcher fetcher;
    private final Recent<List<?>, Cached<Optional<byte[]>>> inits = new Recent<>(4);
    private final Function<Feed, Recordings> recordings;

    private Timeline(Archive archive, Duration clockOffset, Limits limits) {
        this.fetcher = new Fetcher(limits);
        if (archive.isPlaylist()) {
            var playlist = new PlaylistRecordings(archive, fetcher);
            this.recordings = feed -> playlist;
        } else {
            var tree = ArchiveTree.at(archive.uri(), fetcher, clockOffset);
            var nodes = new Recent<Feed, NodeRecordings>(16);
            this.recordings = feed -> {
                NodeRecordings node = nodes.get(feed, key -> new NodeRecordings(tree, key));
                node.requireKnown();
                return node;
            };
        }
    }

    /** Returns the timeline of an archive, with the default clock offset and limits. Nothing is read yet. */
    public static Timeline of(Archive archive) {
        return of(archive, DEFAULT_CLOCK_OFFSET, Limits.defaults());
    }

    /**
     * Returns the timeline of an archive. Nothing is read yet.
     *
     * @param clockOffset how long after a folder's epoch its audio starts; never applied to dates or a lone playlist
     */
    public static Timeline of(Archive archive, Duration clockOffset, Limits limits) {
        return new Timeline(archive, clockOffset, limits);
    }

    /**
     * Returns the segments and gaps of a window, in order, reading the archive as the iterator advances. The first and
     * last segments may reach outside the window; gaps do not. Consecutive segments continue each other, though their
     * times may disagree by up to 100 ms. A listed segment can still prove absent when it is read.
     */
    public Iterator<Span> resolve(Feed feed, Window window) {
        return new WindowSpans(recordings.apply(feed), window);
    }

    /**
     * Returns a position from which to follow a growing feed.
     *
     * @param patience how long to wait for a late upload before passing over it
     */
    public LiveCursor follow(Feed feed, Instant from, Duration patience) {
        return new LiveCursor(recordings.apply(feed), from, patience);
    }

    /** Returns the parts of a period whose segments exist and are not empty. No segment is read. */
    public Coverage coverage(Feed feed, Window period) {
        return new Coverage(period, recordings.apply(feed).audio(period, Freshness.since(System.nanoTime())));
    }

    /** Returns the last stretch of audio before a window and the first after it, as far as either is found. */
    public List<Window> nearestAudio(Feed feed, Window window) {
        return recordings.apply(feed).nearest(window, Freshness.cached());
    }

    /** Returns a segment's bytes, or nothing if the archive does not hold it. Absence is never remembered. */
    public Optional<byte[]> read(Segment segment) {
        return read(segment, segment.media());
    }

    /** Returns the bytes of a segment's {@code EXT-X-MAP}, or nothing if it has none or the archive lacks it. */
    public Optional<byte[]> readInit(Segment segment) {
        long cached = Freshness.cached().playlists();
        return segment.init()
                .flatMap(init -> inits.get(List.of(segment.playlist(), init), key -> new Cached<>())
                        .get(cached, Optional::isPresent, old -> read(segment, init)))
                .map(byte[]::clone);
    }

    private Optional<byte[]> read(Segment segment, Resource resource) {
        return fetcher.readReferenced(
                        segment.playlist(), resource, fetcher.limits().segment())
                .map(Fetcher.Body::bytes);
    }
}
