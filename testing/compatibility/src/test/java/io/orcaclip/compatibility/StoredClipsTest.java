package io.orcaclip.compatibility;

import static io.orcaclip.compatibility.Build.CURRENT;
import static io.orcaclip.compatibility.Build.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Clips, sidecars and pairs that the release wrote are reused, added to and served, with nothing lost. */
class StoredClipsTest {
    private static final Path SAMPLE = RELEASE.root().resolve("examples/sample-archive");
    private static final String WINDOW = "--feed orcasound_lab --start 2025-09-12T10:00:00Z --duration 20";

    @TempDir
    Path folder;

    private LoopbackBucket bucket;
    private String options;

    @BeforeEach
    void cutWithTheRelease() throws Exception {
        bucket = LoopbackBucket.serve(SAMPLE);
        options = " --archive " + bucket.uri() + " --out clips --json";
        Files.writeString(folder.resolve("old.csv"), """
                feedSlug,start,end,text,category
                orcasound_lab,2025-09-12T10:00:00Z,2025-09-12T10:00:20Z,"Four calls, ""loud""\",whale
                orcasound_lab,2025-09-12T10:00:00Z,2025-09-12T10:00:20Z,Quatre appels très forts,
                orcasound_lab,2025-09-12T10:02:35.250Z,2025-09-12T10:02:41Z,A ship,vessel
                """);
        RELEASE.run(folder, "batch old.csv" + options);
    }

    @AfterEach
    void stopServing() {
        bucket.close();
    }

    @Test
    void clipsAreReusedWithoutARequestAndPairsAreKept() throws Exception {
        String batch = RELEASE.run(folder, "batch old.csv" + options);
        String clip = RELEASE.run(folder, "clip " + WINDOW + options);
        List<String> pairs = storedPairs();
        int requests = bucket.requests().size();

        assertThat(batch).contains("reused").doesNotContain("written");
        assertThat(Differences.inJson(batch, CURRENT.run(folder, "batch old.csv" + options)))
                .isEmpty();
        assertThat(Differences.inJson(clip, CURRENT.run(folder, "clip " + WINDOW + options)))
                .isEmpty();
        assertThat(bucket.requests()).hasSize(requests);

        // A later pair makes the current build read both files of pairs, and write them again.
        Files.writeString(
                folder.resolve("new.csv"), "feed,start,duration,text\norcasound_lab,2025-09-12T10:04:00Z,2,Later\n");
        CURRENT.run(folder, "batch new.csv" + options);
        List<String> now = storedPairs();
        assertThat(pairs).hasSize(2 * 3);
        assertThat(now).hasSize(2 * 4);
        now.removeIf(pair -> pair.contains("Later"));
        assertThat(Differences.inJson(pairs.toString(), now.toString())).isEmpty();
    }

    @Test
    void theServersRoutesAnswerAsBefore() throws Exception {
        List<String> released = answers(RELEASE);
        assertThat(released.toString()).contains("Quatre appels très forts");
        assertThat(Differences.inJson(released.toString(), answers(CURRENT).toString()))
                .isEmpty();
    }

    @Test
    void theCacheSparesEverySegment() throws Exception {
        Build.assumeReleasedSince("5eeca1b");
        String clip = "clip " + WINDOW + " --archive " + bucket.uri() + " --cache cache --out ";
        RELEASE.run(folder, clip + "released");
        int requests = bucket.requests().size();

        CURRENT.run(folder, clip + "current");
        assertThat(bucket.requests().stream().skip(requests)).noneMatch(request -> request.contains(".ts"));
        assertThat(Differences.inFiles(folder.resolve("released"), folder.resolve("current"), ".wav"))
                .isEmpty();

        // The check can fail: without that cache, the segments are asked for.
        CURRENT.run(folder, clip.replace("--cache cache", "--cache empty") + "uncached");
        assertThat(bucket.requests().stream().skip(requests)).anyMatch(request -> request.contains(".ts"));
    }

    @Test
    void aClipThatIsCutAgainAndALostKeyAreNoticed() throws Exception {
        String clip = RELEASE.run(folder, "clip " + WINDOW + options);
        Files.delete(folder.resolve(Differences.files(folder, "20s.meta.json").get(0)));
        String again = CURRENT.run(folder, "clip " + WINDOW + options).replace("\"sha256\"", "\"renamed\"");
        assertThat(Differences.inJson(clip, again))
                .contains("/reused was true and is false")
                .anyMatch(difference -> difference.matches("/sha256 was .* and is absent"));
    }

    /** Returns each pair of metadata.jsonl and of the day's pairs.json, as JSON. */
    private List<String> storedPairs() throws IOException {
        Path clips = folder.resolve("clips/clips");
        List<String> pairs = new ArrayList<>(Files.readAllLines(clips.resolve("metadata.jsonl")));
        Path day = clips.resolve("orcasound_lab/2025/09/12/pairs.json");
        for (JsonNode pair : new ObjectMapper().readTree(day.toFile()).get("pairs")) {
            pairs.add(pair.toString());
        }
        return pairs;
    }

    /** Returns the JSON that a build's server gives on each of the release's routes. */
    private List<String> answers(Build build) throws Exception {
        try (var server = new Server(build, folder, "--out clips --archive " + bucket.uri())) {
            List<String> answers = new ArrayList<>();
            for (String route : List.of(
                    "api/feeds",
                    "api/clips",
                    "api/clips?brief=true",
                    "api/coverage?feedSlug=orcasound_lab&start=2025-09-12T09:00:00Z&end=2025-09-12T11:00:00Z",
                    "clips/orcasound_lab/2025/09/12/pairs.json")) {
                answers.add(server.get(route));
            }
            answers.add(server.post("api/clips", """
                    {"feedSlug": "orcasound_lab", "start": "2025-09-12T10:00:00Z", "end": "2025-09-12T10:00:20Z"}
                    """).body());
            return answers;
        }
    }
}
