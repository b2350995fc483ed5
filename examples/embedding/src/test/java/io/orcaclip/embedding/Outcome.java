package io.orcaclip.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** How a child process ended. */
record Outcome(int status, String out, String err) {
    /** Runs the tests' own Java in a folder, with nothing at all on PATH: no ffmpeg can help. */
    static Outcome ofJava(Path folder, Object... arguments) throws IOException, InterruptedException {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        ProcessBuilder builder = command(folder, java, "-XX:TieredStopAtLevel=1", List.of(arguments));
        builder.environment().put("PATH", folder.resolve("nothing").toString());
        return of(builder);
    }

    /** A list among the words stands for its elements. */
    static ProcessBuilder command(Path folder, Object... words) {
        var builder = new ProcessBuilder(flatten(List.of(words)).toList()).directory(folder.toFile());
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "CLASSPATH"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    static Outcome of(ProcessBuilder builder) throws IOException, InterruptedException {
        Path out = Files.createTempFile("orcaclip", ".out");
        Path err = Files.createTempFile("orcaclip", ".err");
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            assertThat(process.waitFor(15, TimeUnit.MINUTES))
                    .as("%s ends", builder.command())
                    .isTrue();
            return new Outcome(process.exitValue(), text(out), text(err));
        } finally {
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    /** What it printed to stdout, having succeeded. */
    String result() {
        assertThat(status).as("status, after:%n%s%n%s", out, err).isZero();
        return out.strip();
    }

    private static Stream<String> flatten(List<?> words) {
        return words.stream()
                .flatMap(word -> word instanceof List<?> more ? flatten(more) : Stream.of(word.toString()));
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8);
    }
}
