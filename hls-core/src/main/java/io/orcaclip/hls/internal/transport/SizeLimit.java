package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.internal.ArchiveFailure;
import java.net.URI;

/** The most that one read may return, and what to do about a larger one. */
public record SizeLimit(long bytes, String what, String remedy) {
    void check(long size, URI uri) {
        if (size > bytes) {
            String limit = bytes % (1 << 20) == 0 ? (bytes >> 20) + " MB" : bytes + " bytes";
            throw new ArchiveFailure(
                    ArchiveFailure.Kind.LIMIT,
                    uri,
                    uri + " is larger than the " + what + " limit of " + limit + ". " + remedy);
        }
    }
}
