package io.orcaclip.wav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WavWriterTest {
    private static final WavFormat MONO = new WavFormat(48_000, 1, SampleFormat.S16);

    @TempDir
    Path folder;

    @Test
    void sixteenBitsGetThePlain44ByteHeader() throws IOException {
        assertThat(HexFormat.of().formatHex(Tools.wav(MONO, 0.5f, -1f)))
                .isEqualTo("52494646" + "28000000" + "57415645"
                        + "666d7420" + "10000000" + "0100" + "0100" + "80bb0000" + "00770100" + "0200" + "1000"
                        + "64617461" + "04000000" + "0040" + "0080");
    }

    @Test
    void aLongerFileIsReplacedWhole() throws IOException {
        Path file = Files.write(folder.resolve("a.wav"), new byte[1000]);

        try (var writer = WavWriter.open(Files.newByteChannel(file, StandardOpenOption.WRITE), MONO)) {
            writer.write(new float[] {0.25f});
        }

        assertThat(file).hasBinaryContent(Tools.wav(MONO, 0.25f));
    }

    @Test
    void aChannelThatOnlyAppendsIsAnError() throws IOException {
        Path file = Files.createFile(folder.resolve("a.wav"));
        var writer = WavWriter.open(Files.newByteChannel(file, StandardOpenOption.APPEND), MONO);
        writer.writeSilence(1);

        assertThatIOException().isThrownBy(writer::close).withMessageContaining("APPEND");
    }

    @Test
    void aStreamIsHeldToItsLength() throws IOException {
        var writer = WavWriter.open(new ByteArrayOutputStream(), MONO, 3);
        writer.writeSilence(2);

        assertThatIllegalStateException()
                .isThrownBy(() -> writer.write(new float[2]))
                .withMessageContaining("promises 3 frames");
        assertThatIOException().isThrownBy(writer::close).withMessageContaining("closed after 2");
    }

    @Test
    void afterAFailedWriteNothingMoreIsTaken() throws IOException {
        Path file = folder.resolve("a.wav");
        var channel = Files.newByteChannel(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try (var writer = WavWriter.open(channel, MONO)) {
            writer.writeSilence(10);
            writer.flush();
            channel.close();

            assertThatIOException().isThrownBy(() -> writer.writeSilence(100_000));
            assertThatIOException().isThrownBy(() -> writer.writeSilence(1)).withMessageContaining("earlier");
        }
        assertThat(file).hasBinaryContent(Tools.wav(MONO, new float[10]));
    }

    @Test
    void aClosedWriterClosesAgainButTakesNoSamples() throws IOException {
        var writer = WavWriter.open(folder.resolve("a.wav"), MONO);
        writer.close();
        writer.close();

        assertThatIOException().isThrownBy(() -> writer.write(new float[1])).withMessageContaining("closed");
    }

    @Test
    void impossibleValuesAreRefusedByName() throws IOException {
        try (var stereo = WavWriter.open(folder.resolve("a.wav"), new WavFormat(8000, 2, SampleFormat.F32))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> stereo.write(new float[3]))
                    .withMessage("3 samples are not whole frames of 2 channels");
            assertThatIllegalArgumentException().isThrownBy(() -> stereo.writeSilence(-1));
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new WavFormat(0, 1, SampleFormat.S16))
                .withMessageContaining("sample rate");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new WavFormat(8000, 0, SampleFormat.S16))
                .withMessageContaining("channels");
        assertThatIllegalArgumentException().isThrownBy(() -> MONO.fileSize(Long.MAX_VALUE));
    }
}
