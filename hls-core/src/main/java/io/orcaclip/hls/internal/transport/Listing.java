package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.internal.Uris;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The names in a folder of an archive. A prefix is empty or ends in a slash, and names come without it. */
public sealed interface Listing permits LocalListing, S3Listing {
    /**
     * Some of a folder's subfolders.
     *
     * @param complete whether they reach the last one
     */
    record Folders(List<String> names, boolean complete) {}

    static Listing of(URI root, Fetcher fetcher) {
        return Uris.isFile(root) ? new LocalListing(root) : new S3Listing(root, fetcher);
    }

    /** Lists the subfolders whose names sort from {@code first} on, at least until one is {@code enough}. */
    Folders folders(String prefix, String first, Predicate<String> enough);

    /** Returns the size in bytes of each file, by name. An absent folder has none. */
    Map<String, Long> files(String prefix);
}
