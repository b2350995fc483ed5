package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.internal.Tasks;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.security.NoSuchAlgorithmException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.apache.hc.client5.http.HttpRoute;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.io.ConnectionEndpoint;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.SocketConfig;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;

/** The JVM's open connections. Each is closed after half a minute without a request. */
final class ConnectionPool {
    static final TimeValue LONGEST_IDLE = TimeValue.ofSeconds(30);

    /** After this, a host's next address is tried. */
    private static final Timeout ONE_ADDRESS = Timeout.ofSeconds(5);

    private static final Http1Config HEAD_LIMITS = Http1Config.custom()
            .setMaxHeaderCount(1000)
            .setMaxLineLength(1 << 16)
            .build();

    static final PoolingHttpClientConnectionManager POOL = PoolingHttpClientConnectionManagerBuilder.create()
            .setConnectionFactory(ManagedHttpClientConnectionFactory.builder()
                    .http1Config(HEAD_LIMITS)
                    .build())
            .setDnsResolver(new InterruptibleLookup())
            .setTlsSocketStrategy((plain, host, port, attachment, context) -> handshake(plain, host, port))
            // Silence is for the Watchdog to judge.
            .setDefaultSocketConfig(
                    SocketConfig.custom().setSoTimeout(Timeout.DISABLED).build())
            .setDefaultConnectionConfig(
                    ConnectionConfig.custom().setConnectTimeout(ONE_ADDRESS).build())
            .setMaxConnPerRoute(Integer.MAX_VALUE)
            .setMaxConnTotal(Integer.MAX_VALUE)
            .build();

    private static final AtomicBoolean SWEEP_IS_DUE = new AtomicBoolean();

    private ConnectionPool() {}

    /** Sees to it that the connections in use now are closed once they have been idle for long enough. */
    static void sweepLater() {
        if (SWEEP_IS_DUE.compareAndSet(false, true)) {
            var unused = Watchdog.schedule(ConnectionPool::sweep, LONGEST_IDLE.toNanoseconds());
        }
    }

    private static void sweep() {
        SWEEP_IS_DUE.set(false);
        POOL.closeExpired();
        if (POOL.getTotalStats().getAvailable() + POOL.getTotalStats().getLeased() > 0) {
            sweepLater();
        }
    }

    /** Opens connections in the background, so that as many requests need not wait for a handshake. */
    static void openAhead(HttpRoute route, int count) {
        for (int open = POOL.getStats(route).getAvailable(); open < count; open++) {
            Tasks.daemons("connect").newThread(() -> open(route)).start();
        }
    }

    private static void open(HttpRoute route) {
        try {
            ConnectionEndpoint endpoint =
                    POOL.lease("ahead", route, ONE_ADDRESS, null).get(ONE_ADDRESS);
            var watchdog = new Watchdog(ONE_ADDRESS.toDuration());
            try {
                watchdog.guard(() -> endpoint.close(CloseMode.IMMEDIATE));
                POOL.connect(endpoint, null, HttpClientContext.create());
            } catch (IOException e) {
                endpoint.close();
            } finally {
                watchdog.stop();
                POOL.release(endpoint, null, LONGEST_IDLE);
            }
        } catch (IOException | InterruptedException | ExecutionException | TimeoutException e) {
            // The request that needs a connection opens its own, and reports any trouble.
        }
    }

    /** Java's own check of the host's name is used, since the client's would first load a list of all domain suffixes. */
    private static SSLSocket handshake(Socket plain, String host, int port) throws IOException {
        var socket = (SSLSocket) defaultTls().getSocketFactory().createSocket(plain, host, port, true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }

    /** The first call loads the trust store. */
    static SSLContext defaultTls() throws HttpFailure {
        try {
            return SSLContext.getDefault();
        } catch (NoSuchAlgorithmException e) {
            throw new HttpFailure(
                    "TLS cannot be set up (" + e.getCause() + ")", "Check Java's javax.net.ssl properties", e);
        }
    }

    /** A lookup cannot be interrupted, so it gets a thread that can be left behind. */
    private static final class InterruptibleLookup extends SystemDefaultDnsResolver {
        @Override
        public InetAddress[] resolve(String host) throws UnknownHostException {
            var lookup = new FutureTask<>(() -> super.resolve(host));
            Tasks.daemons("lookup").newThread(lookup).start();
            try {
                return Tasks.await(lookup);
            } catch (IllegalStateException notFound) {
                throw new UnknownHostException(host);
            }
        }
    }
}
