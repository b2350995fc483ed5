package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.hls.Archive;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;

/** Cuts a clip in a JVM of its own, for the tests that kill it, limit it or read its log. */
final class OtherJvm {
    private OtherJvm() {}

    /** Takes the archive, the lab's root, the seconds to cut, and whether to hang half way. */
    public static void main(String[] args) {
        var builder = new Lab(Path.of(args[1]))
                .clipper()
                .archive(Archive.at(URI.create(args[0])))
                .onGap(GapPolicy.SILENCE)
                .force(!Boolean.getBoolean("reuse"));
        try (Clipper clipper = builder.build()) {
            Clip clip = clipper.clip(Lab.request(0, Double.parseDouble(args[2])), done -> {
                if (done > 0.5 && Boolean.parseBoolean(args[3])) {
                    System.out.println("half way");
                    new Semaphore(0).acquireUninterruptibly();
                }
            });
            System.out.println(clip.metadata().toJson());
        } catch (ClipException e) {
            System.out.println(e);
        }
    }

    static List<String> command(URI archive, Lab lab, int seconds, boolean hang, String... options) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(
                List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(options));
        command.addAll(
                List.of(OtherJvm.class.getName(), archive.toString(), lab.root().toString(), "" + seconds, "" + hang));
        return command;
    }

    /** Cuts a clip, or reuses it, and returns the warnings that were logged. */
    static List<String> warnings(URI archive, Lab lab, int seconds) throws IOException {
        String output = output(new ProcessBuilder(command(archive, lab, seconds, false, "-Dreuse=true"))
                .redirectErrorStream(true)
                .start());
        assertThat(output).contains("\"sha256\"");
        return output.lines().filter(line -> line.contains("WARN io.orcaclip")).toList();
    }

    static Process start(List<String> command) throws IOException {
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    static String output(Process process) throws IOException {
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
}
