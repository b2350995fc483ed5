package io.orcaclip.hls;

import java.net.URI;
import java.util.List;
import java.util.Optional;

/**
 * A list of media playlists with the same content.
 *
 * @param uri where it came from
 * @param variants its {@code EXT-X-STREAM-INF} entries, in order
 * @param renditions its {@code EXT-X-MEDIA} entries, in order
 */
public record MultivariantPlaylist(URI uri, List<Variant> variants, List<Rendition> renditions) implements Playlist {
    /** Copies the lists. */
    public MultivariantPlaylist {
        variants = List.copyOf(variants);
        renditions = List.copyOf(renditions);
    }

    /**
     * One encoding of the content.
     *
     * @param uri its media playlist
     * @param bandwidth its peak rate in bits a second
     * @param codecs its formats, such as {@code mp4a.40.2}; empty if not stated
     * @param audioGroup the group of renditions that holds its audio
     */
    public record Variant(URI uri, long bandwidth, List<String> codecs, Optional<String> audioGroup) {
        /** Copies the list. */
        public Variant {
            codecs = List.copyOf(codecs);
        }
    }

    /**
     * One alternative track.
     *
     * @param type {@code AUDIO}, {@code VIDEO}, {@code SUBTITLES} or {@code CLOSED-CAPTIONS}
     * @param group its {@code GROUP-ID}
     * @param name its name for people
     * @param uri its media playlist, unless it is part of the variants themselves
     * @param isDefault whether a player takes it unless told otherwise
     */
    public record Rendition(String type, String group, String name, Optional<URI> uri, boolean isDefault) {}
}
