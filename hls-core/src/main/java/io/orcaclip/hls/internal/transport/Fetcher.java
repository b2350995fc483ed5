package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.ByteRange;
import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.Limits;
import io.orcaclip.hls.Resource;
import io.orcaclip.hls.internal.SettingNames;
import io.orcaclip.hls.internal.SizeLimit;
import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.hls.internal.Uris;
import io.orcaclip.hls.internal.http.HttpFailure;
import io.orcaclip.hls.internal.http.HttpSession;
import io.orcaclip.hls.internal.http.Reply;
import io.orcaclip.hls.internal.http.Request;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Reads files and URLs within the limits. Absence is a result; every other failure is an exception. Thread-safe. */
public final class Fetcher implements TextSource {
    /** What was read, and from where, after redirects. */
    public record Body(URI uri, byte[] bytes) {
        public String text() {
            return new String(bytes, StandardCharsets.UTF_8);
        }
    }

    private static final ByteRange WHOLE_FILE = new ByteRange(0, Long.MAX_VALUE);

    private final Limits limits;
    private final HttpSession http;
    private final TimeSource time;

    /** Stays false while all playlists come from the cache, and so none has brought its cookies. */
    private final AtomicBoolean hasAskedForPlaylist = new AtomicBoolean();

    private volatile boolean compresses;

    /** The archive's headers go to its host alone. */
    public Fetcher(Archive archive, Limits limits, TimeSource time) {
        this.limits = limits;
        this.time = time;
        this.http = new HttpSession(
                archive.uri(), archive.headers(), archive.httpClient().orElse(null), time);
    }

    /** See {@link HttpSession#expectConnections}. */
    public void expectConnections(int count) {
        http.expectConnections(count);
    }

    public TimeSource time() {
        return time;
    }

    public Limits limits() {
        return limits;
    }

    /** Returns a view with the same headers and cookies that tries each request once. */
    public TextSource withoutRetries() {
        return uri -> readText(uri, false);
    }

    /** Returns whether a server has sent playlists, and none of them compressed, so that a part is less than the whole. */
    public boolean playlistsComeUncompressed() {
        return hasAskedForPlaylist.get() && !compresses;
    }

    /** Reads the last bytes of a playlist on a server, which may send all of it instead. */
    public Optional<Body> readEndOfText(URI uri, int bytes) {
        return bodyOf(uri, send(Request.tail(uri, bytes, SizeLimit.playlist(limits)), true));
    }

    /** Throws unless a playlist may refer to a URI. A remote playlist may only refer to remote things. */
    public static void checkReference(URI playlist, URI uri) {
        if (!Uris.isHttp(uri) && !(Uris.isFile(uri) && Uris.isFile(playlist))) {
            throw new HlsException(
                    HlsException.Kind.UNSUPPORTED,
                    playlist,
                    playlist + " refers to " + uri + ", which is refused. A playlist may name http and https URLs, "
                            + "and only a local one may name local files.");
        }
    }

    /** Reads a segment, or an initialization section, that a playlist refers to. */
    public Optional<Body> readSegment(URI playlist, Resource part) {
        checkReference(playlist, part.uri());
        return Uris.isFile(part.uri())
                ? read(part, SizeLimit.segment(limits))
                : downloadSegment(playlist, Request.bytes(part, SizeLimit.segment(limits)));
    }

    /** Reads the last bytes of a segment that a playlist refers to. A server may send all of it instead. */
    public Optional<Body> readTail(URI playlist, URI file, int bytes) {
        checkReference(playlist, file);
        return Uris.isFile(file)
                ? LocalFiles.read(file, -bytes, bytes, SizeLimit.segment(limits))
                : downloadSegment(playlist, Request.tail(file, bytes, SizeLimit.segment(limits)));
    }

    @Override
    public Optional<Body> readText(URI uri) {
        return readText(uri, true);
    }

    private Optional<Body> readText(URI uri, boolean retries) {
        if (Uris.isFile(uri)) {
            return LocalFiles.read(uri, 0, Long.MAX_VALUE, SizeLimit.playlist(limits));
        }
        Reply reply = send(Request.text(uri, SizeLimit.playlist(limits)), retries);
        if (!uri.toString().contains(S3Listing.QUERY)) {
            hasAskedForPlaylist.set(true);
            compresses |= reply.header("content-encoding").contains("gzip");
        }
        return bodyOf(uri, reply);
    }

    public Optional<Body> read(Resource part, SizeLimit limit) {
        ByteRange range = part.range().orElse(WHOLE_FILE);
        return Uris.isFile(part.uri())
                ? LocalFiles.read(part.uri(), range.offset(), range.length(), limit)
                : bodyOf(part.uri(), send(Request.bytes(part, limit), true));
    }

    private Optional<Body> downloadSegment(URI playlist, Request request) {
        boolean mayLackCookies = !hasAskedForPlaylist.get() && Uris.isHttp(playlist);
        Reply reply = send(request, true);
        if (mayLackCookies && (reply.status() == 401 || reply.status() == 403)) {
            readText(playlist);
            reply = send(request, true);
        }
        return bodyOf(request.uri(), reply);
    }

    private Reply send(Request request, boolean retries) {
        try {
            return retries ? http.send(request, limits) : http.sendOnce(request, limits.timeout());
        } catch (HttpFailure e) {
            String setting = e.getCause() instanceof SocketTimeoutException ? SettingNames.TIMEOUT : null;
            throw unreadable(request.uri(), e.getMessage() + ". " + e.remedy(), setting, e.getCause());
        }
    }

    private static Optional<Body> bodyOf(URI uri, Reply reply) {
        int status = reply.status();
        return switch (status) {
            case 200, 204, 206 -> Optional.of(new Body(reply.uri(), reply.body()));
            case 404, 410 -> Optional.empty();
            case 401, 403 ->
                throw unreadable(
                        uri,
                        "access denied (HTTP " + status + "). The archive must allow reading and listing, to anyone"
                                + " or with a key given to " + SettingNames.HEADER,
                        SettingNames.HEADER,
                        null);
            default -> throw unreadable(uri, "HTTP " + status + ". Check the address", null, null);
        };
    }

    private static HlsException unreadable(
            URI uri, String problem, @Nullable String setting, @Nullable Throwable cause) {
        return new HlsException(
                HlsException.Kind.UNREADABLE, uri, "Cannot read " + uri + ": " + problem + ".", setting, cause);
    }
}
