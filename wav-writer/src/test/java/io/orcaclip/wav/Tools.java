package io.orcaclip.wav;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.Needs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Other people's programs, and a shorthand for our writer. */
final class Tools {
    private Tools() {}

    static byte[] wav(WavFormat format, float... samples) throws IOException {
        var out = new ByteArrayOutputStream();
        try (var writer = WavWriter.open(out, format, samples.length / format.channels())) {
            writer.write(samples);
        }
        return out.toByteArray();
    }

    static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Runs a program that must succeed without a warning. Strings are split at spaces; paths stay whole. */
    static byte[] run(String program, Object... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(Needs.program(program).toString()));
        for (Object argument : arguments) {
            command.addAll(argument instanceof String words ? List.of(words.split(" ")) : List.of(argument.toString()));
        }
        Process process = new ProcessBuilder(command).start();
        byte[] output = process.getInputStream().readAllBytes();
        assertThat(process.getErrorStream()).asString(UTF_8).isEmpty();
        assertThat(process.waitFor()).isZero();
        return output;
    }

    static String text(String program, Object... arguments) throws Exception {
        return new String(run(program, arguments), UTF_8).strip();
    }
}
