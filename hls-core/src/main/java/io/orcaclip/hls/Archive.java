package io.orcaclip.hls;

import io.orcaclip.hls.internal.Secrets;
import io.orcaclip.hls.internal.SettingNames;
import io.orcaclip.hls.internal.Uris;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where the audio is: a tree of feeds laid out as Orcasound's, or one playlist. Immutable; making one reads nothing. */
public final class Archive {
    private static final URI ORCASOUND = URI.create("https://audio-orcasound-net.s3.amazonaws.com/");

    /** The headers that frame a message or choose its bytes, which are not an embedder's to set. */
    private static final Set<String> RESERVED_HEADERS = Set.of(
            "accept-encoding",
            "connection",
            "content-length",
            "expect",
            "host",
            "range",
            "transfer-encoding",
            "upgrade");

    private final URI uri;
    private final boolean playlist;
    private final @Nullable Instant playlistStart;
    private final Map<String, String> headers;
    private final @Nullable HttpClient httpClient;

    private Archive(URI uri, boolean playlist, @Nullable Instant playlistStart) {
        this(
                Secrets.withoutLogin(uri),
                playlist,
                playlistStart,
                Secrets.basicLogin(uri)
                        .map(login -> Map.of("authorization", login))
                        .orElse(Map.of()),
                null);
    }

    private Archive(
            URI uri,
            boolean playlist,
            @Nullable Instant playlistStart,
            Map<String, String> headers,
            @Nullable HttpClient httpClient) {
        this.uri = uri;
        this.playlist = playlist;
        this.playlistStart = playlistStart;
        this.headers = headers;
        this.httpClient = httpClient;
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
     * S3's ListObjectsV2 without a signature. A {@code user:password@} becomes a {@linkplain #withHeader header}, and is no
     * part of {@link #uri}.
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

    /**
     * Returns this archive with one more header on its requests, such as the {@code Authorization} of a private mirror.
     * It replaces an earlier one of that name. It goes only to this archive's host and port, never to another that a
     * redirect or a playlist names, and its value appears in no log, message, sidecar or cache.
     *
     * @throws IllegalArgumentException if the archive is on disk, if the name or the value is not valid in HTTP, or if
     *     the header is one that the library sets itself, such as {@code Range}
     */
    public Archive withHeader(String name, String value) {
        if (!Uris.isHttp(uri)) {
            throw new IllegalArgumentException(
                    SettingNames.HEADER + " needs an archive or a playlist on a server, and " + uri + " is on disk.");
        }
        // Neither text is quoted here: a name that is not valid may be a misplaced secret.
        if (!name.matches("[\\w!#$%&'*+.^`|~-]+")) {
            throw new IllegalArgumentException(
                    "A header's name must be one word of letters, digits and dashes, such as X-Api-Key.");
        }
        if (!value.matches("[\\t\\x20-\\x7E]*")) {
            throw new IllegalArgumentException("The value of the header " + name + " must be one line of ASCII text.");
        }
        String key = name.toLowerCase(Locale.ROOT);
        if (RESERVED_HEADERS.contains(key)) {
            throw new IllegalArgumentException("The header " + name + " is set by orcaclip itself. Leave it out.");
        }
        Map<String, String> all = new HashMap<>(headers);
        all.put(key, value.strip());
        return new Archive(uri, playlist, playlistStart, Map.copyOf(all), httpClient);
    }

    /**
     * Returns this archive with a client of your own for all its requests: for a proxy that needs a password, a client
     * certificate, or metrics. The library still applies its {@link Limits} and retries, and never closes the client.
     *
     * @throws IllegalArgumentException if the client follows redirects. The library follows them itself, so that no
     *     header goes to another host.
     */
    public Archive withHttpClient(HttpClient client) {
        if (client.followRedirects() != HttpClient.Redirect.NEVER) {
            throw new IllegalArgumentException("The HttpClient must not follow redirects, since orcaclip follows them"
                    + " itself. Build it with HttpClient.Redirect.NEVER, which is the default.");
        }
        return new Archive(uri, playlist, playlistStart, headers, client);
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

    /** Returns the headers that were added, with their names in lower case. */
    public Map<String, String> headers() {
        return headers;
    }

    /** Returns the client that was given, if any. */
    public Optional<HttpClient> httpClient() {
        return Optional.ofNullable(httpClient);
    }

    /** Two archives are equal if they have the same address, kind, start, headers and client. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Archive archive
                && uri.equals(archive.uri)
                && playlist == archive.playlist
                && Objects.equals(playlistStart, archive.playlistStart)
                && headers.equals(archive.headers)
                && Objects.equals(httpClient, archive.httpClient);
    }

    @Override
    public int hashCode() {
        return Objects.hash(uri, playlist, playlistStart);
    }

    @Override
    public String toString() {
        return Secrets.hidden(uri).toString();
    }
}
