package io.orcaclip.hls;

import io.orcaclip.hls.internal.Uris;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where the audio is: a tree of feeds laid out as Orcasound's, or one playlist. Immutable; making one reads nothing. */
public final class Archive {
    private static final URI ORCASOUND = URI.create("https://audio-orcasound-net.s3.amazonaws.com/");

    private final URI uri;
    private final boolean playlist;
    private final @Nullable Instant playlistStart;

    private Archive(URI uri, boolean playlist, @Nullable Instant playlistStart) {
        this.uri = uri;
        this.playlist = playlist;
        this.playlistStart = playlistStart;
    }

    /** Returns Orcasound's public bucket. Its audio is CC BY-NC-SA 4.0, to be credited to Orcasound. */
    public static Archive orcasound() {
        return at(ORCASOUND);
    }

    /** Returns the archive in a folder that holds {@code <node>/hls/<epoch seconds>/}. */
    public static Archive at(Path folder) {
        return at(folder.toUri());
    }

    /**
     * Returns the archive at a {@code file}, {@code http}, {@code https} or public {@code s3} URI. A server must answer
     * S3's ListObjectsV2 without a key.
     *
     * @throws IllegalArgumentException for another scheme, a query or a fragment
     */
    public static Archive at(URI root) {
        return new Archive(Uris.folder(root), false, null);
    }

    /**
     * Returns one dated playlist, which then stands for any feed. Of a multivariant playlist it is the default audio
     * rendition, or else the variant with the highest bandwidth, preferring those without video.
     *
     * @throws IllegalArgumentException for a scheme that {@link #at(URI)} refuses
     */
    public static Archive playlist(URI playlist) {
        return new Archive(Uris.readable(playlist), true, null);
    }

    /** As {@link #playlist(URI)}, with the start of the first segment for a playlist that has no dates of its own. */
    public static Archive playlist(URI playlist, Instant start) {
        return new Archive(Uris.readable(playlist), true, Objects.requireNonNull(start));
    }

    /** Returns the root, ending in a slash, or the playlist. */
    public URI uri() {
        return uri;
    }

    /** Returns whether this is one playlist, not a tree of feeds. */
    public boolean isPlaylist() {
        return playlist;
    }

    /** Returns the start that was given for a playlist without dates. */
    public Optional<Instant> playlistStart() {
        return Optional.ofNullable(playlistStart);
    }

    @Override
    public String toString() {
        return uri.toString();
    }
}
