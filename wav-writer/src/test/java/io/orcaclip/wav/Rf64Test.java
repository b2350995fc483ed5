package io.orcaclip.wav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Files past 4 GiB, nearly all silence, which is kept neither in memory nor on the disk. */
class Rf64Test {
    private static final float[] MARK = {0.5f, -0.25f, 0.125f};
    private static final WavFormat S24 = new WavFormat(48_000, 1, SampleFormat.S24);

    @TempDir
    Path folder;

    @Test
    void theHeaderGrowsExactlyWhenTheRiffSizeWouldOverflow() {
        var format = new WavFormat(48_000, 1, SampleFormat.S16);
        long most = (0xFFFF_FFFEL - 36) / 2;

        assertThat(format.fileSize(most)).isEqualTo(44 + 2 * most);
        assertThat(format.fileSize(most + 1)).isEqualTo(80 + 2 * (most + 1));
    }

    @Test
    void aChannelThatGrowsPast4GibHoldsWhatAStreamDoes() throws IOException {
        var channel = new SparseChannel(true);

        record(WavWriter.open(channel, S24), S24);

        assertThat(channel.holdsTheSameAs(streamed(S24))).isTrue();
    }

    @Test
    void aWriteOnlyChannelStopsAt4GibWithAValidFile() throws IOException {
        var channel = new SparseChannel(false);

        assertThatIOException()
                .isThrownBy(() -> record(WavWriter.open(channel, S24), S24))
                .withMessageContaining("open the channel for reading too");

        WavHeader header = WavHeader.read(channel.saveAs(folder.resolve("a.wav")));
        assertThat(header.isComplete()).isTrue();
        assertThat(header.frames()).isGreaterThan(1_431_000_000);
    }

    @ParameterizedTest
    @EnumSource
    void ffmpegFindsTheLengthAndTheLastSamples(SampleFormat sampleFormat) throws Exception {
        var format = new WavFormat(48_000, 1, sampleFormat);
        long frames = frames(format);
        Path file = streamed(format).saveAs(folder.resolve("a.wav"));

        assertThat(Files.size(file)).isEqualTo(format.fileSize(frames)).isGreaterThan(1L << 32);
        assertThat(WavHeader.read(file).frames()).isEqualTo(frames);
        assertThat(Tools.text("ffprobe", "-v warning -show_entries stream=duration_ts -of csv=p=0", file))
                .isEqualTo(Long.toString(frames));
        byte[] end = Tools.run("ffmpeg", "-v error -ss " + frames / 48_000 + " -i", file, "-f f32le -");
        float[] last = new float[MARK.length];
        Tools.littleEndian(Arrays.copyOfRange(end, end.length - 12, end.length))
                .asFloatBuffer()
                .get(last);
        assertThat(last).isEqualTo(MARK);
    }

    /** An odd count, so that 24-bit data needs its pad byte. */
    private static long frames(WavFormat format) {
        return ((1L << 32) / format.frameBytes() + 100_000) | 1;
    }

    private static SparseChannel streamed(WavFormat format) throws IOException {
        var channel = new SparseChannel(false);
        record(WavWriter.open(Channels.newOutputStream(channel), format, frames(format)), format);
        return channel;
    }

    private static void record(WavWriter writer, WavFormat format) throws IOException {
        try (writer) {
            while (writer.frames() < frames(format) - MARK.length) {
                writer.write(MARK);
                writer.writeSilence(Math.min(100_000_007, frames(format) - MARK.length - writer.frames()));
            }
            writer.write(MARK);
        }
    }
}
