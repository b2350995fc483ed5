package io.orcaclip.hls;

import java.net.URI;
import java.time.Duration;

/** What every feed of one archive shares. */
record ArchiveTree(
        URI root, Fetcher fetcher, Listing listing, Duration clockOffset, Recent<String, NodeFolder> folders) {
    static ArchiveTree at(URI root, Fetcher fetcher, Duration clockOffset) {
        // A day's folder takes about 4 MB, so this is at most a quarter of the heap.
        int folders = (int) Math.max(4, Math.min(48, Runtime.getRuntime().maxMemory() >> 24));
        return new ArchiveTree(root, fetcher, Listing.of(root, fetcher), clockOffset, new Recent<>(folders));
    }
}
