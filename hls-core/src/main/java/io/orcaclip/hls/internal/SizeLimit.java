package io.orcaclip.hls.internal;

import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.Limits;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * The most bytes that one read may return.
 *
 * @param what the kind of file, for the message
 * @param remedy the sentence that tells a user what to do about a larger one
 * @param setting the setting that it names, if any
 */
public record SizeLimit(
        long bytes, String what, String remedy, @Nullable String setting) {
    public static SizeLimit playlist(Limits limits) {
        return raisedBy(SettingNames.PLAYLIST_BYTES, limits.playlistBytes(), "playlist");
    }

    public static SizeLimit segment(Limits limits) {
        return raisedBy(SettingNames.SEGMENT_BYTES, limits.segmentBytes(), "segment");
    }

    private static SizeLimit raisedBy(String setting, long bytes, String what) {
        return new SizeLimit(bytes, what, "Raise it with " + setting + ".", setting);
    }

    public void check(long size, URI uri) {
        if (size > bytes) {
            String limit = bytes % (1 << 20) == 0 ? (bytes >> 20) + " MB" : bytes + " bytes";
            String message = uri + " is larger than the " + what + " limit of " + limit + ". " + remedy;
            throw new HlsException(HlsException.Kind.LIMIT, uri, message, setting, null);
        }
    }
}
