package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Limits;
import io.orcaclip.testarchive.LoopbackBucket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
class StoppingTest {
    private Lab lab;

    @BeforeEach
    void makeLab(@TempDir Path root) {
        lab = new Lab(root);
        lab.write(Lab.minute().repeated(4));
    }

    private static void assertNoWorkIsLeft() throws InterruptedException {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().matches("orcaclip-(fetch|decode|ffmpeg).*")) {
                thread.join(10_000);
                assertThat(thread.isAlive()).as(thread.getName()).isFalse();
            }
        }
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Decoder.class)
    void closingEarlyEndsChildrenAndAPartNeverPassesForTheWhole(Decoder decoder) throws InterruptedException {
        try (Clipper clipper = lab.clipper(decoder).sampleRate(16_000).build()) {
            PcmStream pcm = clipper.pcm(Lab.request(0, 200));
            Iterator<PcmBlock> blocks = pcm.iterator();
            blocks.next();
            assertThat(ProcessHandle.current().children()).hasSize(decoder == Decoder.PROCESS ? 2 : 0);
            pcm.close();
            assertThat(ProcessHandle.current().children()).isEmpty();
            assertThatThrownBy(blocks::hasNext).isInstanceOf(CancellationException.class);
        }
        assertNoWorkIsLeft();
    }

    @ParameterizedTest
    @EnumSource(Decoder.class)
    void anInterruptStopsAClipAndTheClipperWorksOn(Decoder decoder) throws InterruptedException {
        try (Clipper clipper = lab.clipper(decoder).build()) {
            assertThatThrownBy(() -> clipper.clip(
                            Lab.request(0, 200), done -> Thread.currentThread().interrupt()))
                    .isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(lab.out()).doesNotExist();
            assertThat(clipper.clip(Lab.request(0, 1)).metadata().frames()).isEqualTo(Lab.RATE);
        }
        assertNoWorkIsLeft();
    }

    @Test
    void closingTheClipperWakesACallerThatWaitsForAServer() throws Exception {
        try (var bucket = LoopbackBucket.serve(lab.archive()).delay(Duration.ofHours(1))) {
            Clipper clipper = lab.clipper()
                    .archive(Archive.at(bucket.uri()))
                    .limits(Limits.defaults().withTimeout(Duration.ofHours(1)))
                    .build();
            var call = new FutureTask<>(() -> clipper.clip(Lab.request(0, 20)));
            new Thread(call).start();
            while (bucket.requests().isEmpty()) {
                Thread.sleep(5);
            }
            clipper.close();
            assertThatThrownBy(call::get).hasMessageContaining("closed before its end");
            assertThatThrownBy(() -> clipper.clip(Lab.request(0, 1))).isInstanceOf(IllegalStateException.class);
        }
        assertThat(lab.out()).doesNotExist();
        assertNoWorkIsLeft();
    }

    @Test
    void aServerThatFailsIsAnErrorNeverAGap() {
        try (var bucket = LoopbackBucket.serve(lab.archive());
                Clipper clipper = lab.clipper()
                        .archive(Archive.at(bucket.uri()))
                        .onGap(GapPolicy.SILENCE)
                        .limits(Limits.defaults().withAttempts(2))
                        .build()) {
            clipper.clip(Lab.request(0, 1));
            bucket.flaky(1, 1);
            var error = catchThrowableOfType(ArchiveException.class, () -> clipper.clip(Lab.request(1, 5)));
            assertThat(error.uri().orElseThrow().toString()).endsWith("live000.ts");
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFailedFfmpegGivesItsExitCodeAndLastLines() throws IOException {
        Path program = Files.writeString(
                lab.root().resolve("broken ffmpeg"),
                "#!/bin/sh\n[ \"$1\" = -version ] && exit 0\nseq 1 50000 >&2\necho 'out of luck' >&2\nexit 3\n");
        assertThat(program.toFile().setExecutable(true)).isTrue();
        var builder = lab.clipper().decoder(Decoder.PROCESS).onGap(GapPolicy.SILENCE);
        assertThatThrownBy(() -> Lab.clip(builder.ffmpeg(program), 0, 50))
                .isInstanceOf(DecodeException.class)
                .hasMessageContaining("exit code 3")
                .hasMessageEndingWith("50000\nout of luck")
                .hasMessageNotContaining("49990");
        assertThatThrownBy(() -> Lab.clip(builder.ffmpeg(lab.root().resolve("absent")), 0, 50))
                .isInstanceOf(DecodeException.class)
                .hasMessageContaining("Clipper.Builder.ffmpeg");
        assertThat(lab.out()).doesNotExist();
    }
}
