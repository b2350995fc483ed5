package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.Needs;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(180)
class CrashTest {
    private Lab lab;
    private Path folder;
    private URI archive;

    @BeforeEach
    void makeLab(@TempDir Path root) {
        lab = new Lab(root);
        folder = lab.write(Lab.minute());
        archive = lab.archive().toUri();
    }

    @Test
    void aLiveWritersFileIsLeftAloneAndAKilledOnesIsCleared() throws Exception {
        Process other = OtherJvm.start(OtherJvm.command(archive, lab, 50, true));
        try {
            assertThat(other.inputReader(StandardCharsets.UTF_8).readLine()).isEqualTo("half way");
            assertThat(Lab.files(lab.out())).singleElement().asString().endsWith(".part");
            Lab.clip(lab.clipper(), 0, 50);
            assertThat(Lab.files(lab.out())).hasSize(3);
        } finally {
            other.destroyForcibly().waitFor();
        }
        Clip clip = Lab.clip(lab.clipper(), 0, 50);
        assertThat(Lab.files(lab.out())).containsExactlyInAnyOrder(clip.path(), Path.of(clip.sidecarUri()));
        assertThat(lab.out().resolve(".partial")).doesNotExist();
    }

    @Test
    void twoProcessesMayCutTheSameClipAtOnce() throws Exception {
        Process other = OtherJvm.start(OtherJvm.command(archive, lab, 5, false));
        Clip clip;
        try (Clipper clipper = lab.clipper().force(true).build()) {
            do {
                clip = clipper.clip(Lab.request(0, 5));
            } while (!other.waitFor(5, TimeUnit.MILLISECONDS));
        }
        assertThat(OtherJvm.output(other).strip())
                .isEqualTo(clip.metadata().toJson().strip());
        assertThat(Lab.clip(lab.clipper(), 0, 5).reused()).isTrue();
        assertThat(Lab.files(lab.out())).hasSize(2);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aWriteThatFailsHalfWayLeavesNothing() throws Exception {
        // Unpacks the native libraries, which the limit would stop too.
        Lab.samples(lab.clipper(), 0, 1);
        List<String> command = new ArrayList<>(List.of("sh", "-c", "ulimit -f 2000 && exec \"$@\"", "sh"));
        command.addAll(OtherJvm.command(archive, lab, 50, false));
        assertThat(OtherJvm.output(OtherJvm.start(command))).contains("StoreException", "has room");
        assertThat(lab.out()).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"live001.ts,65,segment limit of 64 MB", "live.m3u8,33,playlist limit of 32 MB"})
    void whatExceedsALimitIsRefusedInAHeapThatCouldNotHoldIt(String name, long megabytes, String message)
            throws Exception {
        try (var file = new RandomAccessFile(folder.resolve(name).toFile(), "rw");
                var bucket = LoopbackBucket.serve(lab.archive())) {
            file.setLength(megabytes << 20);
            for (URI uri : List.of(archive, bucket.uri())) {
                assertThat(OtherJvm.output(OtherJvm.start(OtherJvm.command(uri, lab, 15, false, "-Xmx32m"))))
                        .contains("LimitException", message);
            }
        }
    }

    @Test
    void aBodyWithoutEndIsRefusedInAHeapThatCouldNotHoldTheLimit() throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(200, 0);
                for (int megabyte = 0; megabyte < 200; megabyte++) {
                    exchange.getResponseBody().write(new byte[1 << 20]);
                }
            }
        });
        server.start();
        try {
            URI uri = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
            assertThat(OtherJvm.output(OtherJvm.start(OtherJvm.command(uri, lab, 15, false, "-Xmx24m"))))
                    .contains("LimitException", "limit of 32 MB");
        } finally {
            server.stop(0);
        }
    }

    @Test
    void aUserWithoutAHomeGetsNoLibrariesInTheWorkingFolder() throws Exception {
        Path work = Files.createDirectory(lab.root().resolve("work"));
        var builder =
                new ProcessBuilder(OtherJvm.command(archive, lab, 1, false, "-Duser.home=?")).directory(work.toFile());
        builder.environment().put("HOME", System.getProperty("user.home"));
        assertThat(OtherJvm.output(builder.start())).contains("\"kind\": \"embedded\"");
        assertThat(work).isEmptyDirectory();
    }

    @Test
    void whereNoNativesLoadTheProcessDecoderTakesOver() throws Exception {
        Needs.program("ffmpeg");
        String output = OtherJvm.output(
                OtherJvm.start(OtherJvm.command(archive, lab, 5, false, "-Dorg.bytedeco.javacpp.platform=nowhere")));
        assertThat(output).contains("\"kind\": \"process\"");
    }
}
