package io.orcaclip.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

class CliTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Command(name = "fail")
    record Failing(Throwable thrown) implements Callable<Integer> {
        @Override
        public Integer call() throws Exception {
            if (thrown instanceof Error error) {
                throw error;
            }
            throw (Exception) thrown;
        }
    }

    @Command(name = "cut")
    static final class Cutting implements Runnable {
        @Mixin
        WindowOptions window;

        @Mixin
        SourceOptions source;

        @Override
        public void run() {
            window.request();
            source.builder();
        }
    }

    static Stream<Arguments> failures() {
        return Stream.of(
                Arguments.of(new IllegalArgumentException("bad input"), 2, "error: bad input"),
                Arguments.of(new UncheckedIOException(new NoSuchFileException("a.csv")), 2, "a.csv: no such file"),
                Arguments.of(new AccessDeniedException("out"), 1, "out: permission denied"),
                Arguments.of(new ExecutionException(new IOException("disk full")), 1, "error: disk full"),
                Arguments.of(new CancellationException(), 130, "interrupted"),
                Arguments.of(new OutOfMemoryError("Java heap space"), 1, "JAVA_OPTS=-Xmx"),
                Arguments.of(new IllegalStateException(new OutOfMemoryError()), 1, "JAVA_OPTS=-Xmx"),
                Arguments.of(new IllegalStateException("a bug"), 1, "--verbose"));
    }

    @ParameterizedTest
    @MethodSource("failures")
    void aFailureIsOneLineAndAStatus(Throwable thrown, int status, String message) {
        assertThat(run(new Failing(thrown))).isEqualTo(status);
        assertThat(err.toString()).hasLineCount(1).contains(message);
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void verboseAddsTheStackTrace() {
        run(new Failing(new IOException("disk full")), "--verbose");
        assertThat(err.toString()).startsWith("error: disk full").contains("\tat io.orcaclip.cli.CliTest");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --start 2025-09-12T10:00:00Z --duration 1                            | --feedSlug is missing
            --feed a --duration 1                                                | --start is missing
            --feed a --start 2025-09-12T10:00:00Z                                | --end or --duration is missing
            --feed a --start 2025-09-12T10:00:00Z --end 2025-09-12T10:00:00Z     | must be after --start
            --feed a --start 2025-09-12T10:00:00Z --end 1757671260 --duration 1  | not both
            --feed a --start 2025-09-12T10:00:00 --duration 1                    | zone
            --feed ../a                                                          | ../a
            --tz Pacific                                                         | America/Los_Angeles
            --clock-offset 1e999999999                                           | number of seconds
            --channel centre                                                     | centre
            --start 2025-09-12 10:00:00Z                                         | needs quotes
            --sample-rate 16k                                                    | not a whole number
            --feed a --start 1757671200 --duration -5                            | more than 0
            --strat 2025                                                         | Did you mean --start
            --feed a --start 1757671200 --duration 1 --archive no/such/folder    | no such folder
            --feed a --start 1757671200 --duration 1 --archive . --playlist p    | not both
            --start 1757671200 --duration 1 --playlist no-such.m3u8              | no such file
            --feed a --start 1757671200 --duration 1 --playlist-start 1757671200 | needs --playlist
            --feed a --start 1757671200 --duration 1 --archive . --max-segment-mb 4096 | from 1 to 2000
            """)
    void wrongUsageNamesItsCause(String line, String cause) {
        assertThat(run(new Cutting(), line.split(" "))).isEqualTo(2);
        assertThat(err.toString()).startsWith("error: ").contains(cause).doesNotContain("Exception");
    }

    @Test
    void aTimeWithoutAZoneIsReadInTheGivenOne() {
        var args = List.of(
                "--feed=Bush Point", "--start=2025-09-12 03:00:00", "--duration=1.5", "--tz=America/Los_Angeles");
        var request = Cli.parse(new Cutting(), args).window.request();
        assertThat(request.feed().slug()).isEqualTo("bush_point");
        assertThat(request.start()).isEqualTo(Instant.parse("2025-09-12T10:00:00Z"));
        assertThat(request.end()).isEqualTo(Instant.parse("2025-09-12T10:00:01.500Z"));
    }

    @Test
    void aPlaylistNeedsNoFeed() {
        var command = Cli.parse(new Cutting(), List.of("--playlist", "live.m3u8"));
        assertThat(command.window.feed().slug()).isEqualTo("playlist");
    }

    @Test
    void helpGoesToStdout() {
        assertThat(run(new Cutting(), "--help")).isZero();
        assertThat(out.toString()).contains("--feedSlug", "--archive", "--verbose");
    }

    private int run(Object command, String... args) {
        return Cli.run(command, new PrintWriter(out), new PrintWriter(err), args);
    }
}
