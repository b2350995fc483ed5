package io.orcaclip.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.orcaclip.testarchive.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A checkout whose applications are packaged: the release, or the one under test. */
record Build(Path root) {
    static final Build RELEASE = new Build(Path.of(System.getProperty("orcaclip.release")));
    static final Build CURRENT = new Build(Needs.root());

    /** Skips the test unless the release under comparison is this one or a later one. */
    static void assumeReleasedSince(String commit) throws IOException {
        List<String> releases = Files.readAllLines(CURRENT.root.resolve("testing/compatibility/releases"));
        String compared = RELEASE.root.getFileName().toString().replace("release-", "");
        assertThat(releases).contains(commit, compared);
        assumeTrue(releases.indexOf(compared) >= releases.indexOf(commit), "came with " + commit);
    }

    /** Returns a user's program from this module's resources. */
    static Path program(String name) {
        return CURRENT.root.resolve("testing/compatibility/src/test/resources/" + name);
    }

    Path jar(String application) {
        return root.resolve("examples/" + application + "/target/" + application + ".jar");
    }

    /** Returns the jars that an application needs beside its own. */
    List<Path> libraries(String application) throws IOException {
        try (Stream<Path> jars = Files.list(jar(application).resolveSibling("lib"))) {
            return jars.sorted().toList();
        }
    }

    /** Runs an {@code orcaclip} command line in a folder, requires success, and returns its stdout. */
    String run(Path folder, String commandLine) throws IOException, InterruptedException {
        return outputOf(command(folder, commandLine));
    }

    /** The line is split at spaces, so its paths should be relative to the folder. */
    ProcessBuilder command(Path folder, String commandLine) {
        List<String> words = List.of(commandLine.split(" +", -1));
        boolean noise = words.get(0).equals("noise");
        ProcessBuilder java = java(folder, "-jar", jar(noise ? "noise-analysis" : "clip-worker"));
        java.command().addAll(words.subList(noise ? 1 : 0, words.size()));
        return java;
    }

    static ProcessBuilder java(Path folder, Object... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Djava.awt.headless=true"));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        var process = new ProcessBuilder(command).directory(folder.toFile());
        process.environment().keySet().removeIf(name -> name.startsWith("ORCACLIP_"));
        return process;
    }

    static String outputOf(ProcessBuilder command) throws IOException, InterruptedException {
        Path out = Files.createTempFile("compatibility", ".out");
        Path err = Files.createTempFile("compatibility", ".err");
        Process process =
                command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES) && process.exitValue() == 0)
                    .as("%s succeeds. It printed:%n%s", command.command(), Files.readString(err))
                    .isTrue();
            return Files.readString(out);
        } finally {
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }
}
