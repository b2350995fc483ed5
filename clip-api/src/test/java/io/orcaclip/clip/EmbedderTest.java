package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Limits;
import io.orcaclip.testarchive.LoopbackBucket;
import java.net.URI;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CancellationException;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a program that embeds the library is likely to try. */
class EmbedderTest {
    private Lab lab;

    @BeforeEach
    void makeLab(@TempDir Path root) {
        lab = new Lab(root);
        lab.write(Lab.minute());
    }

    @Test
    void aClipOpensInJavaSound() throws Exception {
        try (var audio =
                AudioSystem.getAudioInputStream(Lab.clip(lab.clipper(), 1, 3).open())) {
            assertThat(audio.getFrameLength()).isEqualTo(96_000);
            assertThat(audio.readAllBytes()).hasSize(192_000);
        }
    }

    @Test
    void blocksThatAreKeptNeverChangeAndTheirBuffersCannotChangeThem() {
        try (Clipper clipper = lab.clipper().build()) {
            List<PcmBlock> blocks = clipper.pcm(Lab.request(1, 55)).stream().toList();
            clipper.clip(Lab.request(3, 50));

            assertThat(Lab.error(Lab.samples(blocks), Lab.mono(Lab.minute()), Lab.RATE))
                    .isLessThan(Lab.SAME);
            assertThat(blocks).allSatisfy(block -> {
                assertThat(block.buffer()).isEqualTo(FloatBuffer.wrap(block.samples()));
                assertThat(block.buffer().isReadOnly()).isTrue();
                assertThat(block.confirmed()).isTrue();
            });
        }
    }

    @Test
    void aTestCanMakeItsOwnBlocks() {
        float[] samples = {1, 2, 3, 4};
        PcmBlock block = PcmBlock.of(Lab.ZERO, 2, 2, samples);
        samples[0] = 9;

        assertThat(block.samples()).containsExactly(1, 2, 3, 4);
        assertThat(block.end()).isEqualTo(Lab.at(1));
        assertThat(PcmBlock.of(new Gap(Lab.request(0, 2).window(), Gap.Reason.MARKED), 2, 1)
                        .samples())
                .containsExactly(0, 0, 0, 0);
        assertThatThrownBy(() -> PcmBlock.of(Lab.ZERO, 2, 3, samples)).hasMessageContaining("not whole frames");
    }

    @Test
    void anExceptionSaysWhichSettingWouldHelpAndNamesNoFlag() {
        var gap = catchThrowableOfType(GapException.class, () -> Lab.clip(lab.clipper(), 50, 70));
        var limit = catchThrowableOfType(
                LimitException.class,
                () -> Lab.clip(lab.clipper().limits(Limits.defaults().withSegmentBytes(9)), 1, 2));

        assertThat(gap.setting()).contains(Setting.ON_GAP);
        assertThat(limit.setting()).contains(Setting.SEGMENT_BYTES);
        assertThat(List.of(gap, limit)).noneMatch(error -> error.getMessage().contains(" --"));
    }

    @Test
    void twoFormsOfOneWindowShareTheirDownloads() {
        try (var bucket = LoopbackBucket.serve(lab.archive());
                Clipper clipper =
                        lab.clipper().archive(Archive.at(bucket.uri())).build();
                PcmStream mono = clipper.pcm(Lab.request(1, 25));
                PcmStream stereo = clipper.pcm(Lab.request(1, 25), Channel.BOTH, 16_000)) {
            assertThat(Lab.samples(mono.stream().toList())).hasSize(24 * Lab.RATE);
            assertThat(Lab.samples(stereo.stream().toList())).hasSize(24 * 2 * 16_000);
            assertThat(bucket.requests())
                    .filteredOn(request -> request.contains(".ts"))
                    .hasSize(3);
        }
    }

    @Test
    void aWindowThatEndsInTheYear9999IsNotTakenForALiveOne() {
        Instant end = Instant.parse("9999-12-31T23:59:59Z");
        ClipRequest request =
                ClipRequest.feed("orcasound_lab").from(end.minusSeconds(5)).to(end);
        URI playlist = lab.archive()
                .resolve("rpi_orcasound_lab/hls/" + Lab.EPOCH + "/live.m3u8")
                .toUri();
        try (Clipper clipper = lab.clipper().build();
                Clipper late = lab.clipper()
                        .archive(Archive.playlist(playlist, end.minusSeconds(15)))
                        .build()) {
            PcmStream closed = clipper.pcm(request);
            closed.close();

            assertThatThrownBy(() -> closed.iterator().hasNext()).isInstanceOf(CancellationException.class);
            assertThat(catchThrowableOfType(NoAudioException.class, () -> clipper.clip(request))
                            .window())
                    .contains(request.window());
            assertThat(late.clip(request).metadata().gaps()).isEmpty();
        }
    }
}
