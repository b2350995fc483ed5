package io.orcaclip.compatibility;

import static io.orcaclip.compatibility.Build.CURRENT;
import static io.orcaclip.compatibility.Build.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The review routes answer as the release's did, and the reviews that it stored all still count. */
class StoredReviewsTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String OPTIONS = "--out out --archive "
            + RELEASE.root().resolve("examples/sample-archive").toUri();

    /** One for each pair, in the order of their times. */
    private static final List<String> DECISIONS = """
            {"verdict": "accepted"}
            {"verdict": "rejected"}
            {"verdict": "accepted", "corrected_text": "Sifflements très \\"aigus\\"", "label": "whistle"}
            {"verdict": "accepted", "start": "2025-09-12T10:01:06.500Z", "end": "2025-09-12T10:01:08Z"}
            {"verdict": "unreviewed", "label": ""}
            """.lines().toList();

    @TempDir
    Path folder;

    @BeforeEach
    void cutWithTheRelease() throws Exception {
        Build.assumeReleasedSince("5eeca1b");
        Files.writeString(folder.resolve("list.csv"), """
                feedSlug,start,duration,text,label
                orcasound_lab,2025-09-12T10:00:00Z,4,Loud calls,call
                orcasound_lab,2025-09-12T10:00:25Z,4,Clicks,call
                orcasound_lab,2025-09-12T10:00:45Z,4,Whistles,call
                orcasound_lab,2025-09-12T10:01:05Z,4,Rising calls,call
                orcasound_lab,2025-09-12T10:02:35Z,4,A ship,call
                orcasound_lab,2025-09-12T10:04:00Z,4,Nobody has heard this,call
                """);
        RELEASE.run(folder, "batch list.csv " + OPTIONS);
    }

    @Test
    void theRoutesTakeTheSameRequestsAndGiveTheSameAnswers() throws Exception {
        List<String> released = review(RELEASE);
        Files.move(folder.resolve("out"), folder.resolve("reviewed-by-the-release"));
        RELEASE.run(folder, "batch list.csv " + OPTIONS);

        assertThat(released.toString()).contains("[412, ", "[404, ", "[400, ", "très");
        assertThat(Differences.inJson(released.toString(), review(CURRENT).toString()))
                .isEmpty();
    }

    @Test
    void storedReviewsAreServedRebuiltAndExported() throws Exception {
        review(RELEASE);
        Path log = folder.resolve("out/reviews.jsonl");
        String stored = Files.readString(log);
        String pairs = pairs().toString();
        String reviews = reviews(RELEASE);
        RELEASE.run(folder, "export out --to released --audio wav");

        assertThat(Differences.inJson(reviews, reviews(CURRENT))).isEmpty();
        CURRENT.run(folder, "export out --to current --audio wav");
        assertThat(Differences.inSets(folder.resolve("released"), folder.resolve("current")))
                .isEmpty();

        // The reviews and the manifest are all that a rebuild needs.
        Files.delete(folder.resolve("out/clips/metadata.jsonl"));
        Files.delete(folder.resolve("out/clips/orcasound_lab/2025/09/12/pairs.json"));
        CURRENT.run(folder, "batch list.csv --sync " + OPTIONS);
        assertThat(Differences.inJson(pairs, pairs().toString())).isEmpty();
        assertThat(Files.readString(log)).startsWith(stored);

        // The check can fail: without its first line, the log gives other reviews.
        Files.writeString(log, stored.substring(stored.indexOf('\n') + 1));
        assertThat(Differences.inJson(reviews, reviews(CURRENT))).isNotEmpty();
    }

    /** Makes every kind of review and of mistake through a build's server, and returns the answers. */
    private List<String> review(Build build) throws Exception {
        List<JsonNode> pairs = pairs();
        List<String> answers = new ArrayList<>();
        try (var server = new Server(build, folder, OPTIONS)) {
            for (int i = 0; i < DECISIONS.size(); i++) {
                answers.add(post(server, pairs.get(i), DECISIONS.get(i), "none"));
            }
            answers.add(post(server, pairs.get(0), "{\"verdict\": \"rejected\"}", "none"));
            answers.add(post(server, pairs.get(5), "{\"verdict\": \"perhaps\"}", "none"));
            answers.add(post(server, pairs.get(5), "{\"verdict\": \"accepted\", \"text\": \"No such\"}", "none"));
            answers.add(server.post("api/clips", """
                    {"feedSlug": "orcasound_lab", "start": "2025-09-12T10:04:30Z", "end": "2025-09-12T10:04:32Z",
                     "text": "Typed in the page"}
                    """).statusCode() + "");
            answers.add(server.get("api/reviews"));
            answers.add(server.get(
                    "api/quality?url=/clips/" + pairs.get(0).get("file_name").asText()));
        }
        return answers;
    }

    /** Returns the status and the body. The wording of an error is no promise, and its code is. */
    private static String post(Server server, JsonNode pair, String decision, String version) throws Exception {
        ObjectNode body = ((ObjectNode) pair).deepCopy().retain("id", "text");
        body.setAll((ObjectNode) JSON.readTree(decision));
        HttpResponse<String> answer = server.post("api/reviews", body.toString(), "If-Match", '"' + version + '"');
        return List.of(answer.statusCode(), ((ObjectNode) JSON.readTree(answer.body())).without("error"))
                .toString();
    }

    private String reviews(Build build) throws Exception {
        try (var server = new Server(build, folder, OPTIONS)) {
            return server.get("api/reviews");
        }
    }

    private List<JsonNode> pairs() throws Exception {
        List<JsonNode> pairs = new ArrayList<>();
        JSON.readTree(folder.resolve("out/clips/orcasound_lab/2025/09/12/pairs.json")
                        .toFile())
                .get("pairs")
                .forEach(pairs::add);
        return pairs;
    }
}
