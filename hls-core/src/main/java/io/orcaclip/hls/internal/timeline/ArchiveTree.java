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

    TimeSource time() {
        return fetcher.time();
    }
}
