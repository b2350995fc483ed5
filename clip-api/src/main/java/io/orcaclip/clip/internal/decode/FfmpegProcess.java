package io.orcaclip.clip.internal.decode;

import io.orcaclip.clip.DecodeException;
import io.orcaclip.clip.Decoder;
import io.orcaclip.clip.Setting;
import io.orcaclip.clip.internal.Failures;
import io.orcaclip.hls.internal.Tasks;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** One ffmpeg process. Its pipes are used on threads of its own, so that every wait for it can be interrupted. */
final class FfmpegProcess implements AutoCloseable {
    private static final Duration SILENCE_LIMIT = Duration.ofSeconds(60);
    private static final int LINES_KEPT = 8;
    private static final ThreadFactory THREADS = Tasks.daemons("ffmpeg");

    /** Something read from the child's output. */
    interface Read<T> {
        T from(InputStream output) throws IOException;
    }

    private final Path program;
    private final Process process;
    private final ExecutorService writer = Executors.newSingleThreadExecutor(THREADS);
    private final ExecutorService readers = Executors.newFixedThreadPool(2, THREADS);
    private final Future<List<String>> lastLines;

    FfmpegProcess(Path program, List<String> arguments) {
        this.program = program;
        try {
            process = new ProcessBuilder(Stream.concat(Stream.of(program.toString()), arguments.stream())
                            .toList())
                    .start();
        } catch (IOException e) {
            throw Failures.ofFfmpeg(
                    "Cannot run " + program + ": " + e.getMessage() + ". Name a working ffmpeg with "
                            + Setting.FFMPEG.javaName() + ".",
                    Setting.FFMPEG,
                    e);
        }
        lastLines = readers.submit(this::drainErrors);
    }

    /** Queues input. A child that has died ignores it, and is found out by its output and its exit code. */
    Future<?> write(ByteBuffer bytes) {
        return toInput(input -> {
            input.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
            input.flush();
        });
    }

    void endInput() {
        var unused = toInput(OutputStream::close);
    }

    /** Starts a read. A failure to read, such as an early end, gives no result. */
    <T> Future<Optional<T>> startReading(Read<T> read) {
        return readers.submit(() -> {
            try {
                return Optional.of(read.from(process.getInputStream()));
            } catch (IOException e) {
                return Optional.empty();
            }
        });
    }

    <T> Optional<T> read(Read<T> read) {
        return await(startReading(read));
    }

    <T> T await(Future<T> work) {
        try {
            return work.get(SILENCE_LIMIT.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            throw Tasks.interrupted(e);
        } catch (ExecutionException e) {
            return Tasks.await(work);
        } catch (TimeoutException e) {
            throw Failures.tryDecoder(
                    Decoder.EMBEDDED, program + " did not answer for " + SILENCE_LIMIT.toSeconds() + " s", e);
        }
    }

    /** Waits for the child's end. */
    int exitCode() {
        endInput();
        return await(process.onExit()).exitValue();
    }

    /** Waits for the child's end. */
    String lastLines() {
        return String.join("\n", await(lastLines));
    }

    DecodeException failure() {
        int code = exitCode();
        String lines = lastLines();
        return Failures.ofFfmpeg(
                program
                        + (code == 0
                                ? " gave less audio than it should, with exit code 0"
                                : " failed with exit code " + code)
                        + ". Check that it is a working ffmpeg, or use " + Setting.DECODER.javaCall(Decoder.EMBEDDED)
                        + "."
                        + (lines.isBlank() ? "" : " Its last lines:\n" + lines),
                Setting.DECODER,
                null);
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        writer.shutdownNow();
        readers.shutdownNow();
        var unused =
                process.onExit().completeOnTimeout(process, 5, TimeUnit.SECONDS).join();
    }

    private interface Write {
        void to(OutputStream input) throws IOException;
    }

    private Future<?> toInput(Write write) {
        return writer.submit(() -> {
            try {
                write.to(process.getOutputStream());
            } catch (IOException e) {
                // The pipe broke because the child ended.
            }
        });
    }

    private List<String> drainErrors() {
        Deque<String> lines = new ArrayDeque<>();
        try (BufferedReader errors = process.errorReader(StandardCharsets.UTF_8)) {
            for (String line = errors.readLine(); line != null; line = errors.readLine()) {
                lines.add(line);
                if (lines.size() > LINES_KEPT) {
                    lines.removeFirst();
                }
            }
        } catch (IOException e) {
            lines.add("(the rest could not be read: " + e.getMessage() + ")");
        }
        return List.copyOf(lines);
    }
}
