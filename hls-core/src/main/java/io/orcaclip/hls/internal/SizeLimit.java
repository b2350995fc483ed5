package io.orcaclip.hls.internal;

import java.net.URI;

/**
 * The most bytes that one read may return.
 *
 * @param what the kind of file, for the message
 * @param remedy the sentence that tells a user what to do about a larger one
 */
public record SizeLimit(long bytes, String what, String remedy) {
    public void check(long size, URI uri) {
        if (size > bytes) {
            String limit = bytes % (1 << 20) == 0 ? (bytes >> 20) + " MB" : bytes + " bytes";
            throw new ArchiveFailure(
                    ArchiveFailure.Kind.LIMIT,
                    uri,
                    uri + " is larger than the " + what + " limit of " + limit + ". " + remedy);
        }
    }
}
