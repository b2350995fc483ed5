package io.orcaclip.clip.internal.decode;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.Decoder;
import io.orcaclip.clip.Setting;
import io.orcaclip.clip.internal.Failures;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An ffmpeg program. It is fed on stdin, and may open nothing else. */
final class ProcessFfmpeg implements Ffmpeg {
    private static final Pattern VERSION = Pattern.compile("ffmpeg version (\\S+)");

    private final Path program;
    private final String version;

    /** Finds the program, on PATH if none is named, and asks for its version. */
    ProcessFfmpeg(@Nullable Path program) {
        this.program = program != null ? program : onPath();
        try (var child = new FfmpegProcess(this.program, List.of("-version"))) {
            child.endInput();
            byte[] banner = child.read(output -> output.readNBytes(1 << 16)).orElse(new byte[0]);
            if (child.exitCode() != 0) {
                throw child.failure();
            }
            Matcher matcher = VERSION.matcher(new String(banner, StandardCharsets.UTF_8));
            this.version = matcher.find() ? matcher.group(1) : "unknown";
        }
    }

    @Override
    public Decoder kind() {
        return Decoder.PROCESS;
    }

    @Override
    public String version() {
        return version;
    }

    @Override
    public StreamDecoder decoder(Channel channels) {
        return new ProcessDecoder(program, new ChannelMixer(channels));
    }

    @Override
    public Resampler resampler(int fromRate, int toRate, int channels) {
        String input = "-f f32le -ar " + fromRate + " -ac " + channels;
        return new ProcessResampler(
                new FfmpegProcess(program, arguments(input, "-ar " + toRate + " -f f32le")), channels);
    }

    /** Returns the arguments for a child between two pipes. It starts without probing, and holds no output back. */
    static List<String> arguments(String input, String output) {
        return List.of(("-hide_banner -nostdin -loglevel error -xerror -protocol_whitelist pipe -probesize 32 "
                        + "-analyzeduration 0 " + input + " -i pipe:0 -flush_packets 1 " + output + " pipe:1")
                .split(" "));
    }

    private static Path onPath() {
        String name = File.separatorChar == '\\' ? "ffmpeg.exe" : "ffmpeg";
        return Arrays.stream(
                        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> new File(folder, name))
                .filter(file -> file.isFile() && file.canExecute())
                .map(File::toPath)
                .findFirst()
                .orElseThrow(() -> Failures.ofFfmpeg(
                        "The process decoder found no ffmpeg on PATH. Install it, or name it with "
                                + Setting.FFMPEG.javaName() + ".",
                        Setting.FFMPEG,
                        null));
    }
}
