package io.orcaclip.benchmarks;

import static io.orcaclip.benchmarks.Bench.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.clip.Clip;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Archive;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * One long-lived {@link Clipper}, as an application has, in a JVM of its own with no options. Every clip is moved out
 * of its store as soon as it is cut, so there is never one to reuse.
 */
final class WarmClipper implements AutoCloseable {
    private final Process process;
    private final Writer orders;
    private final BufferedReader answers;

    WarmClipper(URI archive, Path store) throws IOException {
        process = Command.java(List.of(), WarmClipper.class, archive, store)
                .builder()
                .redirectError(Redirect.INHERIT)
                .start();
        orders = process.outputWriter(UTF_8);
        answers = process.inputReader(UTF_8);
    }

    /** The time is that of the call to {@code clip} alone; the memory is the JVM's peak so far. */
    Usage cut(int fromSecond, int seconds, Path out) throws IOException {
        orders.write(fromSecond + " " + seconds + " " + out + "\n");
        orders.flush();
        String answer = answers.readLine();
        if (answer == null) {
            throw new IOException("the warm Clipper's JVM ended; its error is above");
        }
        double[] costs = Command.numbers(answer);
        return new Usage(costs[0], costs[1], costs[2]);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    public static void main(String[] args) throws IOException {
        var in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        Path store = Path.of(args[1]);
        URI archive = URI.create(args[0]);
        try (var clipper = Clipper.builder()
                .archive(Archive.at(archive))
                .store(ClipStore.directory(store))
                .build()) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                String[] order = line.split(" ", 3);
                var request = ClipRequest.feed(Archives.FEED)
                        .from(Archives.START.plusSeconds(Long.parseLong(order[0])))
                        .lasting(Duration.ofSeconds(Long.parseLong(order[1])));
                double cpuBefore = ThisProcess.cpuSeconds();
                long began = System.nanoTime();
                Clip clip = clipper.clip(request);
                double seconds = (System.nanoTime() - began) / 1e9;
                double cpu = ThisProcess.cpuSeconds() - cpuBefore;
                require(!clip.reused(), "a stored clip was reused");
                Files.move(store.resolve("clips"), Path.of(order[2], "clips"));
                System.out.println(seconds + " " + cpu + " " + ThisProcess.peakMegabytes());
            }
        }
    }
}
