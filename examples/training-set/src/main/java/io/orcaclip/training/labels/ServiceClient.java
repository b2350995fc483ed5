package io.orcaclip.training.labels;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.hls.Limits;
import io.orcaclip.hls.WebClient;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Asks a service for JSON, and turns each kind of refusal into an error that names the service. */
final class ServiceClient {
    /** Fewer than an archive gets, since each may wait long for a slow page. */
    private static final int ATTEMPTS = 4;

    /** {@code json} is a missing node if the service answered with no content. */
    record Answer(JsonNode json, WebClient.Reply reply) {}

    private final URI endpoint;
    private final String what;
    private final WebClient web;
    private final ObjectMapper mapper = new ObjectMapper();

    /** {@code what} names the things asked for, in messages. */
    ServiceClient(URI endpoint, String what, Duration timeout) {
        this.endpoint = endpoint;
        this.what = what;
        this.web = WebClient.of(Limits.defaults().withTimeout(timeout).withAttempts(ATTEMPTS));
    }

    /** {@code query} is already encoded, and follows any query that the endpoint has. */
    Answer get(String query) throws IOException {
        return ask(URI.create(endpoint + (endpoint.getRawQuery() == null ? "?" : "&") + query), null);
    }

    Answer post(Map<String, Object> body) throws IOException {
        return ask(endpoint, mapper.writeValueAsBytes(body));
    }

    IOException failure(String reason) {
        return new IOException("Cannot get " + what + " from " + endpoint + ": " + reason
                + ". Check --api and try again, or give saved " + what + " with --file.");
    }

    private Answer ask(URI uri, byte @Nullable [] body) throws IOException {
        WebClient.Reply reply;
        try {
            reply = body == null ? web.get(uri) : web.postJson(uri, body);
        } catch (IOException e) {
            throw failure(String.valueOf(e.getMessage()));
        }
        JsonNode answer;
        try {
            answer = mapper.readTree(reply.body());
        } catch (JsonProcessingException e) {
            answer = mapper.missingNode();
        }
        // GraphQL reports errors also with status 200, and beside data.
        if (answer.path("errors").isArray() && !answer.get("errors").isEmpty()) {
            throw failure(
                    "it reports: " + String.join("; ", answer.get("errors").findValuesAsText("message")));
        }
        if (reply.status() != 200 && reply.status() != 204) {
            String moved =
                    reply.header("Location").map(to -> " and points to " + to).orElse("");
            String detail = answer.hasNonNull("detail") ? " (" + Fields.text(answer, "detail") + ")" : "";
            throw failure("it answers with status " + reply.status() + detail + moved);
        }
        if (reply.status() == 200 && !answer.isContainerNode()) throw failure("its answer is not JSON");
        return new Answer(answer, reply);
    }
}
