package io.orcaclip.hls.internal.transport;

import java.net.URI;
import java.util.Optional;

/** Where playlists and pages of listings come from: the archive, or the cache. */
public interface TextSource {
    /** Returns a playlist or a page, or nothing if it is absent. */
    Optional<Fetcher.Body> readText(URI uri);
}
