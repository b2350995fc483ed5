package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.orcaclip.hls.Gap;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When a stored clip is cut again, and what is left if that fails. */
class ReplacingTest {
    private Lab lab;

    @BeforeEach
    void makeLab(@TempDir Path root) {
        lab = new Lab(root);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWindowThatEndsJustInsideALateSegmentIsAGapAndNotPadding(boolean listed) throws IOException {
        NodeRun run = new NodeRun().cut(true);
        run.files.get(2).stored = false;
        run.files.get(2).listed = listed;
        run.write(lab);

        assertThatThrownBy(() -> Lab.clip(lab.clipper(), 15, 20.09)).isInstanceOf(GapException.class);
        assertThat(Lab.clip(lab.clipper().onGap(GapPolicy.SILENCE), 15, 20.09)
                        .metadata()
                        .gaps())
                .extracting(Gap::reason)
                .containsExactly(Gap.Reason.SEGMENT_MISSING);

        run.each(file -> file.stored = true).write(lab);
        assertThat(Lab.clip(lab.clipper(), 15, 20.09).metadata().gaps()).isEmpty();
    }

    @Test
    void paddingIsOnRecordAndIsReplacedOnceTheRecordingHasGrown() throws IOException {
        NodeRun run = new NodeRun().cut(true).each(file -> file.stored = file.listed = file.number < 4);
        run.write(lab);

        assertThat(Lab.clip(lab.clipper(), 35, 40.08).metadata().paddedFrames()).isEqualTo(3840);
        assertThat(Lab.blocks(lab.clipper(), 35, 40.08))
                .extracting(PcmBlock::isPadding)
                .containsExactly(false, true);

        run.each(file -> file.stored = file.listed = true).write(lab);
        Clip again = Lab.clip(lab.clipper(), 35, 40.08);
        assertThat(again.reused()).isFalse();
        assertThat(again.metadata().paddedFrames()).isZero();
    }

    @Test
    void aNodeThatIsStillRecordingIsNotPadded() {
        long age = Instant.now().getEpochSecond() - Lab.EPOCH - 60;
        lab.write(Lab.minute(), age, Form.LEGACY);

        assertThatThrownBy(() -> Lab.clip(lab.clipper(), age + 55.0, age + 56.05))
                .isInstanceOf(GapException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {".meta.json", ".wav"})
    void aForcedCutThatCannotStoreOneFileLeavesTheOldPairValid(String failing) throws IOException {
        lab.write(Lab.minute());
        String before = Lab.clip(lab.clipper(), 1, 3).metadata().sha256();
        lab.write(Recording.of(Signal.noiseAndSweep(2), 8, 1));
        ClipStore folder = ClipStore.directory(lab.out());
        var full = new ClipStore() {
            @Override
            public URI uri(String key) {
                return folder.uri(key);
            }

            @Override
            public Optional<InputStream> open(String key) throws IOException {
                return folder.open(key);
            }

            @Override
            public void write(String key, Content content) throws IOException {
                folder.write(key, out -> {
                    content.writeTo(out);
                    if (key.endsWith(failing)) {
                        throw new IOException("No space left on device");
                    }
                });
            }

            @Override
            public void update(String key, Update update) throws IOException {
                folder.update(key, update);
            }
        };

        assertThatThrownBy(() -> Lab.clip(lab.clipper().store(full).force(true), 1, 3))
                .isInstanceOf(StoreException.class);

        Clip after = Lab.clip(lab.clipper(), 1, 3);
        assertThat(after.reused()).isTrue();
        assertThat(after.metadata().sha256()).isEqualTo(before);
    }
}
