package io.orcaclip.hls;

import static io.orcaclip.hls.ScriptedServer.reply;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers, cookies and the other settings of an {@link Archive}. */
class HeadersTest {
    private static final Archive MIRROR = Archive.at(URI.create("http://127.0.0.1:1/"));

    private static List<String> readSegments(Archive archive, int seconds) {
        Timeline timeline = Timeline.of(archive);
        return Tree.spans(timeline, Tree.window(0, seconds)).stream()
                .map(span -> new String(timeline.read((Segment) span).orElseThrow(), UTF_8))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHeaderGoesToTheArchivesOwnHostAlone(boolean ownClient) throws IOException {
        try (var other = new ScriptedServer((request, socket) -> reply(socket, 200, "other"));
                var home = new ScriptedServer((request, socket) -> {
                    if (request.contains("m3u8")) {
                        reply(socket, 200, Tree.dated(0, 0, 1, 2).replace("live002.ts", other.uri("/named") + ""));
                    } else if (request.contains("live000")) {
                        reply(socket, 200, "home");
                    } else {
                        reply(socket, 307, "", "Location: " + other.uri("/redirected"));
                    }
                })) {
            Archive archive = Archive.playlist(home.uri("/p.m3u8"))
                    .withHeader("x-key", "replaced")
                    .withHeader("X-Key", "secret");
            archive = ownClient ? archive.withHttpClient(HttpClient.newHttpClient()) : archive;
            assertThat(readSegments(archive, 30)).containsExactly("home", "other", "other");
            assertThat(home.requests).hasSize(3).allMatch(request -> request.contains("x-key: secret\n"));
            assertThat(other.requests).hasSize(2).noneMatch(request -> request.contains("secret"));
            // Only Java's client offers an upgrade to HTTP/2.
            assertThat(home.requests.get(0).contains("h2c")).isEqualTo(ownClient);
        }
    }

    @Test
    void aBadHeaderIsRefusedWithoutShowingItsValue() {
        for (List<String> header : List.of(
                List.of("X-Key", "secret\r\nHost: b"),
                List.of("X-Key", "secreté"),
                List.of("Bearer secret", "1"),
                List.of("", "secret"),
                List.of("Range", "secret"))) {
            assertThatThrownBy(() -> MIRROR.withHeader(header.get(0), header.get(1)))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageNotContaining("secret");
        }
        assertThat(MIRROR.withHeader("X-Key", "secret").toString()).doesNotContain("secret");
        assertThatThrownBy(() -> Archive.at(Path.of(".")).withHeader("A", "b")).hasMessageContaining("on disk");
        var following = HttpClient.newBuilder().followRedirects(HttpClient.Redirect.NORMAL);
        assertThatThrownBy(() -> MIRROR.withHttpClient(following.build())).hasMessageContaining("Redirect.NEVER");
    }

    @Test
    void aCookieFromAGzippedPlaylistReturnsToTheHostThatSetIt() throws IOException {
        try (var server = new ScriptedServer((request, socket) -> {
            String elsewhere = "http://localhost:" + socket.getLocalPort() + "/live001.ts";
            String cookie = request.lines()
                    .filter(line -> line.startsWith("cookie"))
                    .findFirst()
                    .orElse("none");
            if (request.contains("m3u8")) {
                reply(
                        socket,
                        200,
                        ConnectionTest.gzip(Tree.dated(0, 0, 1, 2).replace("live001.ts", elsewhere)),
                        "Content-Encoding: gzip",
                        "Set-Cookie: visit=1; path=/",
                        "Set-Cookie: token=st=1,exp=2; Max-Age=3600; Domain=localhost",
                        "Set-Cookie: old=1; Expires=Thu, 01 Jan 1998 00:00:00 GMT",
                        "Set-Cookie: tls=1; Secure",
                        "Set-Cookie: part=1; Path=/live",
                        "Set-Cookie: malformed");
            } else {
                reply(socket, 200, cookie, "Set-Cookie: visit=2; Path=/");
            }
        })) {
            assertThat(readSegments(Archive.playlist(server.uri("/p.m3u8")).withHeader("Cookie", "mine=0"), 30))
                    .containsExactly(
                            "cookie: mine=0; visit=1; token=st=1,exp=2",
                            "none",
                            "cookie: mine=0; token=st=1,exp=2; visit=2");
        }
    }

    @Test
    void archivesAreEqualByTheirSettings() {
        URI uri = MIRROR.uri();
        assertThat(MIRROR.withHeader("A", "1"))
                .isEqualTo(Archive.at(URI.create("http://127.0.0.1:1")).withHeader("a", "1"))
                .hasSameHashCodeAs(Archive.at(uri).withHeader("a", "1"));
        assertThat(List.of(
                        MIRROR,
                        MIRROR.withHeader("A", "1"),
                        MIRROR.withHeader("A", "2"),
                        MIRROR.withHttpClient(HttpClient.newHttpClient()),
                        Archive.playlist(uri),
                        Archive.playlist(uri, Instant.EPOCH),
                        Archive.at(uri.resolve("other"))))
                .doesNotHaveDuplicates();
    }

    @Test
    void aJsonApiIsRetriedAndItsRefusalIsReturned() throws IOException {
        int[] calls = {0};
        try (var server = new ScriptedServer((request, socket) -> {
            reply(socket, ++calls[0] == 1 ? 503 : 308, "moved", "Location: /new", "Connection: close");
        })) {
            WebClient.Reply moved = WebClient.of(Limits.defaults()).postJson(server.uri("/"), "{}".getBytes(UTF_8));
            assertThat(moved.status()).isEqualTo(308);
            assertThat(moved.header("Location")).contains("/new");
            assertThat(moved.body()).asString(UTF_8).isEqualTo("moved");
            assertThat(server.requests)
                    .hasSize(2)
                    .allMatch(request -> request.startsWith("POST / ") && request.contains("Content-Length: 2"));
            calls[0] = 0;
            assertThat(WebClient.of(Limits.defaults().withAttempts(1))
                            .get(server.uri("/"))
                            .status())
                    .isEqualTo(503);
            assertThatThrownBy(() -> WebClient.of(Limits.defaults()).get(server.uri("/")))
                    .isInstanceOf(IOException.class)
                    .hasMessage("it redirects without end");
        }
    }
}
