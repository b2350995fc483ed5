package io.orcaclip.worker.serve;

import static io.orcaclip.worker.serve.Serving.SAMPLE;
import static io.orcaclip.worker.serve.Serving.window;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.orcaclip.worker.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RouterTest {
    @TempDir
    static Path out;

    private static Serving server;

    @BeforeAll
    static void start() throws Exception {
        Path clips = Files.createDirectory(out.resolve("clips"));
        Files.writeString(clips.resolve("ten.wav"), "0123456789");
        Files.writeString(clips.resolve(".unfinished.wav"), "private");
        Files.writeString(clips.resolve("notes.html"), "private");
        Files.createSymbolicLink(clips.resolve("link.json"), Files.writeString(out.resolve("private.json"), "private"));
        Files.createSymbolicLink(clips.resolve("up"), out);
        server = new Serving(SAMPLE, out, "--allow-host", "Clips.Example");
    }

    @AfterAll
    static void stop() throws Exception {
        server.close();
    }

    @Test
    void listensOnLoopback() {
        assertThat(server.uri.getHost()).isEqualTo("127.0.0.1");
    }

    @Test
    void listsTheFeeds() throws Exception {
        assertThat(server.get("/api/feeds").json().get("feeds").findValuesAsText("feedSlug"))
                .hasSize(8)
                .contains("bush_point");
    }

    @Test
    void givesCoverageForTimesWithAnOffset() throws Exception {
        String feed = "/api/coverage?feedSlug=orcasound-lab";
        JsonNode coverage = server.get(feed + "&start=2025-09-12T11:00:00+02:00&end=2025-09-12T10:00:00Z")
                .json();

        assertThat(coverage.at("/intervals/0/start").asText()).isEqualTo("2025-09-12T09:59:30Z");
        assertThat(coverage.get("covered_s").asInt()).isEqualTo(30);
        assertThat(coverage.get("duration_s").asInt()).isEqualTo(3600);
        server.get(feed).isRefusal(400, "bad_request", "start is missing");
        server.get(feed + "&feedSlug=x").isRefusal(400, "bad_request", "twice");
        server.get(feed + "&start=2025-01-01T00:00:00Z&end=2025-09-12T10:00:00Z")
                .isRefusal(400, "limit", "31 days");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bytes=2-4                      | 206 | bytes 2-4/10 | 234
            bytes=7-                       | 206 | bytes 7-9/10 | 789
            bytes=-2                       | 206 | bytes 8-9/10 | 89
            bytes=-50                      | 206 | bytes 0-9/10 | 0123456789
            bytes=9-99999999999999999999   | 206 | bytes 9-9/10 | 9
            bytes=4-2                      | 200 | ''           | 0123456789
            bytes=0-1,4-5                  | 200 | ''           | 0123456789
            seconds=1-2                    | 200 | ''           | 0123456789
            bytes=10-                      | 416 | bytes */10   | {
            bytes=-0                       | 416 | bytes */10   | {
            """)
    void servesRanges(String range, int status, String contentRange, String body) throws Exception {
        Serving.Answer answer = server.get("/clips/ten.wav", "Range", range);

        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.header("Content-Range")).isEqualTo(contentRange);
        assertThat(new String(answer.bytes(), UTF_8).lines().findFirst()).contains(body);
    }

    @Test
    void sendsARangeOnlyOfTheVersionThatTheClientHas() throws Exception {
        Serving.Answer head = server.send("HEAD", "/clips/ten.wav", HttpRequest.BodyPublishers.noBody());

        assertThat(head.header("Content-Length")).isEqualTo("10");
        assertThat(head.header("Content-Type")).isEqualTo("audio/wav");
        assertThat(server.get("/clips/ten.wav", "Range", "bytes=1-", "If-Range", head.header("ETag"))
                        .status())
                .isEqualTo(206);
        assertThat(server.get("/clips/ten.wav", "Range", "bytes=1-", "If-Range", "\"older\"")
                        .status())
                .isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/clips/../private.json",
                "/clips/%2e%2e/private.json",
                "/clips/..%2fprivate.json",
                "/clips/..%5cprivate.json",
                "/clips/link.json",
                "/clips/up/private.json",
                "/clips/.unfinished.wav",
                "/clips/notes.html",
                "/clips/%00.wav",
                "/clips/",
                "/private.json",
                "/../package.json"
            })
    void servesNothingButTheStore(String path) throws Exception {
        server.get(path).isRefusal(404, "not_found", "/api/clips");
    }

    @Test
    void anAbsolutePathLeadsNowhere() throws Exception {
        server.get("/clips/" + out.resolve("private.json").toUri().getRawPath())
                .isRefusal(404, "not_found", "there is no");
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:1234, 200",
        "LOCALHOST, 200",
        "[::1]:80, 200",
        "clips.example:443, 200",
        "other.example, 403",
        "localhost.other.example, 403",
        "127.0.0.1.other.example, 403",
        "localhost:1@other.example, 403",
        "'', 403"
    })
    void answersOnlyToItsOwnNames(String host, int status) throws Exception {
        assertThat(server.statusForHost(host)).isEqualTo(status);
    }

    @Test
    void refusesOtherOrigins() throws Exception {
        for (String origin : List.of("https://other.example", "null", "http://127.0.0.1:1")) {
            server.get("/clips/ten.wav", "Origin", origin).isRefusal(403, "forbidden", origin);
            server.post(window("10:00:00", "10:00:01"), "Origin", origin).isRefusal(403, "forbidden", origin);
        }
        assertThat(out.resolve("clips/orcasound_lab")).doesNotExist();
        server.get("/api/feeds", "Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "image")
                .isRefusal(403, "forbidden", "embed");
        assertThat(server.get("/", "Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document")
                        .status())
                .isEqualTo(200);
        assertThat(server.get("/api/feeds", "Origin", "http://" + server.uri.getAuthority())
                        .status())
                .isEqualTo(200);
    }

    @Test
    void wrongMethodsAndEndpointsAreJsonToo() throws Exception {
        Serving.Answer answer = server.send("PUT", "/api/clips", HttpRequest.BodyPublishers.noBody());

        answer.isRefusal(405, "method", "DELETE");
        assertThat(answer.header("Allow")).isEqualTo("GET, HEAD, POST, DELETE");
        server.get("/api/clip").isRefusal(404, "not_found", "/api/clips");
    }

    @Test
    void withoutThePageSaysHowToGetIt() throws Exception {
        assertThat(new String(server.get("/").bytes(), UTF_8)).contains("Node.js", "npm");
    }

    @Test
    void aTakenPortOrABadFolderIsExplained() {
        assertThat(failure(1, "--out", out.toString(), "--port", "" + server.uri.getPort()))
                .contains("another --port");
        assertThat(failure(2, "--out", out.resolve("private.json").toString())).contains("is a file");
    }

    private static String failure(int status, String... options) {
        var err = new StringWriter();
        String[] args = Stream.concat(Stream.of("serve", "--archive", SAMPLE.toString()), Stream.of(options))
                .toArray(String[]::new);
        assertThat(Main.run(new PrintWriter(new StringWriter()), new PrintWriter(err, true), args))
                .isEqualTo(status);
        return err.toString();
    }
}
