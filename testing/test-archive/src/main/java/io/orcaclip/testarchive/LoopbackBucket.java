package io.orcaclip.testarchive;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Serves a folder on 127.0.0.1 as a public S3 bucket would: GET and HEAD, with ranges, and ListObjectsV2. Files are
 * read at each request, and the settings may change while it serves.
 */
public final class LoopbackBucket implements AutoCloseable {
    static {
        // The JDK reads these once, at its first server. With Nagle's algorithm on, every reply waits 40 ms.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        System.setProperty("sun.net.httpserver.maxIdleConnections", "1000");
    }

    private final Path root;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        var thread = new Thread(task, "loopback-bucket");
        thread.setDaemon(true);
        return thread;
    });
    private final Queue<String> requests = new ConcurrentLinkedQueue<>();
    private final AtomicLong bytesSent = new AtomicLong();
    private volatile Duration delay = Duration.ZERO;
    private volatile double faultShare;
    private volatile Random dice = new Random(0);
    private volatile int pageSize = 1000;

    private LoopbackBucket(Path root, HttpServer server) {
        this.root = root.toAbsolutePath().normalize();
        this.server = server;
    }

    /** Starts serving on a free port. */
    public static LoopbackBucket serve(Path dir) {
        try {
            return new LoopbackBucket(dir, HttpServer.create()).start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts serving over TLS. A new connection waits two {@link #delay}s more, for the TCP and TLS handshakes. */
    public static LoopbackBucket serve(Path dir, LoopbackCertificate certificate) throws IOException {
        HttpsServer server = HttpsServer.create();
        var bucket = new LoopbackBucket(dir, server);
        server.setHttpsConfigurator(new HttpsConfigurator(certificate.server()) {
            @Override
            public void configure(HttpsParameters connection) {
                try {
                    TimeUnit.NANOSECONDS.sleep(2 * bucket.delay.toNanos());
                } catch (InterruptedException closing) {
                    Thread.currentThread().interrupt();
                }
                super.configure(connection);
            }
        });
        return bucket.start();
    }

    private LoopbackBucket start() throws IOException {
        server.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 1024);
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
        return this;
    }

    /** Such as {@code http://127.0.0.1:40123/}. */
    public URI uri() {
        return URI.create((server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort() + "/");
    }

    /** Waits this long before each reply. Requests wait side by side. */
    public LoopbackBucket delay(Duration delay) {
        this.delay = delay;
        return this;
    }

    /** Spoils a share of the replies, from 0 to 1: half become a 503, and half break off in mid-body. */
    public LoopbackBucket flaky(double share, long seed) {
        this.dice = new Random(seed);
        this.faultShare = share;
        return this;
    }

    /** The most entries on a page of a listing; 1,000 at first. */
    public LoopbackBucket pageSize(int entries) {
        this.pageSize = entries;
        return this;
    }

    /** Every request so far, in order of arrival, such as {@code GET /rpi_orcasound_lab/latest.txt}, query and all. */
    public List<String> requests() {
        return List.copyOf(requests);
    }

    /** The size of all the replies' bodies so far. */
    public long bytesSent() {
        return bytesSent.get();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI());
        try (exchange) {
            TimeUnit.NANOSECONDS.sleep(delay.toNanos());
            double luck = dice.nextDouble();
            Reply reply = luck < faultShare / 2 ? Reply.error(503, "SlowDown") : reply(exchange);
            send(exchange, reply, reply.status() < 300 && luck < faultShare);
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private Reply reply(HttpExchange exchange) throws IOException {
        if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
            return Reply.error(403, "AccessDenied");
        }
        URI uri = exchange.getRequestURI();
        String range = Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Range"), "");
        try {
            return uri.getPath().equals("/")
                    ? Reply.xml(200, new Listing(root, query(uri), pageSize).toXml())
                    : Reply.object(root, uri.getPath().substring(1), range);
        } catch (IllegalArgumentException e) {
            return Reply.error(400, "InvalidArgument");
        }
    }

    private void send(HttpExchange exchange, Reply reply, boolean breakOff) throws IOException {
        reply.headers().forEach(exchange.getResponseHeaders()::set);
        int length = reply.body().length;
        if (length == 0 || exchange.getRequestMethod().equals("HEAD")) {
            exchange.getResponseHeaders().set("Content-Length", Integer.toString(length));
            exchange.sendResponseHeaders(reply.status(), -1);
            return;
        }
        int sent = breakOff ? length / 2 : length;
        bytesSent.addAndGet(sent);
        exchange.sendResponseHeaders(reply.status(), length);
        exchange.getResponseBody().write(reply.body(), 0, sent);
        exchange.getResponseBody().flush();
        if (breakOff) {
            throw new IOException("the server drops the connection of a handler that throws");
        }
    }

    private static Map<String, String> query(URI uri) {
        Map<String, String> query = new HashMap<>();
        for (String pair : Objects.requireNonNullElse(uri.getRawQuery(), "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            query.put(parts[0], parts.length == 2 ? URLDecoder.decode(parts[1], UTF_8) : "");
        }
        return query;
    }
}
