package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.Limits;
import io.orcaclip.hls.internal.Secrets;
import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.hls.internal.Uris;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The requests to one archive or API: their headers and cookies, redirects, and the way to the server. Thread-safe. */
public final class HttpSession {
    static final String PROXY_REMEDY = "Check the proxy's address, user and password";

    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final int MOST_REDIRECTS = 8;

    private final URI home;
    private final Map<String, String> privateHeaders;
    private final @Nullable HttpClient ownClient;
    private final RetryRules retries;
    private final AtomicInteger connectionsExpected = new AtomicInteger();
    private final AtomicBoolean sentBefore = new AtomicBoolean();
    private final CookieJar cookies = new CookieJar();
    private final S3Regions regions = new S3Regions();

    /**
     * Makes a session, and sends nothing yet.
     *
     * @param privateHeaders sent only to the scheme, host and port of {@code home}
     * @param ownClient an embedder's client for every request, if there is one
     */
    public HttpSession(URI home, Map<String, String> privateHeaders, @Nullable HttpClient ownClient, TimeSource time) {
        this.retries = new RetryRules(time);
        this.home = home;
        this.privateHeaders = privateHeaders;
        this.ownClient = ownClient;
    }

    /**
     * Says that so many more connections will soon be needed. They are opened beside the second request, which is
     * usually for a playlist: by then the server is known to answer, and its TLS session can be resumed.
     */
    public void expectConnections(int count) {
        connectionsExpected.set(count);
    }

    /** Returns the server's final reply, whatever its status. {@link RetryRules} says which replies are not final. */
    public Reply send(Request request, Limits limits) throws HttpFailure {
        return retries.sendUntilAnswered(request.uri(), limits, () -> attempt(request, limits.timeout()));
    }

    /** Tries a request once, for a caller that has another way if there is no connection. */
    public Reply sendOnce(Request request, Duration timeout) throws HttpFailure {
        return retries.sendOnce(request.uri(), () -> attempt(request, timeout));
    }

    private Reply attempt(Request request, Duration timeout) throws IOException {
        Reply reply = sendAndFollow(request, timeout);
        if (reply.status() == 407) {
            throw new HttpFailure("the proxy asks for a password (HTTP 407)", PROXY_REMEDY, null);
        }
        return request.hasRangeHeader()
                ? RangeReplies.complete(request, reply, more -> sendAndFollow(more, timeout))
                : reply;
    }

    private Reply sendAndFollow(Request request, Duration timeout) throws IOException {
        URI uri = request.uri();
        for (int hops = 0; hops <= MOST_REDIRECTS; hops++) {
            Reply reply = sendTo(uri, request, timeout);
            if (!REDIRECTS.contains(reply.status()) || request.upload() != null) {
                return reply;
            }
            uri = regions.learnFrom(reply) ? uri : redirectTarget(reply);
        }
        throw new HttpFailure("it redirects without end", "Check the address", null);
    }

    /** A redirect may not leave HTTP, nor go from https to http. */
    private static URI redirectTarget(Reply reply) throws HttpFailure {
        String location = reply.header("location");
        URISyntaxException malformed = null;
        try {
            URI target = Uris.resolve(reply.uri(), location);
            if (!location.isEmpty() && Uris.isHttp(target) && (Uris.isHttps(target) || !Uris.isHttps(reply.uri()))) {
                return target;
            }
        } catch (URISyntaxException e) {
            malformed = e;
        }
        throw new HttpFailure(
                "HTTP " + reply.status() + " redirects to '" + location + "', which is refused",
                "Check the address, and a bucket's region",
                malformed);
    }

    private Reply sendTo(URI uri, Request request, Duration timeout) throws IOException {
        var watchdog = new Watchdog(timeout);
        try {
            Response response = open(
                    regions.locate(Secrets.withoutLogin(uri)), headersFor(uri, request), request.upload(), watchdog);
            try (InputStream ignored = response.body()) {
                cookies.receive(uri, response.headers());
                return new Reply(uri, response.status(), response.headers(), BodyReader.read(request, response));
            }
        } catch (IOException e) {
            throw watchdog.hasExpired() && !(e instanceof ConnectException) ? watchdog.timeout() : e;
        } finally {
            watchdog.stop();
        }
    }

    private Map<String, String> headersFor(URI uri, Request request) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.put("User-Agent", "orcaclip");
        if (!privateHeaders.isEmpty() && isHome(uri)) {
            headers.putAll(privateHeaders);
        }
        Secrets.basicLogin(uri).ifPresent(login -> headers.put("Authorization", login));
        headers.putAll(request.headers());
        boolean clientKeepsCookies =
                ownClient != null && ownClient.cookieHandler().isPresent();
        String cookie = clientKeepsCookies ? "" : cookies.headerFor(uri);
        if (!cookie.isEmpty()) {
            headers.merge("Cookie", cookie, (given, received) -> given + "; " + received);
        }
        return headers;
    }

    /** The usual redirect from http to https on one host stays at home. */
    private boolean isHome(URI uri) {
        boolean upgraded = Uris.isHttps(uri)
                && uri.getHost().equalsIgnoreCase(home.getHost())
                && Uris.hasDefaultPort(uri)
                && Uris.hasDefaultPort(home);
        return upgraded || Uris.origin(uri).equals(Uris.origin(home));
    }

    private Response open(URI uri, Map<String, String> headers, byte @Nullable [] upload, Watchdog watchdog)
            throws IOException {
        if (ownClient != null) {
            return ClientExchange.send(ownClient, uri, headers, watchdog);
        }
        if (Uris.isHttps(uri) && sentBefore.getAndSet(true) && connectionsExpected.get() > 0) {
            PooledExchange.openAhead(uri, connectionsExpected.getAndSet(0));
        }
        return PooledExchange.send(uri, headers, upload, watchdog);
    }
}
