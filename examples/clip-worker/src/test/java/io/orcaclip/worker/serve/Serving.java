package io.orcaclip.worker.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.worker.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** {@code orcaclip serve} on a free port, on a thread of this process, with a client for it. */
final class Serving implements AutoCloseable {
    static final Path SAMPLE = Needs.root().resolve("examples/sample-archive");

    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Answer(HttpResponse<byte[]> response) {
        int status() {
            return response.statusCode();
        }

        byte[] bytes() {
            return response.body();
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        JsonNode json() throws IOException {
            assertThat(header("Content-Type")).startsWith("application/json");
            return MAPPER.readTree(bytes());
        }

        void isRefusal(int status, String code, String... words) throws IOException {
            assertThat(status()).as(new String(bytes(), UTF_8)).isEqualTo(status);
            assertThat(json().path("code").asText()).isEqualTo(code);
            assertThat(json().path("error").asText()).contains(words);
        }
    }

    final URI uri;
    private final Thread thread;

    Serving(Object archive, Path out, String... options) throws Exception {
        var args = new ArrayList<>(
                List.of("serve", "--port", "0", "--archive", archive.toString(), "--out", out.toString()));
        args.addAll(List.of(options));
        var url = new CompletableFuture<String>();
        var err = new StringWriter();
        var stdout = new StringWriter() {
            @Override
            public void flush() {
                if (toString().endsWith("\n")) {
                    url.complete(toString().strip());
                }
            }
        };
        thread = new Thread(() -> {
            Main.run(new PrintWriter(stdout), new PrintWriter(err), args.toArray(String[]::new));
            url.completeExceptionally(new AssertionError(err.toString()));
        });
        thread.start();
        uri = URI.create(url.get(2, TimeUnit.MINUTES));
    }

    /** A request for the sample archive's feed and day, with times such as "10:00:00". */
    static ObjectNode window(String start, String end) {
        return MAPPER.createObjectNode()
                .put("feedSlug", "orcasound_lab")
                .put("start", "2025-09-12T" + start + "Z")
                .put("end", "2025-09-12T" + end + "Z");
    }

    Answer get(String path, String... headers) throws Exception {
        return send("GET", path, HttpRequest.BodyPublishers.noBody(), headers);
    }

    Answer post(Object body, String... headers) throws Exception {
        return send("POST", "/api/clips", HttpRequest.BodyPublishers.ofString(body.toString()), headers);
    }

    Answer send(String method, String path, HttpRequest.BodyPublisher body, String... headers) throws Exception {
        var request =
                HttpRequest.newBuilder(URI.create(uri + path.substring(1))).method(method, body);
        if (headers.length > 0) {
            request.headers(headers);
        }
        return new Answer(CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
    }

    /** The JDK's client will not set Host. */
    int statusForHost(String host) throws IOException {
        try (var socket = new Socket(uri.getHost(), uri.getPort())) {
            socket.getOutputStream().write(("GET /api/feeds HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
            return Integer.parseInt(new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
        }
    }

    @Override
    public void close() throws InterruptedException {
        thread.interrupt();
        thread.join();
    }
}
