package io.orcaclip.benchmarks;

import static io.orcaclip.benchmarks.Bench.require;

import io.orcaclip.wav.WavHeader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Checks on the mono 16-bit files that a run left in its folder. */
final class Wavs {
    private Wavs() {}

    static void requireExact(Path folder, int count, int seconds) throws IOException {
        requireLengths(folder, count, seconds, 0);
    }

    /** The ffmpeg command cuts an HLS playlist only roughly, but it must have done about the same work. */
    static void requireRough(Path folder, int count, int seconds) throws IOException {
        requireLengths(folder, count, seconds, 10);
    }

    /** Each folder has one file, and their samples differ by one step at most. */
    static void requireSameAudio(Path ourFolder, Path baselineFolder) throws IOException {
        Path ourFile = Scratch.files(ourFolder, ".wav").get(0);
        Path baselineFile = Scratch.files(baselineFolder, ".wav").get(0);
        try (InputStream ours = Files.newInputStream(ourFile);
                InputStream baseline = Files.newInputStream(baselineFile)) {
            long frames = WavHeader.read(ours, Files.size(ourFile)).frames();
            long expected = WavHeader.read(baseline, Files.size(baselineFile)).frames();
            require(frames == expected, "the clip has " + frames + " frames, and ffmpeg's has " + expected);
            for (long done = 0; done < frames; done += Archives.RATE) {
                ShortBuffer a = nextSecond(ours, frames - done);
                ShortBuffer b = nextSecond(baseline, frames - done);
                for (int i = 0; i < a.limit(); i++) {
                    if (Math.abs(a.get(i) - b.get(i)) > 1) {
                        throw new IllegalStateException("frame " + (done + i) + " differs from ffmpeg's");
                    }
                }
            }
        }
    }

    private static void requireLengths(Path folder, int count, int seconds, int slackSeconds) throws IOException {
        List<Path> files = Scratch.files(folder, ".wav");
        require(files.size() == count, folder + " has " + files.size() + " WAV files, not " + count);
        for (Path file : files) {
            WavHeader header = WavHeader.read(file);
            long surplus = header.frames() - (long) seconds * header.sampleRate();
            require(
                    header.isComplete() && Math.abs(surplus) <= (long) slackSeconds * header.sampleRate(),
                    file + " is not " + seconds + " s long: " + header);
        }
    }

    private static ShortBuffer nextSecond(InputStream in, long framesLeft) throws IOException {
        byte[] bytes = in.readNBytes(2 * (int) Math.min(Archives.RATE, framesLeft));
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    }
}
