package io.orcaclip.testarchive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoopbackBucketTest {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    private LoopbackBucket bucket;

    @BeforeEach
    void serve(@TempDir Path dir) throws IOException {
        for (String key : List.of("a/hls/10/x.ts", "a/hls/10/y.ts", "a/hls/20/x.ts", "a/hls/30/x.ts", "a/latest.txt")) {
            Files.createDirectories(dir.resolve(key).getParent());
            Files.writeString(dir.resolve(key), "0123456789");
        }
        Files.createDirectories(dir.resolve("a/hls/40"));
        Files.createFile(dir.resolve("empty"));
        bucket = LoopbackBucket.serve(dir);
    }

    @AfterEach
    void stop() {
        bucket.close();
    }

    @Test
    void servesObjectsAndRanges() throws Exception {
        assertThat(get("a/latest.txt").body()).isEqualTo("0123456789");
        assertThat(get("empty").statusCode()).isEqualTo(200);
        assertThat(get("a/hls").statusCode()).isEqualTo(404);
        assertThat(get("a/latest.txt", "bytes=2-4").headers().firstValue("Content-Range"))
                .hasValue("bytes 2-4/10");
        assertThat(get("a/latest.txt", "bytes=7-").body()).isEqualTo("789");
        assertThat(get("a/latest.txt", "bytes=-2").body()).isEqualTo("89");
        assertThat(get("a/latest.txt", "bytes=10-").statusCode()).isEqualTo(416);
        assertThat(bucket.requests()).hasSize(7).startsWith("GET /a/latest.txt", "GET /empty");
    }

    @Test
    void listsByPrefixDelimiterAndStart() throws Exception {
        assertThat(list("prefix=a/&delimiter=/")).containsExactly("a/latest.txt", "a/hls/");
        assertThat(list("prefix=a/hls/1")).containsExactly("a/hls/10/x.ts", "a/hls/10/y.ts");
        assertThat(list("prefix=a/hls/&start-after=a/hls/10/x.ts")).startsWith("a/hls/10/y.ts");
        assertThat(list("prefix=a/hls/&delimiter=/&start-after=a/hls/20")).containsExactly("a/hls/20/", "a/hls/30/");
        assertThat(list("prefix=b/")).isEmpty();
    }

    @Test
    void pagesJoinUpToTheWholeListing() throws Exception {
        bucket.pageSize(2);

        assertThat(list("prefix=a/hls/&delimiter=/")).containsExactly("a/hls/10/", "a/hls/20/", "a/hls/30/");
        assertThat(bucket.requests()).hasSize(2);
    }

    @Test
    void aFlakyBucketRefusesSomeRequestsAndBreaksOffOthers() throws Exception {
        bucket.flaky(0.6, 1);
        Set<Object> outcomes = new HashSet<>();

        for (int i = 0; i < 30; i++) {
            try {
                outcomes.add(get("a/latest.txt").statusCode());
            } catch (IOException e) {
                outcomes.add("broken off");
            }
        }

        assertThat(outcomes).containsExactlyInAnyOrder(200, 503, "broken off");
    }

    @Test
    void servesOverTlsToAClientWithItsTrustStoreAndCountsTheBytes(@TempDir Path folder) throws Exception {
        var certificate = LoopbackCertificate.createIn(folder.resolve("tls"));
        var trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(certificate.trustStore().toFile(), (char[]) null));
        var context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        Files.writeString(folder.resolve("digits"), "0123456789");

        try (var secure = LoopbackBucket.serve(folder, certificate)) {
            var request = HttpRequest.newBuilder(secure.uri().resolve("digits")).header("Range", "bytes=-3");
            var reply = HttpClient.newBuilder()
                    .sslContext(context)
                    .build()
                    .send(request.build(), HttpResponse.BodyHandlers.ofString());

            assertThat(reply.sslSession()).isPresent();
            assertThat(reply.body()).isEqualTo("789");
            assertThat(secure.bytesSent()).isEqualTo(3);
        }
    }

    private List<String> list(String query) throws Exception {
        List<String> names = new ArrayList<>();
        for (String more = ""; ; ) {
            String xml = get("?list-type=2&" + query + more).body();
            names.addAll(matches("(?:<Key>|<CommonPrefixes><Prefix>)([^<]*)", xml));
            List<String> token = matches("<NextContinuationToken>([^<]*)", xml);
            if (token.isEmpty()) {
                return names;
            }
            more = "&continuation-token=" + URLEncoder.encode(token.get(0), UTF_8);
        }
    }

    private static List<String> matches(String pattern, String xml) {
        return Pattern.compile(pattern)
                .matcher(xml)
                .results()
                .map(m -> m.group(1))
                .toList();
    }

    private HttpResponse<String> get(String path, String... ranges) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(bucket.uri().resolve(path));
        List.of(ranges).forEach(range -> request.header("Range", range));
        return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
