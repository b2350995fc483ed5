package io.orcaclip.clip;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** A front for a loopback bucket, which redirects to it unless a test has it refuse. */
final class Mirror implements AutoCloseable {
    final List<String> logins = new CopyOnWriteArrayList<>();

    /** Gives the status for a path: 302 to pass it on. */
    volatile Function<String, Integer> status = path -> 302;

    volatile URI target;
    private final HttpServer server;

    Mirror(LoopbackBucket bucket) throws IOException {
        target = bucket.uri();
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    URI uri() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            logins.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
            exchange.getResponseHeaders()
                    .add(
                            "Location",
                            target + exchange.getRequestURI().toString().substring(1));
            exchange.sendResponseHeaders(status.apply(exchange.getRequestURI().getPath()), -1);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
