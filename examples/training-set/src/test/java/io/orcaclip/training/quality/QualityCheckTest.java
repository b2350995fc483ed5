package io.orcaclip.training.quality;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.clip.Channel;
import io.orcaclip.wav.SampleFormat;
import io.orcaclip.wav.WavFormat;
import io.orcaclip.wav.WavWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Signals whose levels are known. Each is a function of the time in seconds. */
class QualityCheckTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"1000, 3", "8000, 0.25", "11025, 1.01", "16000, 60", "44100, 3", "48000, 0.05", "96000, 1"})
    void holdsAtAnyRateAndLength(int rate, double seconds) {
        assertThat(mono(rate, seconds, noise(-60))).isEmpty();
        assertThat(mono(rate, seconds, noise(-75))).containsExactly(Flag.SILENT);
        assertThat(mono(rate, seconds, t -> 0.2)).containsExactly(Flag.SILENT);
        assertThat(mono(rate, seconds, sum(hum(-50), noise(-68)))).containsExactly(Flag.HUM);
        assertThat(mono(rate, seconds, sum(hum(-15), noise(-33)))).containsExactly(Flag.HUM);
        assertThat(mono(rate, seconds, sum(hum(-40), noise(-44)))).isEmpty();
        assertThat(mono(rate, seconds, t -> Math.max(-1, Math.min(1, 2 * Math.sin(1000 * t)))))
                .containsExactly(Flag.CLIPPED);
    }

    @Test
    void oneFaintCallSavesAMinute() {
        DoubleUnaryOperator call = t -> t > 20 && t < 20.5 ? 0.002 * Math.sin(300 * t * t) : 0;
        assertThat(mono(16_000, 60, sum(noise(-72), call))).isEmpty();
        assertThat(mono(16_000, 60, sum(sum(hum(-52), noise(-72)), call))).isEmpty();
    }

    @Test
    void aMinuteOfZerosWithASecondOfSoundIsSilent() {
        DoubleUnaryOperator sea = noise(-30);
        assertThat(mono(8000, 60, t -> t < 59 ? 0 : sea.applyAsDouble(t))).containsExactly(Flag.SILENT);
    }

    @Test
    void aSteadyToneAtAMultipleOf60HzIsNoHum() {
        assertThat(mono(48_000, 3, t -> 0.3 * Math.sin(2 * Math.PI * 3000 * t))).isEmpty();
    }

    @Test
    void judgesTheChannelsThatAreKept() {
        assertThat(stereo(Channel.MIX, noise(-70), noise(-61))).containsExactly(Flag.DEAD_CHANNEL);
        assertThat(stereo(Channel.RIGHT, noise(-70), noise(-50))).containsExactly(Flag.DEAD_CHANNEL);
        assertThat(stereo(Channel.LEFT, noise(-70), noise(-50))).containsExactly(Flag.SILENT, Flag.DEAD_CHANNEL);
        assertThat(stereo(Channel.MIX, noise(-55), noise(-25))).containsExactly(Flag.DEAD_CHANNEL);
        assertThat(stereo(Channel.MIX, noise(-66), noise(-64))).isEmpty();
        assertThat(stereo(Channel.MIX, noise(-70), hum(-40))).containsExactly(Flag.HUM);
        assertThat(stereo(Channel.MIX, noise(-50), hum(-20))).containsExactly(Flag.HUM, Flag.DEAD_CHANNEL);
        assertThat(stereo(Channel.MIX, noise(-6), noise(-20))).containsExactly(Flag.CLIPPED);
        assertThat(stereo(Channel.RIGHT, noise(-6), noise(-20))).isEmpty();
    }

    @Test
    void gapsAndDoubtfulTimesAreTakenAsGiven() {
        var check = new QualityCheck(48_000, 1, Channel.MIX).add(samples(48_000, 1, noise(-40)));
        assertThat(check.columns(Map.of("doubtful_time", "false")).flags()).isEmpty();
        assertThat(check.gap().columns(Map.of("doubtful_time", "TRUE")).flags())
                .containsExactly(Flag.GAP, Flag.DOUBTFUL_TIME);
    }

    @ParameterizedTest
    @EnumSource
    void readsStoredClips(SampleFormat format) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var wav = WavWriter.open(bytes, new WavFormat(8000, 2, format), 20_000)) {
            wav.write(samples(8000, 2.5, noise(-75), noise(-6)));
        }
        var check = QualityCheck.ofWav(new ByteArrayInputStream(bytes.toByteArray()), bytes.size());
        assertThat(check.flags()).containsExactly(Flag.CLIPPED, Flag.DEAD_CHANNEL);
    }

    private DoubleUnaryOperator noise(double dbfs) {
        return t -> Math.pow(10, dbfs / 20) * random.nextGaussian();
    }

    /** Three harmonics of mains that runs a little fast. */
    private static DoubleUnaryOperator hum(double dbfs) {
        return t -> {
            double phase = 2 * Math.PI * 60.03 * t;
            return Math.pow(10, dbfs / 20)
                    * (1.2 * Math.sin(phase) + 0.6 * Math.sin(2 * phase) + 0.45 * Math.sin(3 * phase));
        };
    }

    private static DoubleUnaryOperator sum(DoubleUnaryOperator a, DoubleUnaryOperator b) {
        return t -> a.applyAsDouble(t) + b.applyAsDouble(t);
    }

    private static Set<Flag> mono(int rate, double seconds, DoubleUnaryOperator signal) {
        return new QualityCheck(rate, 1, Channel.MIX)
                .add(samples(rate, seconds, signal))
                .flags();
    }

    private static Set<Flag> stereo(Channel kept, DoubleUnaryOperator left, DoubleUnaryOperator right) {
        return new QualityCheck(48_000, 2, kept)
                .add(samples(48_000, 2, left, right))
                .flags();
    }

    private static float[] samples(int rate, double seconds, DoubleUnaryOperator... channels) {
        float[] samples = new float[((int) (rate * seconds)) * channels.length];
        for (int i = 0; i < samples.length; i++) {
            int frame = i / channels.length;
            samples[i] = (float) channels[i % channels.length].applyAsDouble((double) frame / rate);
        }
        return samples;
    }
}
