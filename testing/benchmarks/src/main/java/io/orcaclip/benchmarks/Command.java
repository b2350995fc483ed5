package io.orcaclip.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.orcaclip.testarchive.Needs;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A program to run as a child process. Each argument is passed whole, by its {@code toString()}. */
record Command(List<String> words, Map<String, String> environment) {
    private static final int TIMEOUT_MINUTES = 15;

    static Command of(Object... words) {
        return new Command(List.of(), Map.of()).and(words);
    }

    /** The checkout's launcher, as a user runs it. */
    static Command orcaclip(Object... arguments) {
        return of(Needs.root().resolve("orcaclip")).and(arguments);
    }

    static Command ffmpeg(Object... arguments) {
        return of(Needs.program("ffmpeg"), "-nostdin", "-v", "error", "-y").and(arguments);
    }

    /** A script of {@code testing/benchmarks/baselines}, in a Python that has the module. */
    static Command python(String module, String script, Object... arguments) {
        return of(Needs.python(module), Needs.root().resolve("testing/benchmarks/baselines/" + script))
                .and(arguments);
    }

    /** A main class of this module, in a JVM of its own with only these options. */
    static Command java(List<String> options, Class<?> main, Object... arguments) {
        return of(Path.of(System.getProperty("java.home"), "bin", "java"))
                .and(options.toArray())
                .and("-cp", System.getProperty("java.class.path"), main.getName())
                .and(arguments);
    }

    Command and(Object... more) {
        return new Command(
                Stream.concat(words.stream(), Stream.of(more).map(Object::toString))
                        .toList(),
                environment);
    }

    Command with(String variable, String value) {
        var more = new HashMap<>(environment);
        more.put(variable, value);
        return new Command(words, Map.copyOf(more));
    }

    /** Runs it to its end, from before the process starts, and discards its output. Any status but 0 is an error. */
    Usage measure() throws IOException, InterruptedException {
        return measure(Redirect.DISCARD);
    }

    /** As {@link #measure()}, keeping what it prints to stdout in a file. */
    Usage measure(Path stdout) throws IOException, InterruptedException {
        return measure(Redirect.to(stdout.toFile()));
    }

    ProcessBuilder builder() {
        var builder = new ProcessBuilder(new ArrayList<>(words));
        builder.environment().putAll(environment);
        return builder;
    }

    private Usage measure(Redirect stdout) throws IOException, InterruptedException {
        Path stderr = Files.createTempFile("orcaclip-benchmark", ".log");
        try {
            ProcessBuilder builder = builder().redirectOutput(stdout).redirectError(stderr.toFile());
            builder.command().addAll(0, List.of(Needs.program("time").toString(), "-f", "\\n%U %S %M"));
            long began = System.nanoTime();
            int status = await(builder.start());
            double seconds = (System.nanoTime() - began) / 1e9;
            List<String> lines = Files.readAllLines(stderr, ISO_8859_1);
            if (status != 0) {
                throw new IOException(String.join(" ", words) + " ended with status " + status + ":\n"
                        + String.join("\n", lines.subList(Math.max(0, lines.size() - 12), lines.size())));
            }
            double[] costs = numbers(lines.get(lines.size() - 1));
            return new Usage(seconds, costs[0] + costs[1], costs[2] * 1024 / 1e6);
        } finally {
            Files.delete(stderr);
        }
    }

    static double[] numbers(String line) {
        return Stream.of(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    private int await(Process process) throws IOException, InterruptedException {
        try {
            process.getOutputStream().close();
            if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
                throw new IOException(String.join(" ", words) + " did not end in " + TIMEOUT_MINUTES + " minutes");
            }
            return process.exitValue();
        } finally {
            if (process.isAlive()) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly().waitFor();
            }
        }
    }
}
