package io.orcaclip.wav;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class WavWriterPropertiesTest {
    @Property(seed = "1", tries = 2000)
    void integersAreTheNearestStepWithTiesToEvenAndClipped(@ForAll("samples") float sample) throws IOException {
        ByteBuffer s16 = Tools.littleEndian(Tools.wav(new WavFormat(8000, 1, SampleFormat.S16), sample));
        ByteBuffer s24 = Tools.littleEndian(Tools.wav(new WavFormat(8000, 1, SampleFormat.S24), sample));

        assertThat((int) s16.getShort(44)).isEqualTo(exactStep(sample, 1 << 15));
        assertThat(s24.getInt(43) >> 8).isEqualTo(exactStep(sample, 1 << 23));
    }

    @Property(seed = "2", tries = 100, edgeCases = EdgeCasesMode.NONE)
    void everyFlushLeavesTheFileThatOneWriteToAStreamGives(
            @ForAll("formats") WavFormat format,
            @ForAll @Size(max = 6) List<@IntRange(max = 20_000) Integer> pieces,
            @ForAll long seed)
            throws IOException {
        var random = new Random(seed);
        float[] all = new float[pieces.stream().mapToInt(n -> n).sum() * format.channels()];
        var channel = new SparseChannel(true);
        int done = 0;
        try (var writer = WavWriter.open(channel, format)) {
            for (int frames : pieces) {
                int length = frames * format.channels();
                if (random.nextInt(4) == 0) {
                    writer.writeSilence(frames);
                } else {
                    for (int i = done; i < done + length; i++) {
                        all[i] = (float) random.nextGaussian() * 0.28f;
                    }
                    writer.write(all, done, length);
                }
                done += length;
                if (random.nextBoolean()) {
                    writer.flush();
                    assertThat(contents(channel)).isEqualTo(Tools.wav(format, Arrays.copyOf(all, done)));
                }
            }
            assertThat(writer.frames()).isEqualTo(done / format.channels());
        }
        assertThat(contents(channel)).isEqualTo(Tools.wav(format, all));
    }

    @Property(seed = "3", tries = 200)
    void sizesAddUpAndTheHeaderReadsBack(@ForAll("formats") WavFormat format, @ForAll @IntRange(max = 99) int frames)
            throws IOException {
        byte[] file = Tools.wav(format, new float[frames * format.channels()]);
        int dataBytes = frames * format.frameBytes();

        assertThat(file.length).isEven().isEqualTo(format.fileSize(frames));
        assertThat(Tools.littleEndian(file).getInt(4)).isEqualTo(file.length - 8);
        assertThat(WavHeader.read(new ByteArrayInputStream(file), file.length))
                .isEqualTo(new WavHeader(
                        format.sampleRate(),
                        format.channels(),
                        8 * format.sampleFormat().bytes(),
                        format.sampleFormat() == SampleFormat.F32,
                        frames,
                        true,
                        file.length - dataBytes - dataBytes % 2));
    }

    @Property(seed = "4", tries = 2000)
    void aDamagedHeaderIsRefusedOrStaysInsideTheFile(
            @ForAll("formats") WavFormat format, @ForAll @IntRange(max = 90) int at, @ForAll byte value)
            throws IOException {
        byte[] file = Tools.wav(format, new float[50 * format.channels()]);
        file[at] = value;

        WavHeader header;
        try {
            header = WavHeader.read(new ByteArrayInputStream(file), file.length);
        } catch (IOException e) {
            assertThat(e).hasMessageContaining("WAV");
            return;
        }
        assertThat(header.dataOffset() + header.frames() * header.channels() * header.bitsPerSample() / 8)
                .isBetween(44L, (long) file.length);
    }

    @Provide
    Arbitrary<WavFormat> formats() {
        return Combinators.combine(
                        Arbitraries.integers().between(1, 768_000),
                        Arbitraries.integers().between(1, 5),
                        Arbitraries.of(SampleFormat.class))
                .as(WavFormat::new);
    }

    /** Any bit pattern, and the ties of both integer formats with their neighbours. */
    @Provide
    Arbitrary<Float> samples() {
        Arbitrary<Float> ties = Arbitraries.oneOf(
                Arbitraries.integers().between(-65_540, 65_540).map(n -> n * 0x1p-16f),
                Arbitraries.integers().between(-(1 << 24), 1 << 24).map(n -> n * 0x1p-24f));
        return Arbitraries.oneOf(
                Arbitraries.integers().map(Float::intBitsToFloat),
                Arbitraries.of(Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, 1f, -1f, -384f, -768f),
                ties,
                ties.map(Math::nextUp),
                ties.map(Math::nextDown));
    }

    private static int exactStep(float sample, int fullScale) {
        if (Float.isNaN(sample)) {
            return 0;
        }
        int step = new BigDecimal(Math.max(-2.0, Math.min(2.0, sample)))
                .multiply(BigDecimal.valueOf(fullScale))
                .setScale(0, RoundingMode.HALF_EVEN)
                .intValueExact();
        return Math.max(-fullScale, Math.min(fullScale - 1, step));
    }

    private static byte[] contents(SparseChannel channel) throws IOException {
        long position = channel.position();
        byte[] bytes = Channels.newInputStream(channel.position(0)).readAllBytes();
        channel.position(position);
        return bytes;
    }
}
