package io.orcaclip.noise.survey;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** WAV files as recorders write them. Their bytes are held as text, one character each. */
final class RecorderFiles {
    static final int RATE = 1000;

    private RecorderFiles() {}

    static String int32(int value) {
        return new String(
                ByteBuffer.allocate(4)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putInt(value)
                        .array(),
                ISO_8859_1);
    }

    static String chunk(String id, String content) {
        return id + int32(content.length()) + content + "\0".repeat(content.length() % 2);
    }

    /** A tone of amplitude 0.5, in 16 bits. */
    static String sound(double seconds) {
        var bytes = new StringBuilder();
        for (float sample : Sounds.tone(100, 0.5, RATE, seconds)) {
            bytes.append(int32((int) (sample * 32768)), 0, 2);
        }
        return bytes.toString();
    }

    static Path write(Path file, String... chunks) throws IOException {
        String format = chunk("fmt ", "\1\0\1\0" + int32(RATE) + int32(2 * RATE) + "\2\0\20\0");
        Files.createDirectories(file.getParent());
        return Files.writeString(file, chunk("RIFF", "WAVE" + format + String.join("", chunks)), ISO_8859_1);
    }
}
