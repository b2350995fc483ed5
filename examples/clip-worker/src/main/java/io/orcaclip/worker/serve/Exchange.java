package io.orcaclip.worker.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import io.orcaclip.worker.output.Json;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One request and its answer. */
final class Exchange {
    static final String JSON = "application/json; charset=utf-8";

    private static final Map<String, String> ALWAYS = Map.of(
            "Content-Security-Policy",
                    "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
            "Cross-Origin-Resource-Policy", "same-origin",
            "X-Content-Type-Options", "nosniff",
            // A clip with gaps is cut again under the same name.
            "Cache-Control", "no-cache");

    /** Closing a socket with unread bytes resets it, and the client would never see why it was refused. */
    private static final int DRAINED_BYTES = 16 << 20;

    /** Writes the bytes of an answer. */
    @FunctionalInterface
    interface Body {
        void writeTo(OutputStream out) throws IOException;
    }

    private final HttpExchange http;
    private boolean hasBody;

    Exchange(HttpExchange http) {
        this.http = http;
        ALWAYS.forEach(this::set);
    }

    String method() {
        return http.getRequestMethod();
    }

    /** Percent-decoded. */
    String path() {
        return http.getRequestURI().getPath();
    }

    InetAddress localAddress() {
        return http.getLocalAddress().getAddress();
    }

    /** Empty if absent. */
    String header(String name) {
        return String.join(", ", http.getRequestHeaders().getOrDefault(name, List.of()));
    }

    Fields query(String... known) {
        return Fields.ofQuery(Objects.requireNonNullElse(http.getRequestURI().getRawQuery(), ""), List.of(known));
    }

    byte[] body(int maxBytes) throws IOException {
        String declared = header("Content-Length");
        if (!declared.matches("\\d{1,18}") || Long.parseLong(declared) <= maxBytes) {
            byte[] body = http.getRequestBody().readNBytes(maxBytes + 1);
            if (body.length <= maxBytes) {
                return body;
            }
        }
        throw new Refusal(
                413,
                "too_large",
                "the body is over " + maxBytes / 1024 + " kB; shorten the text, or raise --max-body-kb");
    }

    void allow(String... methods) {
        if (!List.of(methods).contains(method())) {
            String allowed = String.join(", ", methods);
            set("Allow", allowed);
            throw new Refusal(405, "method", method() + " is not allowed here, only " + allowed);
        }
    }

    void set(String header, String value) {
        http.getResponseHeaders().set(header, value);
    }

    /** Tags the answer. If the client has this version already, answers 304 and returns true. */
    boolean isUnchanged(String etag) throws IOException {
        set("ETag", etag);
        if (!header("If-None-Match").contains(etag)) {
            return false;
        }
        http.sendResponseHeaders(304, -1);
        return true;
    }

    void send(int status, String type, long length, Body body) throws IOException {
        set("Content-Type", type);
        if (method().equals("HEAD") || length == 0) {
            set("Content-Length", Long.toString(length));
            http.sendResponseHeaders(status, -1);
            return;
        }
        http.sendResponseHeaders(status, length);
        hasBody = true;
        var out = new BufferedOutputStream(http.getResponseBody(), 1 << 16);
        body.writeTo(out);
        out.flush();
    }

    void send(int status, String type, List<byte[]> parts) throws IOException {
        send(status, type, parts.stream().mapToLong(part -> part.length).sum(), out -> {
            for (byte[] part : parts) {
                out.write(part);
            }
        });
    }

    void sendJson(int status, Json.Fields fields) throws IOException {
        var text = new StringWriter();
        Json.print(new PrintWriter(text), fields);
        send(status, JSON, List.of(text.toString().getBytes(UTF_8)));
    }

    void refuse(Refusal refusal) throws IOException {
        if (refusal.status() == 429) {
            set("Retry-After", "1");
        }
        sendJson(refusal.status(), json -> {
            json.writeStringField("error", refusal.getMessage());
            json.writeStringField("code", refusal.code());
            for (var detail : refusal.details().entrySet()) {
                json.writeStringField(detail.getKey(), detail.getValue());
            }
        });
    }

    boolean isAnswered() {
        return http.getResponseCode() != -1;
    }

    void finish() throws IOException {
        if (hasBody) {
            InputStream unread = http.getRequestBody();
            byte[] discarded = new byte[8192];
            for (int total = 0, n = 0; n >= 0 && total < DRAINED_BYTES; total += n) {
                n = unread.read(discarded);
            }
        }
        http.close();
    }

    @Override
    public String toString() {
        return method() + " " + http.getRequestURI();
    }
}
