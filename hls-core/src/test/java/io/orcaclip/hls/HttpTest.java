package io.orcaclip.hls;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.temporaryRedirect;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.http.Fault;
import com.github.tomakehurst.wiremock.junit5.WireMockExtension;
import com.github.tomakehurst.wiremock.stubbing.Scenario;
import io.orcaclip.hls.internal.SizeLimit;
import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.hls.internal.transport.Fetcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HttpTest {
    @RegisterExtension
    static final WireMockExtension SERVER = WireMockExtension.newInstance()
            .options(options().dynamicPort().dynamicHttpsPort().bindAddress("127.0.0.1"))
            .build();

    private static final Limits LIMITS = Limits.defaults().withAttempts(3);

    private static URI uri(String path) {
        return URI.create("http://127.0.0.1:" + SERVER.getPort() + path);
    }

    private static Optional<String> read(Resource resource, Limits limits) {
        return new Fetcher(Archive.at(uri("/")), limits, TimeSource.SYSTEM)
                .read(resource, SizeLimit.segment(limits))
                .map(Fetcher.Body::text);
    }

    private static Optional<String> read(Limits limits) {
        return read(new Resource(uri("/s"), Optional.empty()), limits);
    }

    private static void answerInTurn(ResponseDefinitionBuilder... answers) {
        for (int i = 0; i < answers.length; i++) {
            SERVER.stubFor(get("/s")
                    .inScenario("turns")
                    .whenScenarioStateIs(i == 0 ? Scenario.STARTED : "" + i)
                    .willSetStateTo("" + Math.min(i + 1, answers.length - 1))
                    .willReturn(answers[i]));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {408, 429, 500, 502, 503})
    void passingStatusesAreRetried(int code) {
        answerInTurn(status(code), status(code), ok("audio"));
        assertThat(read(LIMITS)).contains("audio");
    }

    @ParameterizedTest
    @EnumSource(Fault.class)
    void brokenConnectionsAreRetried(Fault fault) {
        answerInTurn(aResponse().withFault(fault), ok("audio"));
        assertThat(read(LIMITS)).contains("audio");
    }

    @Test
    void retriesAreBoundedAndEndInAnErrorNotAGap() {
        SERVER.stubFor(get("/s").willReturn(status(503)));
        assertThatThrownBy(() -> read(LIMITS))
                .isInstanceOf(HlsException.class)
                .hasMessageContaining("HTTP 503, 3 attempts");
        assertThat(SERVER.getAllServeEvents()).hasSize(3);
    }

    @Test
    void aRefusalSaysSoAndIsNotRetried() {
        SERVER.stubFor(get("/s").willReturn(status(403)));
        assertThatThrownBy(() -> read(LIMITS)).hasMessageContaining("access denied (HTTP 403)");
        assertThat(SERVER.getAllServeEvents()).hasSize(1);
    }

    @Test
    void absenceIsNotRemembered() {
        answerInTurn(status(404), ok("late"));
        assertThat(read(LIMITS)).isEmpty();
        assertThat(read(LIMITS)).contains("late");
    }

    @Test
    void retryAfterIsHonouredUnlessItIsAbsurd() {
        answerInTurn(
                status(429).withHeader("Retry-After", "1"),
                status(503).withHeader("Retry-After", "Fri, 31 Dec 2100 23:59:59 GMT"));
        assertThatThrownBy(() -> read(LIMITS)).hasMessageContaining("asks to try again in");
        var times = SERVER.getAllServeEvents().stream()
                .map(event -> event.getRequest().getLoggedDate().toInstant())
                .sorted()
                .toList();
        assertThat(Duration.between(times.get(0), times.get(1))).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
    }

    @Test
    @Timeout(30)
    void aBodyThatStallsTimesOut() throws Exception {
        try (var server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            var hungUp = CompletableFuture.supplyAsync(() -> {
                try (Socket socket = server.accept()) {
                    socket.getOutputStream()
                            .write("HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\nhalf"
                                    .getBytes(StandardCharsets.UTF_8));
                    return socket.getInputStream().readAllBytes().length > 0;
                } catch (SocketException reset) {
                    return true;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            var stalled =
                    new Resource(URI.create("http://127.0.0.1:" + server.getLocalPort() + "/s"), Optional.empty());
            assertThatThrownBy(() -> read(stalled, LIMITS.withAttempts(1).withTimeout(Duration.ofSeconds(1))))
                    .hasMessageContaining("timed out after 1.0 s");
            assertThat(hungUp.get()).as("the connection was given up").isTrue();
        }
    }

    @Test
    void aRangeIsCutOutWhetherOrNotTheServerDoesIt() {
        var range = new Resource(uri("/s"), Optional.of(new ByteRange(2, 3)));
        SERVER.stubFor(get("/s").willReturn(ok("0123456789")));
        assertThat(read(range, LIMITS.withSegmentBytes(5))).contains("234");
        SERVER.stubFor(get("/s")
                .withHeader("Range", equalTo("bytes=2-4"))
                .willReturn(status(206).withBody("abc")));
        assertThat(read(range, LIMITS)).contains("abc");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBodyOverTheLimitIsRefusedByName(boolean announced) {
        var answer = ok("x".repeat(100_001));
        SERVER.stubFor(get("/s").willReturn(announced ? answer.withHeader("Content-Length", "100001") : answer));
        assertThat(read(LIMITS.withSegmentBytes(100_001)).orElseThrow()).hasSize(100_001);
        var error = catchThrowableOfType(HlsException.class, () -> read(LIMITS.withSegmentBytes(100_000)));
        assertThat(error.kind()).isEqualTo(HlsException.Kind.LIMIT);
        assertThat(error)
                .hasMessageContaining("segment limit of 100000 bytes")
                .hasMessageContaining("Limits.withSegmentBytes");
        assertThat(SERVER.getAllServeEvents()).hasSize(2);
    }

    @Test
    void aLargeBodyOfUnknownSizeArrivesWhole() {
        String body = IntStream.range(0, 500_000).mapToObj(Integer::toString).collect(Collectors.joining());
        SERVER.stubFor(get("/s").willReturn(ok(body)));
        assertThat(read(LIMITS).orElseThrow().equals(body)).isTrue();
        assertThat(SERVER.getAllServeEvents()).hasSize(1);
    }

    @Test
    void segmentsAreResolvedAgainstWhereARedirectLed() {
        SERVER.stubFor(get("/old.m3u8").willReturn(temporaryRedirect("/new/p.m3u8")));
        SERVER.stubFor(get("/new/p.m3u8").willReturn(ok(Tree.dated(0, 0))));
        var segment = (Segment) Tree.spans(Timeline.of(Archive.playlist(uri("/old.m3u8"))), Tree.window(0, 1))
                .get(0);
        assertThat(segment.media().uri()).isEqualTo(uri("/new/live000.ts"));
    }

    @Test
    void aRedirectThatLoopsIsAnError() {
        SERVER.stubFor(get("/s").willReturn(temporaryRedirect("/s")));
        assertThatThrownBy(() -> read(LIMITS)).hasMessageContaining("redirects without end");
    }

    @Test
    void aRedirectToHttpsIsFollowedAndAnUntrustedCertificateIsRefused() {
        SERVER.stubFor(get("/s").willReturn(temporaryRedirect("https://127.0.0.1:" + SERVER.getHttpsPort() + "/t")));
        SERVER.stubFor(get("/t").willReturn(ok("audio")));
        assertThatThrownBy(() -> read(LIMITS))
                .isInstanceOf(HlsException.class)
                .hasMessageContaining("certification path");
    }

    @Test
    void aRemotePlaylistCannotReachALocalFile(@TempDir Path folder) throws IOException {
        String file = Files.writeString(folder.resolve("private"), Tree.dated(0, 0))
                .toUri()
                .toString();
        SERVER.stubFor(get("/media")
                .willReturn(ok(Tree.dated(0, 0).replace("live000.ts", "#EXT-X-MAP:URI=\"" + file + "\"\n" + file))));
        SERVER.stubFor(get("/variants").willReturn(ok("#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=1\n" + file)));
        SERVER.stubFor(get("/s").willReturn(temporaryRedirect(file)));
        Timeline timeline = Timeline.of(Archive.playlist(uri("/media")));
        var segment = (Segment) Tree.spans(timeline, Tree.window(0, 1)).get(0);
        assertThatThrownBy(() -> timeline.read(segment)).hasMessageContaining("is refused");
        assertThatThrownBy(() -> timeline.readInit(segment)).hasMessageContaining("is refused");
        assertThatThrownBy(() -> Tree.spans(Timeline.of(Archive.playlist(uri("/variants"))), Tree.window(0, 1)))
                .hasMessageContaining("is refused");
        assertThatThrownBy(() -> read(LIMITS)).hasMessageContaining("is refused");
    }

    @Test
    void aListingLoadsNoEntities() {
        String xml = "<!DOCTYPE a SYSTEM \"" + uri("/dtd") + "\" [<!ENTITY e SYSTEM \"" + uri("/entity") + "\">]>"
                + "<ListBucketResult><CommonPrefixes><Prefix>&e;/</Prefix></CommonPrefixes></ListBucketResult>";
        SERVER.stubFor(get(urlPathEqualTo("/")).willReturn(ok(xml)));
        assertThatThrownBy(() -> Bucket.at(uri("/"), LIMITS).folders("")).hasMessageContaining("Cannot list");
        assertThat(SERVER.getAllServeEvents()).hasSize(1);
    }

    @Test
    void aListingThatNeverEndsIsAnError() {
        SERVER.stubFor(
                get(urlPathEqualTo("/"))
                        .willReturn(
                                ok(
                                        "<ListBucketResult><IsTruncated>true</IsTruncated><NextContinuationToken>t</NextContinuationToken></ListBucketResult>")));
        assertThatThrownBy(() -> Bucket.at(uri("/"), LIMITS).files("")).hasMessageContaining("never ends");
    }
}
