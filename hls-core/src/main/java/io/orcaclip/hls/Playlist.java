package io.orcaclip.hls;

import io.orcaclip.hls.internal.playlist.PlaylistParser;
import java.net.URI;
import java.nio.charset.StandardCharsets;

/** An HLS playlist (RFC 8216), as an immutable value. */
public sealed interface Playlist permits MediaPlaylist, MultivariantPlaylist {
    /**
     * Parses a playlist. Unknown tags and attributes, a byte-order mark and any line ending are accepted, and a date
     * may stand before or after its {@code EXTINF}.
     *
     * @param uri where the text came from; references are resolved against it, and nothing is read
     * @throws HlsException with the line number, as {@code MALFORMED}, or as {@code UNSUPPORTED} for encryption
     */
    static Playlist parse(String text, URI uri) {
        return PlaylistParser.parse(text.getBytes(StandardCharsets.UTF_8), uri).resolved();
    }

    /** Returns where the playlist came from. */
    URI uri();
}
