package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.internal.Uris;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.HttpRoute;
import org.apache.hc.client5.http.auth.AuthCache;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.auth.BasicAuthCache;
import org.apache.hc.client5.http.impl.auth.SystemDefaultCredentialsProvider;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.jspecify.annotations.Nullable;

/**
 * One request and its response through Apache's HttpClient, directly or by the proxy that Java's settings name.
 * Redirects, cookies, compression and retries are left to {@link HttpSession}, since an embedder's client needs them too.
 */
final class PooledExchange {
    private static final CloseableHttpClient CLIENT = HttpClients.custom()
            .setConnectionManager(ConnectionPool.POOL)
            .setRequestExecutor(new ReuseCheck())
            .setKeepAliveStrategy((response, context) -> ConnectionPool.LONGEST_IDLE)
            .setRoutePlanner((host, context) -> routeTo(host))
            .setDefaultRequestConfig(
                    RequestConfig.custom().setProtocolUpgradeEnabled(false).build())
            // Only a proxy may ask Java's Authenticator for a password.
            .setDefaultCredentialsProvider(new SystemDefaultCredentialsProvider())
            .setTargetAuthenticationStrategy((type, challenges, context) -> List.of())
            .disableRedirectHandling()
            .disableCookieManagement()
            .disableContentCompression()
            .disableAutomaticRetries()
            .disableConnectionState()
            .build();

    /** Spares every request but the first a proxy's question for the password. */
    private static final AuthCache PROXY_LOGINS = new BasicAuthCache();

    private PooledExchange() {}

    /** Opens so many connections to a host in the background, unless it is behind a proxy. */
    static void openAhead(URI uri, int count) {
        HttpRoute route = routeTo(HttpHost.create(uri));
        if (route.getProxyHost() == null) {
            ConnectionPool.openAhead(route, count);
        }
    }

    static Response send(URI uri, Map<String, String> headers, byte @Nullable [] upload, Watchdog watchdog)
            throws IOException {
        if (Uris.port(uri) > 0xFFFF) {
            throw new HttpFailure("there is no port " + uri.getPort(), "Check the address", null);
        }
        if (Uris.isHttps(uri)) {
            // Loading the trust store must not count as the server's silence.
            ConnectionPool.defaultTls();
        }
        ConnectionPool.sweepLater();
        while (true) {
            var request = new HttpUriRequestBase(upload == null ? "GET" : "POST", URI.create(uri.toASCIIString()));
            headers.forEach(request::addHeader);
            request.setEntity(upload == null ? null : new ByteArrayEntity(upload, null));
            var context = HttpClientContext.create();
            context.setAuthCache(PROXY_LOGINS);
            watchdog.guard(request::cancel);
            try {
                ClassicHttpResponse response = CLIENT.executeOpen(null, request, context);
                if (Uris.isHttps(uri) && context.getSSLSession() == null) {
                    request.cancel();
                    throw refusedByProxy(response.getCode());
                }
                return received(response, request, watchdog);
            } catch (ReuseCheck.WentBad e) {
                if (watchdog.hasExpired()) {
                    throw e;
                }
            } catch (HttpFailure | SSLException e) {
                throw watchdog.hasExpired() ? cannotConnect(watchdog.timeout()) : e;
            } catch (IOException | IllegalStateException e) {
                // The second is what the client throws if a request is cancelled between two of its steps.
                IOException failure = e instanceof IOException io ? io : new IOException(e);
                throw context.getEndpointDetails() != null
                        ? failure
                        : cannotConnect(watchdog.hasExpired() ? watchdog.timeout() : failure);
            }
        }
    }

    private static IOException refusedByProxy(int status) {
        String reason = "the proxy refuses to connect (HTTP " + status + ")";
        return status >= 500 ? new ConnectException(reason) : new HttpFailure(reason, HttpSession.PROXY_REMEDY, null);
    }

    /** By this type, callers know that no server was reached. */
    private static ConnectException cannotConnect(Exception cause) {
        var failure = new ConnectException(cause.getMessage());
        failure.initCause(cause);
        return failure;
    }

    private static Response received(ClassicHttpResponse response, HttpUriRequestBase request, Watchdog watchdog)
            throws IOException {
        watchdog.progress();
        Map<String, List<String>> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (var header : response.getHeaders()) {
            values.computeIfAbsent(header.getName(), name -> new ArrayList<>()).add(header.getValue());
        }
        var headers = HttpHeaders.of(values, (name, value) -> true);
        HttpEntity entity = response.getEntity();
        InputStream content = entity == null ? InputStream.nullInputStream() : entity.getContent();
        // A body that was read to its end has given its connection back. The rest of another is not waited for.
        return Response.of(response.getCode(), headers, request::cancel, (into, offset, length) -> {
            int count = content.read(into, offset, length);
            watchdog.progress();
            return count;
        });
    }

    private static HttpRoute routeTo(HttpHost host) {
        URI uri = URI.create(host.toURI());
        var target = new HttpHost(host.getSchemeName(), host.getHostName(), Uris.port(uri));
        ProxySelector selector = ProxySelector.getDefault();
        List<Proxy> proxies = selector == null ? List.of() : selector.select(uri);
        return !proxies.isEmpty()
                        && proxies.get(0).type() == Proxy.Type.HTTP
                        && proxies.get(0).address() instanceof InetSocketAddress proxy
                ? new HttpRoute(target, null, new HttpHost(proxy.getHostString(), proxy.getPort()), Uris.isHttps(uri))
                : new HttpRoute(target, null, Uris.isHttps(uri));
    }
}
