package io.orcaclip.hls.internal;

import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.Limits;
import java.net.URI;

/**
 * The most bytes that one read may return.
 *
 * @param what the kind of file, for the message
 * @param remedy the sentence that tells a user what to do about a larger one
 */
public record SizeLimit(long bytes, String what, String remedy) {
    public static SizeLimit playlist(Limits limits) {
        return new SizeLimit(limits.playlistBytes(), "playlist", "Raise it with Limits.withPlaylistBytes.");
    }

    public static SizeLimit segment(Limits limits) {
        return new SizeLimit(limits.segmentBytes(), "segment", "Raise it with Limits.withSegmentBytes.");
    }

    public void check(long size, URI uri) {
        if (size > bytes) {
            String limit = bytes % (1 << 20) == 0 ? (bytes >> 20) + " MB" : bytes + " bytes";
            throw new HlsException(
                    HlsException.Kind.LIMIT,
                    uri,
                    uri + " is larger than the " + what + " limit of " + limit + ". " + remedy);
        }
    }
}
