package io.orcaclip.hls;

import io.orcaclip.hls.internal.ArchiveFailure;
import io.orcaclip.hls.internal.SizeLimit;
import io.orcaclip.hls.internal.Uris;
import io.orcaclip.hls.internal.http.HttpSession;
import io.orcaclip.hls.internal.http.Request;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Asks a JSON API, such as Orcasound's, with the time-outs and retries that an archive gets. Thread-safe.
 *
 * <p>A 408, a 429, a 5xx or a broken connection is tried again, so a request must be safe to repeat. When the attempts
 * run out, the {@link IOException} has only the reason as its message, such as {@code cannot connect, 8 attempts}. An
 * interrupt throws {@link CancellationException}, and keeps the thread's flag.
 */
public final class WebClient {
    /**
     * A server's answer, which may be a refusal.
     *
     * @param status the HTTP status
     * @param location where a redirect that was not followed points
     * @param body the bytes, already inflated
     */
    public record Reply(int status, Optional<String> location, byte[] body) {}

    private final Limits limits;
    private final HttpSession session = new HttpSession(URI.create(""), Map.of(), null);

    private WebClient(Limits limits) {
        this.limits = limits;
    }

    /** Returns a client with a time-out and a number of attempts. An answer may be as large as a segment. */
    public static WebClient of(Limits limits) {
        return new WebClient(limits);
    }

    /** Sends a GET, and follows redirects. */
    public Reply get(URI uri) throws IOException {
        return send(uri, null);
    }

    /** Posts JSON. A redirect is returned, and not followed. */
    public Reply postJson(URI uri, byte[] json) throws IOException {
        return send(uri, json);
    }

    private Reply send(URI uri, byte @Nullable [] upload) throws IOException {
        if (!Uris.isHttp(uri)) {
            throw new IllegalArgumentException("Cannot ask '" + uri + "'. Give an http or https URL.");
        }
        var limit = new SizeLimit(limits.segmentBytes(), "answer", "Ask for less at a time");
        try {
            var reply = session.send(Request.json(uri, upload, limit), limits.timeout(), limits.attempts());
            Optional<String> location = Optional.of(reply.headers().first("location"));
            return new Reply(reply.status(), location.filter(value -> !value.isEmpty()), reply.body());
        } catch (ArchiveFailure tooLarge) {
            throw new IOException(tooLarge.getMessage(), tooLarge);
        }
    }
}
