package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.internal.Uris;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The names in a folder of an archive. A prefix is empty or ends in a slash, and names come without it. A server's
 * listing is read from the source of pages that each call names.
 */
public sealed interface Listing permits LocalListing, S3Listing {
    /**
     * Some of a folder's subfolders.
     *
     * @param complete whether they reach the last one
     */
    record Folders(List<String> names, boolean complete) {}

    static Listing of(URI root) {
        return Uris.isFile(root) ? new LocalListing(root) : new S3Listing(root);
    }

    /** Lists the subfolders whose names sort from {@code first} on, at least until one is {@code enough}. */
    Folders folders(TextSource pages, String prefix, String first, Predicate<String> enough);

    /** Returns the size in bytes of each file, by name. An absent folder has none. */
    Map<String, Long> files(TextSource pages, String prefix);
}
