package io.orcaclip.worker.pairs;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Posts GraphQL queries, and tries again when the network or the server has a passing fault. */
final class GraphQl {
    private static final int ATTEMPTS = 4;
    private static final int LONGEST_WAIT_SECONDS = 60;

    private final URI endpoint;
    private final Duration timeout;
    private final ObjectMapper mapper = new ObjectMapper();
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** The time-out covers one whole answer. */
    GraphQl(URI endpoint, Duration timeout) {
        this.endpoint = endpoint;
        this.timeout = timeout;
    }

    /** The answer's {@code data}. An answer with {@code errors} is a failure, whatever else it holds. */
    JsonNode query(String query, Map<String, Object> variables) throws IOException, InterruptedException {
        HttpResponse<byte[]> response = post(mapper.writeValueAsBytes(Map.of("query", query, "variables", variables)));
        JsonNode answer;
        try {
            answer = mapper.readTree(response.body());
        } catch (JsonProcessingException e) {
            answer = mapper.missingNode();
        }
        if (!answer.path("errors").isEmpty()) {
            throw failure(
                    "it reports: " + String.join("; ", answer.get("errors").findValuesAsText("message")));
        }
        if (response.statusCode() != 200) {
            String moved = response.headers()
                    .firstValue("Location")
                    .map(to -> " and points to " + to)
                    .orElse("");
            throw failure("it answers with status " + response.statusCode() + moved);
        }
        if (!answer.isObject()) throw failure("its answer is not JSON");
        return answer.path("data");
    }

    IOException failure(String reason) {
        return new IOException("Cannot get detections from " + endpoint + ": " + reason
                + ". Check --api and try again, or give an exported file with --detections.");
    }

    private HttpResponse<byte[]> post(byte[] body) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(endpoint)
                .header("Content-Type", "application/json")
                .header("Accept", "application/json")
                .header("User-Agent", "orcaclip")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        for (int attempt = 1; ; attempt++) {
            long waitMillis = ThreadLocalRandom.current().nextLong(100L << attempt, 200L << attempt);
            var pending = http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray());
            try {
                HttpResponse<byte[]> response = pending.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
                boolean passing = response.statusCode() == 429 || response.statusCode() >= 500;
                if (!passing || attempt == ATTEMPTS) return response;
                String asked = response.headers().firstValue("Retry-After").orElse("");
                if (asked.matches("\\d{1,9}"))
                    waitMillis = 1000L * Math.min(Integer.parseInt(asked), LONGEST_WAIT_SECONDS);
            } catch (TimeoutException e) {
                if (attempt == ATTEMPTS)
                    throw failure("no answer within " + timeout.toMillis() / 1e3 + " s (--timeout)");
            } catch (ExecutionException e) {
                Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
                if (attempt == ATTEMPTS)
                    throw failure(cause instanceof ConnectException ? "cannot connect" : cause.toString());
            } finally {
                pending.cancel(true);
            }
            Thread.sleep(waitMillis);
        }
    }
}
