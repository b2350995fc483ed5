package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.internal.FilePart;
import io.orcaclip.hls.internal.playlist.ListedSegment;
import io.orcaclip.hls.internal.transport.Cached;
import io.orcaclip.hls.internal.transport.Fetcher;
import io.orcaclip.hls.internal.transport.RecentlyUsed;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The way into this module for both APIs: the recordings of each feed, and the bytes of their segments. Thread-safe. */
public final class ArchiveReader {
    private final Fetcher fetcher;
    private final RecentlyUsed<List<?>, Cached<Optional<byte[]>>> inits = new RecentlyUsed<>(4);
    private final RecentlyUsed<String, NodeRecordings> nodes = new RecentlyUsed<>(16);
    private final @Nullable ArchiveTree tree;
    private final @Nullable PlaylistRecordings playlist;

    private ArchiveReader(Fetcher fetcher, @Nullable ArchiveTree tree, @Nullable PlaylistRecordings playlist) {
        this.fetcher = fetcher;
        this.tree = tree;
        this.playlist = playlist;
    }

    public static ArchiveReader ofTree(URI root, Duration clockOffset, Fetcher fetcher) {
        return new ArchiveReader(fetcher, ArchiveTree.at(root, fetcher, clockOffset), null);
    }

    public static ArchiveReader ofPlaylist(URI playlist, Optional<Instant> start, Fetcher fetcher) {
        return new ArchiveReader(fetcher, null, new PlaylistRecordings(playlist, start, fetcher));
    }

    /**
     * Returns the audio of a feed.
     *
     * @param known whether the feed is one of Orcasound's. Any other must be in the archive.
     */
    public Recordings recordings(String slug, boolean known) {
        if (playlist != null) {
            return playlist;
        }
        NodeRecordings node = nodes.get(slug, key -> new NodeRecordings(Objects.requireNonNull(tree), slug));
        if (!known) {
            node.requireFolders();
        }
        return node;
    }

    /** Returns a segment's bytes, or nothing if the archive does not hold it. Absence is never remembered. */
    public Optional<byte[]> read(ListedSegment segment) {
        return read(segment, segment.media());
    }

    /** Returns at least the last bytes of a segment that is a whole file. */
    public Optional<byte[]> readTail(ListedSegment segment, int bytes) {
        return fetcher.readTail(segment.playlist(), segment.media().uri(), bytes)
                .map(Fetcher.Body::bytes);
    }

    /** Returns a segment's {@code EXT-X-MAP}, if it has one and the archive holds it. The caller must not change it. */
    public Optional<byte[]> readInit(ListedSegment segment) {
        FilePart init = segment.init();
        return init == null
                ? Optional.empty()
                : inits.get(List.of(segment.playlist(), init), key -> new Cached<>())
                        .get(Freshness.cached().playlists(), Optional::isPresent, old -> read(segment, init));
    }

    private Optional<byte[]> read(ListedSegment segment, FilePart part) {
        return fetcher.readSegment(segment.playlist(), part).map(Fetcher.Body::bytes);
    }
}
