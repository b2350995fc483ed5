package io.orcaclip.worker.serve;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** The listening socket and its threads. */
final class Server implements AutoCloseable {
    /** The JDK's server is configured by system properties alone. Those that the user set are kept. */
    private static final Map<String, String> SETTINGS = Map.of(
            // Otherwise each small answer waits 40 ms for a delayed acknowledgement.
            "sun.net.httpserver.nodelay", "true",
            // Seconds for a client to send its whole request.
            "sun.net.httpserver.maxReqTime", "30",
            // This also bounds the threads: a paused player holds one for as long as it stays connected.
            "jdk.httpserver.maxConnections", "256");

    private final HttpServer http;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    private Server(HttpServer http) {
        this.http = http;
    }

    static Server start(InetSocketAddress address, HttpHandler handler) throws IOException {
        SETTINGS.forEach(System.getProperties()::putIfAbsent);
        Server server;
        try {
            server = new Server(HttpServer.create(address, 128));
        } catch (BindException e) {
            throw new IOException(
                    "cannot listen on port " + address.getPort() + " of " + address.getHostString() + ": "
                            + e.getMessage() + ". Choose another --port (0 picks a free one) or --host.",
                    e);
        }
        server.http.createContext("/", handler);
        server.http.setExecutor(server.threads);
        server.http.start();
        return server;
    }

    /** A URL that works from this machine. */
    String url() {
        InetAddress address = http.getAddress().getAddress();
        String host = address.isAnyLocalAddress() ? "127.0.0.1" : Origins.literal(address);
        return "http://" + host + ":" + http.getAddress().getPort() + "/";
    }

    /** Interrupts the cuts under way, and gives them a moment to remove their unfinished files. */
    @Override
    public void close() {
        http.stop(0);
        threads.shutdownNow();
        try {
            threads.awaitTermination(3, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
