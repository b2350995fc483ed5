package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.hls.internal.Uris;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The requests to one archive or API: their headers and cookies, redirects, and the way to the server. Thread-safe. */
public final class HttpSession {
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final int MOST_REDIRECTS = 8;
    private static final Pattern CONTENT_RANGE = Pattern.compile("bytes (\\d{1,18})-(\\d{1,18})/(\\d{1,18})");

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
    public Reply send(Request request, Duration timeout, int attempts) throws HttpFailure {
        return retries.sendUntilAnswered(request.uri(), attempts, () -> {
            Reply reply = sendAndFollow(request, timeout);
            return request.hasRangeHeader() && mishandlesRange(request, reply)
                    ? sendAndFollow(request.withoutRangeHeader(), timeout)
                    : reply;
        });
    }

    /** Some servers refuse a range, or answer with another. A range of a gzipped file cannot be inflated. */
    private static boolean mishandlesRange(Request request, Reply reply) {
        if (reply.status() != 206) {
            return reply.status() == 400 || reply.status() == 416 || reply.status() == 501;
        }
        if (reply.headers().mentions("content-encoding", "gzip")) {
            return true;
        }
        Matcher sent = CONTENT_RANGE.matcher(reply.headers().first("content-range"));
        if (!sent.matches()) {
            return false;
        }
        // Without a range to cut, the request is for the file's tail.
        return request.range() == null
                ? Long.parseLong(sent.group(2)) + 1 != Long.parseLong(sent.group(3))
                : Long.parseLong(sent.group(1)) != request.range().offset();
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
        String location = reply.headers().first("location");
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
        var reader = new BodyReader(request);
        while (true) {
            var watchdog = new Watchdog(timeout);
            try {
                Response response = open(regions.locate(uri), headersFor(uri, request), request.upload(), watchdog);
                try (InputStream ignored = response.body()) {
                    cookies.receive(uri, response.headers());
                    byte[] body = reader.read(response);
                    if (body != null) {
                        return new Reply(uri, response.status(), response.headers(), body);
                    }
                }
            } catch (IOException e) {
                throw watchdog.hasExpired() ? watchdog.timeout() : e;
            } finally {
                watchdog.stop();
            }
        }
    }

    private Map<String, String> headersFor(URI uri, Request request) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.put("User-Agent", "orcaclip");
        if (!privateHeaders.isEmpty() && isHome(uri)) {
            headers.putAll(privateHeaders);
        }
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
        HttpClient client = ownClient != null ? ownClient : proxyClient(uri);
        if (client == null && Uris.isHttps(uri) && sentBefore.getAndSet(true)) {
            IdleConnections.openAhead(uri, connectionsExpected.getAndSet(0));
        }
        return client == null
                ? SocketExchange.send(uri, headers, upload, watchdog)
                : ClientExchange.send(client, uri, headers, upload, watchdog);
    }

    /** Returns a client for the HTTP proxy that Java's settings name for a URI, if they name one. */
    private static @Nullable HttpClient proxyClient(URI uri) {
        ProxySelector selector = ProxySelector.getDefault();
        List<Proxy> proxies = selector == null ? List.of() : selector.select(uri);
        return !proxies.isEmpty() && proxies.get(0).type() == Proxy.Type.HTTP
                ? ClientExchange.clientFor((InetSocketAddress) proxies.get(0).address())
                : null;
    }
}
