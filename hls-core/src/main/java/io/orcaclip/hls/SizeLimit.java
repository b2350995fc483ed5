package io.orcaclip.hls;

import java.net.URI;

/** The most that one read may return, and the setting that raises it. */
record SizeLimit(long bytes, String what, String setting) {
    void check(long size, URI uri) {
        if (size > bytes) {
            String limit = bytes % (1 << 20) == 0 ? (bytes >> 20) + " MB" : bytes + " bytes";
            throw new HlsException(
                    HlsException.Kind.LIMIT,
                    uri,
                    uri + " is larger than the " + what + " limit of " + limit + ". Raise it with " + setting + ".");
        }
    }
}
