package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.hls.internal.cache.ArchiveCache;
import io.orcaclip.hls.internal.transport.Fetcher;
import io.orcaclip.hls.internal.transport.Listing;
import io.orcaclip.hls.internal.transport.RecentlyUsed;
import java.net.URI;
import java.time.Duration;

/** What every feed of one archive shares. */
record ArchiveTree(
        URI root,
        Fetcher fetcher,
        ArchiveCache cache,
        Listing listing,
        Duration clockOffset,
        RecentlyUsed<String, NodeFolder> folders) {
    static ArchiveTree at(URI root, Fetcher fetcher, ArchiveCache cache, Duration clockOffset) {
        // A day's folder takes under 2 MB, so this is at most an eighth of the heap.
        int folders = (int) Math.max(4, Math.min(32, Runtime.getRuntime().maxMemory() >> 24));
        return new ArchiveTree(root, fetcher, cache, Listing.of(root), clockOffset, new RecentlyUsed<>(folders));
    }

    TimeSource time() {
        return fetcher.time();
    }
}
