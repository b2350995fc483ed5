package io.orcaclip.wav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every format, opened by programs that owe nothing to this one. */
class OtherReadersTest {
    private static final int FRAMES = 1001;

    @TempDir
    Path folder;

    static Stream<WavFormat> formats() {
        return Stream.of(SampleFormat.values())
                .flatMap(samples -> Stream.of(1, 2, 3).map(channels -> new WavFormat(44_100, channels, samples)));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void ffprobeAndFfmpeg(WavFormat format) throws Exception {
        Path file = write(format);
        String codec = "pcm_" + format.sampleFormat().name().toLowerCase(Locale.ROOT) + "le";

        assertThat(Tools.text(
                        "ffprobe",
                        "-v warning -show_entries stream=codec_name,sample_rate,channels,duration_ts -of csv=p=0",
                        file))
                .isEqualTo(codec + ",44100," + format.channels() + "," + FRAMES);
        assertThat(floats(Tools.run("ffmpeg", "-v error -i", file, "-f f32le -")))
                .isEqualTo(samples(format));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void sox(WavFormat format) throws Exception {
        Path file = write(format);

        assertThat(Tools.text("sox", "--info -V1 -r", file)).isEqualTo("44100");
        assertThat(floats(Tools.run("sox", "-V1", file, "-t f32 -L -"))).isEqualTo(samples(format));
    }

    /** On a small file, because sox 14.4 takes many seconds to search 4 GiB of silence for more chunks. */
    @ParameterizedTest
    @MethodSource("formats")
    void soxOnRf64(WavFormat format) throws Exception {
        Path file = folder.resolve("a.wav");
        byte[] riff = Tools.wav(format, samples(format));
        int dataOffset = Layout.of(format, FRAMES).headerBytes();
        try (var out = Files.newOutputStream(file)) {
            out.write(new Layout(format, FRAMES, true).header());
            out.write(riff, dataOffset, riff.length - dataOffset);
        }

        assertThat(floats(Tools.run("sox", "-V1", file, "-t f32 -L -"))).isEqualTo(samples(format));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void theJdk(WavFormat format) throws Exception {
        int channels = format.channels();
        var asFloats =
                new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, 44_100, 32, channels, 4 * channels, 44_100, false);

        try (AudioInputStream in = AudioSystem.getAudioInputStream(write(format).toFile())) {
            assertThat(in.getFrameLength()).isEqualTo(FRAMES);
            assertThat(in.getFormat().getSampleRate()).isEqualTo(44_100);
            // The JDK divides positive integers by full scale less one.
            assertThat(floats(AudioSystem.getAudioInputStream(asFloats, in).readAllBytes()))
                    .containsExactly(samples(format), within(0x1p-15f));
        }
    }

    @Test
    void sixteenBitStepsAreFfmpegsOwn() throws Exception {
        var random = new Random(1);
        float[] samples = new float[300_000];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = i < 140_000 ? (i - 70_000) * 0x1p-16f : (float) random.nextGaussian() * 0.3f;
        }
        Path floats =
                Files.write(folder.resolve("a.wav"), Tools.wav(new WavFormat(8000, 1, SampleFormat.F32), samples));

        byte[] ours = Tools.wav(new WavFormat(8000, 1, SampleFormat.S16), samples);

        assertThat(Arrays.copyOfRange(ours, 44, ours.length))
                .isEqualTo(Tools.run("ffmpeg", "-v error -i", floats, "-f s16le -"));
    }

    private Path write(WavFormat format) throws IOException {
        Path file = folder.resolve("a.wav");
        try (var writer = WavWriter.open(file, format)) {
            writer.write(samples(format));
        }
        return file;
    }

    /** Whole 16-bit steps, which every format holds exactly. */
    private static float[] samples(WavFormat format) {
        var random = new Random(1);
        float[] samples = new float[FRAMES * format.channels()];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = random.nextInt(-32_768, 32_768) * 0x1p-15f;
        }
        return samples;
    }

    private static float[] floats(byte[] bytes) {
        ByteBuffer buffer = Tools.littleEndian(bytes);
        float[] floats = new float[bytes.length / 4];
        buffer.asFloatBuffer().get(floats);
        return floats;
    }
}
