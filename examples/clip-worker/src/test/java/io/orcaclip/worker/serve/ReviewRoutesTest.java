package io.orcaclip.worker.serve;

import static io.orcaclip.worker.serve.Serving.SAMPLE;
import static io.orcaclip.worker.serve.Serving.window;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.orcaclip.worker.Run;
import io.orcaclip.worker.batch.Samples;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReviewRoutesTest {
    @TempDir
    Path out;

    private Serving server;
    private String id;

    @BeforeEach
    void serve() throws Exception {
        Files.writeString(
                out.resolve("m.csv"), "feed,start,duration,text,by\norcasound_lab,2025-09-12T10:00:00Z,4,heard,A\n");
        batch();
        id = Samples.pairs(out).at("/0/id").asText();
        server = new Serving(SAMPLE, out, "--max-body-kb", "1");
    }

    @AfterEach
    void stop() throws InterruptedException {
        server.close();
    }

    private void batch() {
        Run run = Run.orcaclip("batch", out.resolve("m.csv"), "--archive", SAMPLE, "--out", out, "--sync");
        assertThat(run.err()).isEmpty();
    }

    private ObjectNode review(String verdict) {
        return window("", "").removeAll().put("id", id).put("text", "heard").put("verdict", verdict);
    }

    private ObjectNode trim(String start, String end) {
        return review("accepted").setAll(window(start, end).<ObjectNode>without("feedSlug"));
    }

    private Serving.Answer post(Object body, String... headers) throws Exception {
        return server.send("POST", "/api/reviews", HttpRequest.BodyPublishers.ofString(body.toString()), headers);
    }

    @Test
    void aReviewIsStoredAndAppliedBeforeItsAnswer() throws Exception {
        JsonNode original = Samples.pairs(out).get(0);
        String etag = server.get("/api/reviews").header("ETag");
        ObjectNode review =
                trim("10:00:01.500", "10:00:03").put("corrected_text", "A call").put("label", "whale");
        JsonNode answer = post(review).json();

        review.properties()
                .forEach(field -> assertThat(answer.get(field.getKey())).isEqualTo(field.getValue()));
        assertThat(answer.get("original")).isEqualTo(original);
        assertThat(Samples.pairs(out)).containsExactly(answer.get("pair"));
        assertThat(answer.at("/pair/by").asText()).isEqualTo("A");
        assertThat(out.resolve("clips/" + answer.at("/pair/file_name").asText()))
                .hasSize(44 + 72_000 * 2);
        Serving.Answer list = server.get("/api/reviews", "If-None-Match", etag);
        assertThat(list.json().get("reviews")).containsExactly(answer);
        assertThat(server.get("/api/reviews", "If-None-Match", list.header("ETag"))
                        .status())
                .isEqualTo(304);

        post(review("rejected"));
        assertThat(Samples.pairs(out)).isEmpty();
        post(review("unreviewed").putNull("label"));
        assertThat(Samples.pairs(out)).containsExactly(original);
    }

    @Test
    void aTypedTextOutlastsThePairsFiles() throws Exception {
        server.post(window("10:01:00", "10:01:01").put("text", "typed"));
        Files.delete(out.resolve(Samples.DAY + "pairs.json"));
        Files.delete(out.resolve("clips/metadata.jsonl"));
        batch();
        assertThat(Samples.pairs(out).findValuesAsText("text")).containsExactly("heard", "typed");
        assertThat(server.get("/api/reviews").json().get("reviews")).isEmpty();
    }

    @Test
    void aTabThatHasNotSeenACorrectionCannotOverwriteIt() throws Exception {
        JsonNode first = post(review("accepted").put("corrected_text", "better"), "If-Match", "\"none\"")
                .json();
        post(review("accepted"), "If-Match", "\"none\"").isRefusal(412, "changed", "elsewhere");
        assertThat(Samples.pairs(out).findValuesAsText("text")).containsExactly("better");
        assertThat(post(review("rejected"), "If-Match", first.get("version").toString())
                        .status())
                .isEqualTo(200);
    }

    @Test
    void ofATrimAndARejectionSentTogetherOneIsRefused() throws Exception {
        var pool = Executors.newFixedThreadPool(2);
        try (var second = new Serving(SAMPLE, out)) {
            var body = HttpRequest.BodyPublishers.ofString(review("rejected").toString());
            var trim = pool.submit(() -> post(trim("10:00:01", "10:00:02"), "If-Match", "\"none\""));
            var reject = pool.submit(() -> second.send("POST", "/api/reviews", body, "If-Match", "\"none\""));
            assertThat(List.of(trim.get().status(), reject.get().status())).containsExactlyInAnyOrder(200, 412);
        } finally {
            pool.shutdown();
        }
        assertThat(Files.readAllLines(out.resolve("reviews.jsonl"))).hasSize(1);
    }

    private Serving.Answer step(String key, ObjectNode before, ObjectNode after) throws Exception {
        ObjectNode step = window("", "").removeAll().put("key", key);
        step.putArray("changes")
                .addObject()
                .put("id", id)
                .put("text", "heard")
                .<ObjectNode>set("before", before)
                .set("after", after);
        return server.send("POST", "/api/steps", HttpRequest.BodyPublishers.ofString(step.toString()));
    }

    private static ObjectNode state(String verdict, String label) {
        return window("10:00:00", "10:00:04")
                .<ObjectNode>without("feedSlug")
                .put("verdict", verdict)
                .put("text", "heard")
                .put("label", label);
    }

    @Test
    void aStepNeedsThePairAsItWasSeenAndCountsOnce() throws Exception {
        ObjectNode first = state("unreviewed", "");
        ObjectNode unsure = state("unsure", "seal");
        step("a", state("unreviewed", "orca"), unsure).isRefusal(412, "changed", "elsewhere");
        step("", first, unsure).isRefusal(400, "bad_request", "key");
        assertThat(step("a", first, unsure).json().at("/reviews/0/label").asText())
                .isEqualTo("seal");
        assertThat(server.get("/api/clips").json().at("/clips/0/pairs")).isEmpty();
        assertThat(step("undo", unsure, first).json().at("/reviews/0/version").asText())
                .isEqualTo("none");
        assertThat(step("a", first, unsure).json().at("/reviews/0/version").asText())
                .isEqualTo("none");
        assertThat(Files.readAllLines(out.resolve("reviews.jsonl"))).hasSize(2);
        server.close();
        assertThat(Samples.pairs(out).findValuesAsText("text")).containsExactly("heard");
    }

    @Test
    void aClipIsRemovedWithItsTypedTextButNotFromUnderAReview() throws Exception {
        var none = HttpRequest.BodyPublishers.noBody();
        String heard = "/clips/" + Samples.pairs(out).at("/0/file_name").asText();
        String typed = server.post(window("10:01:00", "10:01:01").put("text", "typed"))
                .json()
                .get("url")
                .asText();
        post(review("rejected"));
        server.send("DELETE", "/api/clips?url=" + heard, none).isRefusal(409, "reviewed", "clear its verdict");
        server.send("DELETE", "/api/clips?url=/clips/../m.csv", none).isRefusal(404, "not_found", "no clip");
        assertThat(server.send("DELETE", "/api/clips?url=" + typed, none).status())
                .isEqualTo(200);
        batch();
        assertThat(Samples.pairs(out)).isEmpty();
        assertThat(server.get("/api/clips?brief=true").json().findValuesAsText("url"))
                .containsExactly(heard);
    }

    @Test
    void theAudioAroundAClipIsThatOfADirectCutAndIsNotKept() throws Exception {
        String like = "/clips/" + Samples.pairs(out).at("/0/file_name").asText();
        ObjectNode around = window("09:59:58", "10:00:06");
        var body = HttpRequest.BodyPublishers.ofString(
                around.deepCopy().put("like", like).without("feedSlug").toString());
        String url = server.send("POST", "/api/context", body).json().get("url").asText();
        assertThat(server.get("/api/clips").json().get("clips")).hasSize(1);
        assertThat(server.get(url).bytes())
                .isEqualTo(server.get(server.post(around).json().get("url").asText())
                        .bytes());
        server.get("/context/%2e%2e/x.wav").isRefusal(404, "not_found", "there is no");
    }

    @Test
    void eachRefusalHasItsStatusAndStoresNothing() throws Exception {
        post("[]").isRefusal(400, "bad_request", "verdict");
        post(review("fine")).isRefusal(400, "bad_request", "\"unreviewed\"");
        post(review("accepted").without("id")).isRefusal(400, "bad_request", "id is missing");
        post(review("accepted").put("comment", "x")).isRefusal(400, "bad_request", "corrected_text");
        post(review("accepted").put("corrected_text", " ")).isRefusal(400, "bad_request", "blank");
        post(review("accepted").put("text", "other")).isRefusal(404, "not_found", "as its manifest gave");
        post(review("accepted").put("label", "x".repeat(2000))).isRefusal(413, "too_large", "--max-body-kb");
        post(review("accepted"), "Origin", "http://localhost:1").isRefusal(403, "forbidden", "localhost:1");
        post(trim("10:00:01", "10:00:02").without("end")).isRefusal(400, "bad_request", "end is missing");
        post(trim("10:00:02", "10:00:01")).isRefusal(400, "bad_request", "not after");
        post(trim("10:01:00", "10:01:01")).isRefusal(400, "bad_request", "outside");
        post(trim("10:00:00", "11:00:01")).isRefusal(400, "limit", "--max-clip-hours");
        post(trim("09:59:20", "10:00:01")).isRefusal(422, "gap", "09:59:30");
        server.send("DELETE", "/api/reviews", HttpRequest.BodyPublishers.noBody())
                .isRefusal(405, "method", "POST");
        assertThat(out.resolve("reviews.jsonl")).doesNotExist();
    }

    @Test
    void aClipHasItsQualityFlags() throws Exception {
        String whole = "/clips/" + Samples.pairs(out).at("/0/file_name").asText();
        String holed = server.post(window("09:59:29", "09:59:39").put("gaps", "silence"))
                .json()
                .get("url")
                .asText();
        assertThat(server.get("/api/quality?url=" + whole).json().get("flags")).isEmpty();
        assertThat(server.get("/api/quality?url=" + holed).json().findValuesAsText("flag"))
                .contains("gap");
        server.get("/api/quality?url=/clips/../m.csv").isRefusal(404, "not_found", "no WAV");
    }
}
