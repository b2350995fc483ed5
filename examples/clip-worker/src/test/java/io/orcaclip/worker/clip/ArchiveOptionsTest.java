package io.orcaclip.worker.clip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import io.orcaclip.worker.Main;
import io.orcaclip.worker.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A private mirror: it wants a key, gzips its playlist, and gives segments only for the cookie that came with that. */
class ArchiveOptionsTest {
    private static final long EPOCH = Instant.parse("2025-09-12T09:59:58Z").getEpochSecond();
    private static final String KEY = "Bearer open:sesame";
    private static final String LISTING = "<ListBucketResult><CommonPrefixes><Prefix>rpi_orcasound_lab/hls/" + EPOCH
            + "/</Prefix></CommonPrefixes></ListBucketResult>";

    @TempDir
    Path dir;

    private Path folder;
    private HttpServer server;

    @BeforeEach
    void serve() throws IOException {
        folder = Recording.of(Signal.noiseAndSweep(1), 40, 2)
                .writeFolder(dir.resolve("archive"), "rpi_orcasound_lab", EPOCH, Form.DATED);
        Files.writeString(folder.resolve("live.m3u8"), "#EXT-X-ENDLIST\n", StandardOpenOption.APPEND);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String name = exchange.getRequestURI().getPath().replaceFirst(".*/", "");
            boolean playlist = name.endsWith(".m3u8");
            if (name.isEmpty()) {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(LISTING.getBytes(ISO_8859_1));
                return;
            }
            var request = exchange.getRequestHeaders();
            if (!KEY.equals(request.getFirst("Authorization"))
                    || !(playlist || "visit=1".equals(request.getFirst("Cookie")))) {
                exchange.sendResponseHeaders(403, -1);
                return;
            }
            if (playlist) {
                exchange.getResponseHeaders().add("Set-Cookie", "visit=1; path=/");
                exchange.getResponseHeaders().add("Content-Encoding", "gzip");
            }
            exchange.sendResponseHeaders(200, 0);
            try (OutputStream out =
                    playlist ? new GZIPOutputStream(exchange.getResponseBody()) : exchange.getResponseBody()) {
                Files.copy(folder.resolve(name), out);
            }
        }
    }

    private List<String> clip(Object playlist, Object... options) {
        List<String> line = new ArrayList<>(List.of("clip", "--start", "2025-09-12T10:00:15Z", "--duration", "12"));
        line.addAll(List.of(
                "--playlist", playlist.toString(), "--out", dir.resolve("out").toString()));
        List.of(options).forEach(option -> line.add(option.toString()));
        return line;
    }

    private Run fromMirror(Object... options) {
        return Run.orcaclip(clip(mirror(), options).toArray());
    }

    private String mirror() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/live.m3u8";
    }

    private Path cutFromDisk(Object... options) {
        return Path.of(Run.orcaclip(clip(folder.resolve("live.m3u8"), options).toArray())
                .out()
                .strip());
    }

    @Test
    void theMirrorGivesTheSameClipAndThenTheCacheDoesWithTheKeyWrittenNowhere() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var process = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Main.class.getName());
        process.command().addAll(clip(mirror(), "--header", "Authorization: " + KEY, "--verbose"));
        process.environment().put("ORCACLIP_CACHE", dir.resolve("cache").toString());
        Run first = Run.process(process);
        assertThat(first.err()).contains("DEBUG").doesNotContain("sesame");
        assertThat(Path.of(first.out().strip())).hasSameBinaryContentAs(cutFromDisk());

        server.stop(0);
        Run offline = fromMirror("--cache", dir.resolve("cache"), "--cache-gb", "0.5", "--sample-rate", "16000");
        assertThat(offline.status()).as(offline.err()).isZero();
        assertThat(Path.of(offline.out().strip())).hasSameBinaryContentAs(cutFromDisk("--sample-rate", "16000"));
        for (Path file : Run.files(dir)) {
            assertThat(Files.readString(file, ISO_8859_1).contains("sesame"))
                    .as("%s has the key", file)
                    .isFalse();
        }
    }

    @Test
    void theCookieIsFetchedWhenTheCacheHasAFoldersPlaylistAndNotItsSegment() {
        for (String seconds : List.of("3", "24")) {
            Run run = Run.orcaclip(
                    "clip",
                    "--archive=" + mirror().replace("live.m3u8", ""),
                    "--feed=orcasound_lab",
                    "--start=2025-09-12T10:00:15Z",
                    "--duration=" + seconds,
                    "--header=Authorization: " + KEY,
                    "--cache=" + dir.resolve("cache"),
                    "--out=" + dir.resolve("out"));
            assertThat(run.status()).as(run.err()).isZero();
        }
    }

    @Test
    void theCacheKeepsToItsBound() throws IOException {
        Path cache = dir.resolve("cache");
        assertThat(fromMirror("--header", "Authorization: " + KEY, "--cache", cache, "--cache-gb", "0.0002")
                        .status())
                .isZero();
        assertThat(Run.files(cache).stream()
                        .mapToLong(file -> file.toFile().length())
                        .sum())
                .isBetween(100_000L, 214_749L);
    }

    @Test
    void mistakesAreNamed() {
        assertThat(fromMirror().err()).contains("access denied (HTTP 403)", "--header");
        assertThat(fromMirror("--header", "sesame").err())
                .contains("NAME: VALUE")
                .doesNotContain("sesame");
        assertThat(fromMirror("--cache", folder.resolve("live.m3u8")).err()).contains("must be a folder");
        for (String size : List.of("0", "-1", "NaN")) {
            Run run = fromMirror("--cache", dir.resolve("cache"), "--cache-gb", size);
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("--cache-gb must be above 0");
        }
    }
}
