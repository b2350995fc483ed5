package io.orcaclip.hls;

import io.orcaclip.hls.internal.Secrets;
import io.orcaclip.hls.internal.SizeLimit;
import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.hls.internal.Uris;
import io.orcaclip.hls.internal.http.HttpFailure;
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
 * run out, the last reply is returned. If there was none, the {@link IOException} has only the reason as its message,
 * such as {@code cannot connect, 8 attempts}. An interrupt
 * throws {@link CancellationException}, and keeps the thread's flag.
 */
public final class WebClient {
    /** A server's answer, which may be a refusal. */
    public static final class Reply {
        private final io.orcaclip.hls.internal.http.Reply received;

        private Reply(io.orcaclip.hls.internal.http.Reply received) {
            this.received = received;
        }

        /** Returns the HTTP status. */
        public int status() {
            return received.status();
        }

        /** Returns the first value of a header, whose name may be in any case. */
        public Optional<String> header(String name) {
            return Optional.of(received.header(name)).filter(value -> !value.isEmpty());
        }

        /** Returns the body, inflated, and not copied. Of a status from 300 on, it is at most the first 64 kB. */
        public byte[] body() {
            return received.body();
        }
    }

    private final Limits limits;
    private final HttpSession session = new HttpSession(URI.create(""), Map.of(), null, TimeSource.SYSTEM);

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
            throw new IllegalArgumentException(
                    "Cannot ask '" + Secrets.hidden(uri.toString()) + "'. Give an http or https URL.");
        }
        var limit = new SizeLimit(limits.segmentBytes(), "answer", "Ask for less at a time", null);
        try {
            return new Reply(session.send(Request.json(uri, upload, limit), limits));
        } catch (HttpFailure failure) {
            return new Reply(failure.lastReply().orElseThrow(() -> failure));
        } catch (HlsException tooLarge) {
            throw new IOException(tooLarge.getMessage(), tooLarge);
        }
    }
}
