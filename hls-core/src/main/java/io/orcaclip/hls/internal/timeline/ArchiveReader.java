package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.ByteRange;
import io.orcaclip.hls.Coverage;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Limits;
import io.orcaclip.hls.Resource;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.hls.internal.cache.ArchiveCache;
import io.orcaclip.hls.internal.cache.CacheFolder;
import io.orcaclip.hls.internal.playlist.ListedSegment;
import io.orcaclip.hls.internal.transport.Cached;
import io.orcaclip.hls.internal.transport.Fetcher;
import io.orcaclip.hls.internal.transport.Listing;
import io.orcaclip.hls.internal.transport.RecentlyUsed;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The way into this module for both APIs: the recordings of each feed, and the bytes of their segments. Thread-safe. */
public final class ArchiveReader {
    /** How long after its folder's epoch a node's audio starts. */
    public static final Duration USUAL_CLOCK_OFFSET = Duration.ofSeconds(2);

    /** Two of ffmpeg's PES packets, and the tables between them. */
    public static final int TAIL_BYTES = 43 * 188;

    private final Fetcher fetcher;
    private final ArchiveCache cache;
    private final RecentlyUsed<List<?>, Cached<Optional<byte[]>>> inits = new RecentlyUsed<>(4);
    private final RecentlyUsed<String, NodeRecordings> nodes = new RecentlyUsed<>(16);
    private final ArchiveTree tree;
    private final @Nullable PlaylistRecordings playlist;
    private volatile Map<Feed, PlannedWindows> plans = Map.of();

    public ArchiveReader(
            Archive archive, Duration clockOffset, Limits limits, @Nullable CacheFolder folder, TimeSource time) {
        this.fetcher = new Fetcher(archive, limits, time);
        this.cache = new ArchiveCache(folder, archive.uri(), fetcher);
        // A day's folder takes under 2 MB, so this is at most an eighth of the heap.
        int folders = (int) Math.max(4, Math.min(32, Runtime.getRuntime().maxMemory() >> 24));
        this.tree = new ArchiveTree(
                archive.uri(), fetcher, cache, Listing.of(archive.uri()), clockOffset, new RecentlyUsed<>(folders));
        this.playlist =
                archive.isPlaylist() ? new PlaylistRecordings(archive.uri(), archive.playlistStart(), cache) : null;
    }

    public TimeSource time() {
        return fetcher.time();
    }

    /** See {@link Fetcher#expectConnections}. */
    public void expectConnections(int count) {
        fetcher.expectConnections(count);
    }

    /** Returns the audio of a feed. One that is not Orcasound's must be in the archive. */
    public Recordings recordings(Feed feed) {
        if (playlist != null) {
            return playlist;
        }
        NodeRecordings node = nodes.get(feed.slug(), slug -> new NodeRecordings(tree, feed, () -> plan(feed)));
        if (!Feed.known().contains(feed)) {
            node.requireFolders();
        }
        return node;
    }

    /** Says what will be asked for from now on. */
    public void expect(Map<Feed, PlannedWindows> plans) {
        this.plans = plans;
    }

    public PlannedWindows plan(Feed feed) {
        return plans.getOrDefault(feed, PlannedWindows.NONE);
    }

    public TimelineCursor cursor(Feed feed, Instant from) {
        return new TimelineCursor(recordings(feed), from, time());
    }

    /** Returns the parts of a period whose segments exist now. */
    public Coverage coverage(Feed feed, Window period) {
        return new Coverage(period, recordings(feed).audio(period, Freshness.fromNow(time())));
    }

    /** Returns a segment's bytes, or nothing if the archive does not hold it. Absence is never remembered. */
    public Optional<byte[]> read(ListedSegment segment) {
        return read(segment, segment.media());
    }

    /** Returns the first bytes of a segment that is a whole file. */
    public Optional<byte[]> readHead(ListedSegment segment, int bytes) {
        return read(segment, new Resource(segment.media().uri(), Optional.of(new ByteRange(0, bytes))));
    }

    /** Returns whether segments are kept on disk. */
    public boolean hasCache() {
        return cache.isOn();
    }

    /** Returns a segment's bytes if {@link #keep} has put them in the cache. */
    public Optional<byte[]> readKept(ListedSegment segment) {
        return cache.isOn() ? cache.getSegment(cacheKey(segment)) : Optional.empty();
    }

    /** Puts a segment in the cache. The caller has found it whole: a broken upload may yet be replaced. */
    public void keep(ListedSegment segment, byte[] media, Optional<byte[]> init) {
        if (cache.isOn()) {
            if (init.isPresent() && cache.getSegment(initKey(segment)).isEmpty()) {
                cache.put(initKey(segment), init.get());
            }
            cache.put(cacheKey(segment), media);
        }
    }

    /** Returns the last bytes of a segment that is a whole file, if the cache has them. See {@link #readTail}. */
    public Optional<byte[]> readKeptTail(ListedSegment segment) {
        return readKept(segment)
                .map(whole -> Arrays.copyOfRange(whole, Math.max(0, whole.length - TAIL_BYTES), whole.length))
                .or(() -> cache.getSegment(tailKey(segment)));
    }

    /**
     * Returns at least the last bytes of a segment that is a whole file. They are cached unchecked, so a caller that
     * finds them wanting must read the whole segment before it concludes anything.
     */
    public Optional<byte[]> readTail(ListedSegment segment) {
        Optional<byte[]> tail = fetcher.readTail(
                        segment.playlist(), segment.media().uri(), TAIL_BYTES)
                .map(Fetcher.Body::bytes);
        tail.filter(found -> found.length == TAIL_BYTES).ifPresent(found -> cache.put(tailKey(segment), found));
        return tail;
    }

    /** Takes a segment out of the cache, because the decoder has found damage that did not show before. */
    public void discard(ListedSegment segment) {
        cache.remove(cacheKey(segment));
        cache.remove(tailKey(segment));
    }

    /** Returns a segment's {@code EXT-X-MAP}, if it has one and the archive holds it. The caller must not change it. */
    public Optional<byte[]> readInit(ListedSegment segment) {
        Resource init = segment.init();
        return init == null
                ? Optional.empty()
                : inits.get(List.of(segment.playlist(), init), key -> new Cached<>(time()))
                        .get(
                                Freshness.REMEMBERED.playlists(),
                                Optional::isPresent,
                                old -> cache.getSegment(initKey(segment)).or(() -> read(segment, init)));
    }

    /** A node never uses a name twice. Another stream may, so its segments are also told apart by date or version. */
    private String cacheKey(ListedSegment segment) {
        String edition =
                playlist == null ? "" : segment.date() != null ? segment.date().toString() : playlist.version();
        return "segment " + name(segment.media()) + " " + edition;
    }

    private String tailKey(ListedSegment segment) {
        return cacheKey(segment) + " last " + TAIL_BYTES;
    }

    private String initKey(ListedSegment segment) {
        return "init " + name(Objects.requireNonNull(segment.init())) + " "
                + (playlist == null ? "" : playlist.version());
    }

    private static String name(Resource part) {
        return part.uri()
                + part.range()
                        .map(range -> " " + range.length() + "@" + range.offset())
                        .orElse("");
    }

    private Optional<byte[]> read(ListedSegment segment, Resource part) {
        return fetcher.readSegment(segment.playlist(), part).map(Fetcher.Body::bytes);
    }
}
