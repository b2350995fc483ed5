package io.orcaclip.hls;

import static io.orcaclip.hls.ScriptedServer.reply;
import static io.orcaclip.hls.ScriptedServer.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.hls.internal.transport.Fetcher;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.LoopbackCertificate;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What goes over the wire, on the library's own connections and through an embedder's client. */
@Timeout(120)
class ConnectionTest {
    private static final Limits ONCE = Limits.defaults().withAttempts(1);
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    enum Way {
        DIRECT,
        OWN_CLIENT;

        Fetcher fetcher(Limits limits) {
            Archive archive = Archive.at(URI.create("http://127.0.0.1/"));
            return new Fetcher(
                    this == OWN_CLIENT ? archive.withHttpClient(CLIENT) : archive, limits, TimeSource.SYSTEM);
        }

        String read(URI uri, Limits limits) {
            return fetcher(limits).readText(uri).orElseThrow().text();
        }
    }

    @ParameterizedTest
    @EnumSource
    void oneConnectionServesManyRequestsAndAbsences(Way way) throws IOException {
        try (var server = new ScriptedServer(
                (request, socket) -> reply(socket, request.contains("/absent") ? 404 : 200, "text"))) {
            assertThat(way.read(server.uri("/é?a=%2F"), ONCE)).isEqualTo("text");
            assertThat(way.fetcher(ONCE).readText(server.uri("/absent"))).isEmpty();
            assertThat(way.read(server.uri(""), ONCE)).isEqualTo("text");
            assertThat(server.requests.get(0))
                    .startsWith("GET /%C3%A9?a=%2F HTTP/1.1")
                    .contains("Host: " + server.uri("").getAuthority());
            assertThat(server.requests.get(2)).startsWith("GET / ");
            if (way == Way.DIRECT) {
                assertThat(server.connections).hasSize(1);
            }
        }
    }

    @Test
    void anIdleConnectionThatTheServerClosedCostsNoAttempt() throws IOException {
        try (var server = new ScriptedServer((request, socket) -> reply(socket, 200, "text"))) {
            Way.DIRECT.read(server.uri("/"), ONCE);
            server.connections.get(0).close();
            assertThat(Way.DIRECT.read(server.uri("/"), ONCE)).isEqualTo("text");
        }
    }

    @Test
    void everyFramingOfABodyIsRead() throws IOException {
        for (String framed : List.of(
                "HTTP/1.1 200 OK\r\nTransfer-Encoding: Chunked\r\n\r\n2;x=y\r\nab\r\nA\r\n0123456789\r\n0\r\nT: 1\r\n\r\n",
                "HTTP/1.1 103 Early Hints\r\nLink: </x>\r\n\r\nHTTP/1.1 200\nCONTENT-LENGTH:12\n\nab0123456789",
                "HTTP/1.1 200 OK\r\nContent-Length: 12\r\n\r\nab0123456789HTTP/1.1 200 OK\r\nContent-Length: 1\r\n\r\nX",
                "HTTP/1.0 200 OK\r\n\r\nab0123456789")) {
            try (var server = new ScriptedServer((request, socket) -> {
                write(socket, framed);
                if (framed.startsWith("HTTP/1.0")) {
                    socket.close();
                }
            })) {
                assertThat(Way.DIRECT.read(server.uri("/"), ONCE)).isEqualTo("ab0123456789");
                assertThat(Way.DIRECT.read(server.uri("/"), ONCE)).isEqualTo("ab0123456789");
            }
        }
    }

    @Test
    void aBrokenReplyIsAnErrorAndNeverAShortFile() throws IOException {
        for (String broken : List.of(
                "",
                "ICY 200 OK\r\n\r\nab",
                "HTTP/1.1 200 OK\r\nContent-Le",
                "HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nab",
                "HTTP/1.1 200 OK\r\nContent-Length: -2\r\n\r\nab",
                "HTTP/1.1 200 OK\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\nab",
                "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n",
                "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n1\r\nab\r\n0\r\n\r\n",
                "HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\n"
                        + gzip("abcdef").substring(0, 18),
                "HTTP/1.1 200 OK\r\n" + "A: b\r\n".repeat(100_000) + "\r\nab")) {
            try (var server = new ScriptedServer((request, socket) -> {
                write(socket, broken);
                socket.close();
            })) {
                assertThatThrownBy(() -> Way.DIRECT.read(server.uri("/"), ONCE))
                        .hasMessageContaining("the connection broke");
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void silenceAndAnEndlessTrickleTimeOut(Way way) throws IOException {
        try (var server = new ScriptedServer((request, socket) -> {
            write(socket, request.contains("/silent") ? "" : "HTTP/1.1 200 OK\r\nContent-Length: 99999\r\n\r\nhalf");
            while (request.contains("/trickle")) {
                write(socket, "x");
                Thread.sleep(10);
            }
        })) {
            for (String path : List.of("/silent", "/stalled", "/trickle")) {
                assertThatThrownBy(() -> way.read(server.uri(path), ONCE.withTimeout(Duration.ofMillis(100))))
                        .hasMessageContaining("timed out after 0.1 s (see Limits.withTimeout)");
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void anInterruptEndsAWaitForTheHeadOrTheBody(Way way) throws Exception {
        for (String sent : List.of("", "HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\nhalf")) {
            try (var server = new ScriptedServer((request, socket) -> write(socket, sent))) {
                var outcome = new FutureTask<>(() -> List.of(
                        catchThrowable(() -> way.read(server.uri("/"), ONCE.withTimeout(Duration.ofDays(1))))
                                .getClass(),
                        Thread.currentThread().isInterrupted()));
                var reader = new Thread(outcome);
                reader.start();
                server.answered.acquire();
                reader.interrupt();
                assertThat(outcome.get()).isEqualTo(List.of(CancellationException.class, true));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void gzipIsAskedForOnTextAndTheLimitAppliesAfterInflating(Way way) throws IOException {
        String text = "#EXTINF:10,\n".repeat(300_000);
        String packed = gzip(text);
        try (var server = new ScriptedServer((request, socket) ->
                reply(socket, 200, request.contains("/mislabelled") ? "plain" : packed, "Content-Encoding: gzip"))) {
            assertThat(way.read(server.uri("/"), ONCE.withPlaylistBytes(text.length()))
                            .equals(text))
                    .isTrue();
            assertThat(server.requests).singleElement().asString().contains("Accept-Encoding: gzip");
            assertThatThrownBy(() -> way.read(server.uri("/"), ONCE.withPlaylistBytes(text.length() - 1)))
                    .hasMessageContaining("larger than the playlist limit");
            assertThat(way.read(server.uri("/mislabelled"), ONCE)).isEqualTo("plain");
        }
    }

    @Test
    void anotherCompressionIsRefusedByName() throws IOException {
        try (var server = new ScriptedServer((request, socket) -> reply(socket, 200, "??", "Content-Encoding: br"))) {
            assertThatThrownBy(() -> Way.DIRECT.read(server.uri("/"), ONCE))
                    .hasMessageContaining("compresses it with br");
        }
    }

    @Test
    void aTailAndARangeSurviveServersThatMishandleThem() throws IOException {
        String packed = gzip("0123456789");
        List<ScriptedServer.Script> answersToARange = List.of(
                (request, socket) -> reply(socket, 200, "0123456789"),
                (request, socket) -> reply(socket, 416, ""),
                (request, socket) -> reply(socket, 501, ""),
                (request, socket) -> reply(socket, 206, "012", "Content-Range: bytes 0-2/10"),
                (request, socket) -> reply(socket, 206, packed.substring(0, 3), "Content-Encoding: gzip"));
        for (ScriptedServer.Script ranged : answersToARange) {
            try (var server = new ScriptedServer((request, socket) -> {
                if (request.contains("Range:")) {
                    ranged.answer(request, socket);
                } else {
                    reply(socket, 200, packed, "Content-Encoding: gzip");
                }
            })) {
                URI uri = server.uri("/s");
                Fetcher fetcher = Way.DIRECT.fetcher(ONCE);
                var range = new Resource(uri, Optional.of(new ByteRange(4, 2)));
                assertThat(fetcher.readTail(uri, uri, 3).orElseThrow().text()).isEqualTo("0123456789");
                assertThat(fetcher.readSegment(uri, range).orElseThrow().text()).isEqualTo("45");
            }
        }
    }

    @Test
    void aTailIsOnlyTheLastBytes(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("s"), "0123456789");
        try (var bucket = LoopbackBucket.serve(folder)) {
            for (URI uri :
                    List.of(bucket.uri().resolve("s"), folder.resolve("s").toUri())) {
                Fetcher fetcher = Way.DIRECT.fetcher(ONCE);
                assertThat(fetcher.readTail(uri, uri, 3).orElseThrow().text()).isEqualTo("789");
                assertThat(fetcher.readTail(uri, uri, 30).orElseThrow().text()).isEqualTo("0123456789");
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aServerThatIsGoneIsToldApartFromOneThatFails(Way way) throws IOException {
        URI gone;
        try (var server = new ScriptedServer((request, socket) -> {})) {
            gone = server.uri("/");
        }
        assertThatThrownBy(() -> way.read(gone, ONCE.withAttempts(2)))
                .hasMessageContaining("cannot connect, 2 attempts")
                .hasCauseInstanceOf(ConnectException.class);
    }

    @Test
    void theRestOfAShortRangeIsFetched() throws IOException {
        String file = "0123456789";
        var asked = Pattern.compile("bytes=(\\d+)-(\\d+)");
        try (var server = new ScriptedServer((request, socket) -> {
            var range = asked.matcher(request).results().findFirst().orElseThrow();
            int first = Integer.parseInt(range.group(1));
            int last = Math.min(Math.min(first + 2, file.length() - 1), Integer.parseInt(range.group(2)));
            reply(socket, 206, file.substring(first, last + 1), "Content-Range: bytes " + first + "-" + last + "/10");
        })) {
            URI uri = server.uri("/s");
            for (var range : Map.of(new ByteRange(1, 7), "1234567", new ByteRange(4, 99), "456789")
                    .entrySet()) {
                var part = new Resource(uri, Optional.of(range.getKey()));
                assertThat(Way.DIRECT
                                .fetcher(ONCE)
                                .readSegment(uri, part)
                                .orElseThrow()
                                .text())
                        .isEqualTo(range.getValue());
            }
            assertThat(server.requests).hasSize(3 + 2);
        }
    }

    @Test
    void aServerThatNeverFinishesTheHandshakeCannotBeConnectedTo() throws IOException {
        try (var deaf = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            URI uri = URI.create("https://127.0.0.1:" + deaf.getLocalPort() + "/");
            assertThatThrownBy(() -> Way.DIRECT.read(uri, ONCE.withTimeout(Duration.ofMillis(200))))
                    .hasMessageContaining("cannot connect")
                    .hasCauseInstanceOf(ConnectException.class);
        }
    }

    @Test
    void aLargeAnswerOfUnknownSizeNeedsOnePost() throws IOException {
        String body = "x".repeat(3 << 20);
        try (var server = new ScriptedServer((request, socket) -> write(
                socket, "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n300000\r\n" + body + "\r\n0\r\n\r\n"))) {
            assertThat(WebClient.of(ONCE).postJson(server.uri("/"), new byte[0]).body())
                    .hasSize(body.length());
            assertThat(server.requests).singleElement().asString().startsWith("POST");
        }
    }

    @Test
    void aCertificateMustBeTrustedAndNameTheHost(@TempDir Path folder) throws Exception {
        var certificate = LoopbackCertificate.createIn(folder);

        SSLContext usual = SSLContext.getDefault();
        Files.writeString(folder.resolve("s"), "x".repeat(100_000));
        try (var bucket = LoopbackBucket.serve(folder, certificate)) {
            URI uri = bucket.uri().resolve("s");
            assertThatThrownBy(() -> Way.DIRECT.read(uri, Limits.defaults()))
                    .hasMessageContaining("trust store")
                    .hasMessageNotContaining("attempts");
            SSLContext.setDefault(trusting(certificate));
            assertThat(Way.DIRECT.read(uri, ONCE)).hasSize(100_000);
            URI otherName = URI.create(uri.toString().replace("127.0.0.1", "localhost"));
            assertThatThrownBy(() -> Way.DIRECT.read(otherName, ONCE)).hasMessageContaining("matching localhost");
            assertThat(bucket.requests()).hasSize(1);
        } finally {
            SSLContext.setDefault(usual);
        }
    }

    static SSLContext trusting(LoopbackCertificate certificate) throws Exception {
        var trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(certificate.trustStore().toFile(), (char[]) null));
        SSLContext trusting = SSLContext.getInstance("TLS");
        trusting.init(null, trust.getTrustManagers(), null);
        return trusting;
    }

    static String gzip(String text) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(ISO_8859_1));
        }
        return packed.toString(ISO_8859_1);
    }
}
