package io.orcaclip.wav;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavHeaderTest {
    private static final WavFormat STEREO = new WavFormat(8000, 2, SampleFormat.S16);
    private static final String TONE = "-v error -f lavfi -i sine=r=96000:d=0.25 -ac 2";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "-c pcm_u8, 8, false",
        "-c pcm_s16le -write_bext 1 -metadata title=odd, 16, false",
        "-c pcm_s24le -rf64 always, 24, false",
        "-c pcm_s32le -rf64 auto, 32, false",
        "-c pcm_f32le -write_peak off, 32, true",
        "-c pcm_f64le, 64, true"
    })
    void readsWhatFfmpegWrites(String options, int bits, boolean isFloat) throws Exception {
        Path file = folder.resolve("a.wav");
        Tools.run("ffmpeg", TONE, options, file);

        long dataOffset = Files.size(file) - 24_000 * 2 * bits / 8;
        assertThat(WavHeader.read(file)).isEqualTo(new WavHeader(96_000, 2, bits, isFloat, 24_000, true, dataOffset));
    }

    @ParameterizedTest
    @CsvSource({"never", "always"})
    void whatFfmpegWritesToAPipeIsNeverPatched(String rf64) throws Exception {
        WavHeader header = read(Tools.run("ffmpeg", TONE, "-rf64 " + rf64 + " -f wav -"));

        assertThat(header.frames()).isEqualTo(24_000);
        assertThat(header.isComplete()).isFalse();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "intact,                     40036, 40000, 40044, 10000, true",
        "sizes left at zero,             0,     0, 40044, 10000, false",
        "sizes of an empty file,        36,     0, 40044, 10000, false",
        "sizes left at their most,      -1,    -1, 40044, 10000, false",
        "only the RIFF size patched, 40036,     0, 40044, 10000, false",
        "only the data size patched,     0, 40000, 40044, 10000, true",
        "patched long before the end, 8036,  8000, 40044, 10000, false",
        "cut off inside a frame,     40036, 40000,  1047,   250, false",
        "cut off after the header,   40036, 40000,    44,     0, false",
        "a large chunk after it,     60036, 40000, 60044, 10000, true",
        "a tag outside the RIFF,     40036, 40000, 40172, 10000, true",
        "empty,                         36,     0,    44,     0, true"
    })
    void theLengthIsWhatTheFileHolds(String name, int riff, int data, int size, long frames, boolean complete)
            throws IOException {
        byte[] file = Arrays.copyOf(Tools.wav(STEREO), size);
        Tools.littleEndian(file).putInt(4, riff).putInt(40, data);

        assertThat(read(file)).isEqualTo(new WavHeader(8000, 2, 16, false, frames, complete, 44));
    }

    @Test
    void sizesThatWrappedAt4GibGiveWayToTheFileSize() throws IOException {
        var header = new ByteArrayInputStream(Tools.wav(STEREO, new float[200]));

        assertThat(WavHeader.read(header, (1L << 32) + 444))
                .isEqualTo(new WavHeader(8000, 2, 16, false, (1L << 30) + 100, false, 44));
    }

    @Test
    void skipsAnOddChunkAndLeavesTheStreamAtTheFirstSample() throws IOException {
        byte[] plain = Tools.wav(STEREO, 0.5f, -0.5f);
        byte[] file = Tools.littleEndian(new byte[plain.length + 12])
                .put(plain, 0, 12)
                .put("iXML".getBytes(US_ASCII))
                .putInt(3)
                .putInt(0)
                .put(plain, 12, plain.length - 12)
                .putInt(4, plain.length + 4)
                .array();
        var in = new ByteArrayInputStream(file);

        assertThat(WavHeader.read(in, file.length).dataOffset()).isEqualTo(56);
        assertThat(in.readAllBytes()).containsExactly(0x00, 0x40, 0x00, 0xC0);
    }

    @ParameterizedTest
    @CsvSource({
        " 0, 82,  0, it is empty",
        " 0, 82, 30, ends before its audio begins",
        " 0, 79, 44, not a WAV file",
        " 3, 88, 44, big-endian",
        "12, 88, 44, no fmt chunk",
        "20, 17, 44, compressed audio (format tag 0x11)",
        "22,  0, 44, 0 channels",
        "32,  8, 44, do not make frames of 8 bytes"
    })
    void refusalsNameTheFileAndTheCause(int at, byte value, int size, String cause) throws IOException {
        byte[] bytes = Tools.wav(STEREO);
        bytes[at] = value;
        Path file = Files.write(folder.resolve("a.wav"), Arrays.copyOf(bytes, size));

        assertThatIOException().isThrownBy(() -> WavHeader.read(file)).withMessageContainingAll(file.toString(), cause);
    }

    private static WavHeader read(byte[] file) throws IOException {
        return WavHeader.read(new ByteArrayInputStream(file), file.length);
    }
}
