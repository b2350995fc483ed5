package io.orcaclip.worker.warmup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;

/** The sample archive on loopback, with as much of S3's GET and ListObjectsV2 as one clip needs. */
final class SampleBucket implements AutoCloseable {
    private final SortedMap<String, Path> files = new TreeMap<>();
    private final HttpsServer server;

    SampleBucket(Path root, SSLContext tls) throws IOException {
        try (Stream<Path> tree = Files.walk(root)) {
            tree.filter(Files::isRegularFile)
                    .forEach(
                            file -> files.put(root.relativize(file).toString().replace(File.separatorChar, '/'), file));
        }
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.setExecutor(task -> new Thread(task).start());
        server.createContext("/", this::answer);
        server.start();
    }

    URI uri() {
        return URI.create("https://127.0.0.1:" + server.getAddress().getPort());
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String query = exchange.getRequestURI().getRawQuery();
            Path file = files.get(exchange.getRequestURI().getPath().substring(1));
            if (query == null && file == null) {
                exchange.sendResponseHeaders(404, -1);
                return;
            }
            byte[] body =
                    file != null ? Files.readAllBytes(file) : listing(query).getBytes(UTF_8);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private String listing(String query) throws IOException {
        Map<String, String> options = new HashMap<>();
        for (String option : query.split("&", -1)) {
            String[] parts = option.split("=", 2);
            options.put(parts[0], URLDecoder.decode(parts[parts.length - 1], UTF_8));
        }
        String prefix = options.getOrDefault("prefix", "");
        var entries = new TreeMap<String, String>();
        for (var file :
                files.tailMap(options.getOrDefault("start-after", "") + '\0').entrySet()) {
            String key = file.getKey();
            if (!key.startsWith(prefix)) {
                continue;
            }
            int slash = options.containsKey("delimiter") ? key.indexOf('/', prefix.length()) : -1;
            if (slash >= 0) {
                String folder = key.substring(0, slash + 1);
                entries.put(folder, "<CommonPrefixes><Prefix>" + folder + "</Prefix></CommonPrefixes>");
            } else {
                long size = Files.size(file.getValue());
                entries.put(key, "<Contents><Key>" + key + "</Key><Size>" + size + "</Size></Contents>");
            }
        }
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?><ListBucketResult><IsTruncated>false</IsTruncated>"
                + String.join("", entries.values()) + "</ListBucketResult>";
    }
}
