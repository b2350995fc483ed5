package io.orcaclip.clip.internal.demux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.testarchive.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs ffmpeg and ffprobe in a folder. Arguments are split at spaces. */
record FfmpegTools(Path folder) {
    String run(String program, String arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(Needs.program(program).toString(), "-v", "error"));
        command.addAll(List.of(arguments.split(" +")));
        Path errors = folder.resolve("errors.txt");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(errors.toFile())
                .start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor())
                .as("%s: %s", command, Files.readString(errors))
                .isZero();
        return output;
    }

    /** The segments that p.m3u8 lists. */
    List<byte[]> segments() throws IOException {
        List<byte[]> segments = new ArrayList<>();
        for (String line : Files.readAllLines(folder.resolve("p.m3u8"))) {
            if (!line.startsWith("#")) {
                segments.add(Files.readAllBytes(folder.resolve(line)));
            }
        }
        return segments;
    }

    byte[] init() throws IOException {
        Path init = folder.resolve("init.mp4");
        return Files.exists(init) ? Files.readAllBytes(init) : new byte[0];
    }
}
