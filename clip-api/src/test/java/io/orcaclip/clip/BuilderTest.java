package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Limits;
import io.orcaclip.wav.SampleFormat;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class BuilderTest {
    @Test
    void aDefaultThatWasSetDiffersFromOneThatWasLeft() {
        Clipper.Builder left = Clipper.builder();
        Clipper.Builder set = left.copy().clockOffset(Duration.ofSeconds(2)).channel(Channel.MIX);

        assertThat(left.clockOffset()).isEmpty();
        assertThat(left.channel()).isEmpty();
        assertThat(set.copy().clockOffset()).contains(Duration.ofSeconds(2));
        assertThat(set.copy().channel()).contains(Channel.MIX);
    }

    @Test
    void aCopyHasEverySettingAndALifeOfItsOwn() throws IllegalAccessException {
        Clipper.Builder original = Clipper.builder()
                .archive(Archive.at(Path.of("archive")))
                .store(ClipStore.directory(Path.of("elsewhere")))
                .onGap(GapPolicy.SILENCE)
                .clockOffset(Duration.ZERO)
                .channel(Channel.LEFT)
                .sampleRate(8000)
                .format(SampleFormat.S24)
                .decoder(Decoder.PROCESS)
                .ffmpeg(Path.of("ffmpeg"))
                .threads(1023)
                .force(true)
                .cache(Path.of("cache"), 1 << 20)
                .limits(Limits.defaults().withAttempts(1))
                .maxClipDuration(Duration.ofHours(1))
                .patience(Duration.ofSeconds(1))
                .baseUrl(URI.create("https://example.org/"));
        Clipper.Builder copy = original.copy();
        assertThat(copy).isNotSameAs(original);
        for (Field setting : Clipper.Builder.class.getDeclaredFields()) {
            if (Modifier.isStatic(setting.getModifiers())) continue;
            setting.setAccessible(true);
            assertThat(setting.get(copy))
                    .as(setting.getName())
                    .isEqualTo(setting.get(original))
                    .isNotEqualTo(setting.get(Clipper.builder()));
        }
    }
}
