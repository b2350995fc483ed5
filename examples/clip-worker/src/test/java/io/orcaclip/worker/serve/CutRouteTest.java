package io.orcaclip.worker.serve;

import static io.orcaclip.worker.serve.Serving.SAMPLE;
import static io.orcaclip.worker.serve.Serving.window;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpHandler;
import io.orcaclip.testarchive.LoopbackBucket;
import java.io.ByteArrayInputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CutRouteTest {
    @TempDir
    Path out;

    @Test
    void cutsOnceAndKeepsEachTextOnce() throws Exception {
        try (var bucket = LoopbackBucket.serve(SAMPLE);
                var server = new Serving(bucket.uri(), out)) {
            ObjectNode request = window("10:00:00", "10:00:02").put("text", "Café <b>\"calls\"</b>\n🐋");
            Serving.Answer first = server.post(request);
            int requests = bucket.requests().size();

            assertThat(first.status()).isEqualTo(200);
            String url = first.json().get("url").asText();
            assertThat(url).isEqualTo("/clips/orcasound_lab/2025/09/12/orcasound_lab_20250912T100000_2s.wav");
            byte[] wav = server.get(url).bytes();
            assertThat(wav).hasSize(44 + 2 * 48_000 * 2);
            assertThat(HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(wav)))
                    .isEqualTo(first.json().get("sha256").asText());
            JsonNode sidecar = ((ObjectNode) first.json()).without(List.of("url", "pairs"));
            assertThat(sidecar)
                    .isEqualTo(server.get(url.replace(".wav", ".meta.json")).json());

            assertThat(server.post(request.put("feedSlug", "Orcasound Lab")).bytes())
                    .isEqualTo(first.bytes());
            assertThat(server.post(request.putNull("text")).bytes()).isEqualTo(first.bytes());
            assertThat(server.post(request.put("text", "More")).json().findValuesAsText("text"))
                    .containsExactly("Café <b>\"calls\"</b>\n🐋", "More");
            assertThat(bucket.requests()).hasSize(requests);
        }
    }

    @Test
    void eachFailureHasItsStatusAndStoresNothing() throws Exception {
        try (var server = new Serving(SAMPLE, out)) {
            server.post("").isRefusal(400, "bad_request", "JSON object");
            server.post("feedSlug=x").isRefusal(400, "bad_request", "not JSON");
            server.post(window("10:00:00", "10:00:01") + "{}").isRefusal(400, "bad_request", "not JSON");
            server.post(window("10:00:00", "10:00:01").without("end")).isRefusal(400, "bad_request", "end is missing");
            server.post(window("10:00:00", "10:00:01").put("comment", "x"))
                    .isRefusal(400, "bad_request", "comment", "text");
            server.post(window("10:00:00", "10:00:01").put("text", 5))
                    .isRefusal(400, "bad_request", "text must be a string");
            server.post(window("10:00:00", "10:00:01").put("start", "2025-09-12T10:00:00"))
                    .isRefusal(400, "bad_request", "zone");
            server.post(window("10:00:01", "10:00:00")).isRefusal(400, "bad_request", "not after");
            server.post(window("10:00:00", "10:00:01").put("feedSlug", "../x")).isRefusal(400, "bad_request", "../x");
            server.post(window("10:00:00", "11:00:01")).isRefusal(400, "limit", "--max-clip-hours");
            server.post(window("10:00:00", "10:00:01").put("feedSlug", "nowhere"))
                    .isRefusal(404, "unknown_feed", "nowhere");
            server.post(window("12:00:00", "12:00:01")).isRefusal(404, "no_audio", "10:05:");
            assertThat(server.post(window("09:00:00", "09:00:01"))
                            .json()
                            .get("audio_after")
                            .asText())
                    .isEqualTo("2025-09-12T09:59:30Z");
            server.post(window("09:59:28", "09:59:32")).isRefusal(422, "gap", "09:59:30");

            assertThat(server.get("/api/clips").json().get("clips")).isEmpty();
        }
    }

    @Test
    void fillsGapsWhenAsked() throws Exception {
        try (var server = new Serving(SAMPLE, out)) {
            JsonNode clip = server.post(window("09:59:28", "09:59:32").put("gaps", "silence"))
                    .json();

            assertThat(clip.at("/gaps/0/end").asText()).isEqualTo("2025-09-12T09:59:30Z");
            server.post(window("09:59:28", "09:59:32")).isRefusal(422, "gap", "\"gaps\": \"silence\"");
        }
    }

    @Test
    void aRequestOverridesTheServersGapPolicy() throws Exception {
        try (var server = new Serving(SAMPLE, out, "--gaps", "silence")) {
            ObjectNode request = window("09:59:28", "09:59:32");
            assertThat(server.post(request).json().get("gaps")).hasSize(1);
            server.post(request.put("gaps", "fail")).isRefusal(422, "gap", "09:59:30");
            server.post(request.put("gaps", "skip")).isRefusal(400, "bad_request", "\"fail\" or \"silence\"");
        }
    }

    @Test
    void aFailingArchiveIsABadGateway() throws Exception {
        try (var bucket = LoopbackBucket.serve(SAMPLE).flaky(1, 1);
                var server = new Serving(bucket.uri(), out)) {
            server.post(window("10:00:00", "10:00:01"))
                    .isRefusal(502, "archive", bucket.uri().getAuthority());
        }
    }

    @Test
    void refusesALargeBodyWhetherOrNotItsLengthIsGiven() throws Exception {
        try (var server = new Serving(SAMPLE, out)) {
            byte[] body = window("10:00:00", "10:00:01")
                    .put("text", "x".repeat(2_000_000))
                    .toString()
                    .getBytes(UTF_8);
            for (var publisher : List.of(
                    HttpRequest.BodyPublishers.ofByteArray(body),
                    HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))) {
                server.send("POST", "/api/clips", publisher).isRefusal(413, "too_large", "--max-body-kb");
            }
        }
    }

    @Test
    void refusesACutPastTheBoundAndAnswersEverythingElse() throws Exception {
        var asked = new CountDownLatch(1);
        var release = new CountDownLatch(1);
        HttpHandler stalls = exchange -> {
            asked.countDown();
            try (exchange) {
                release.await();
                exchange.sendResponseHeaders(403, -1);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        };
        try (var archive = Server.start(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), stalls);
                var server = new Serving(archive.url(), out, "--max-cuts", "1", "--timeout", "120")) {
            var held = new FutureTask<>(() -> server.post(window("10:00:00", "10:00:01")));
            new Thread(held).start();
            assertThat(asked.await(2, TimeUnit.MINUTES)).isTrue();

            Serving.Answer refused = server.post(window("10:00:01", "10:00:02"));
            refused.isRefusal(429, "busy", "--max-cuts");
            assertThat(refused.header("Retry-After")).isEqualTo("1");
            assertThat(server.get("/api/clips").status()).isEqualTo(200);

            release.countDown();
            assertThat(held.get().status()).isEqualTo(502);
            assertThat(server.post(window("10:00:01", "10:00:02")).status())
                    .as("a failed cut frees its place")
                    .isEqualTo(502);
        }
    }
}
