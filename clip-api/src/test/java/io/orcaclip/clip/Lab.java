package io.orcaclip.clip;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Gap;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** An archive of one feed with a known truth, and the checks that the tests of cutting share. */
record Lab(Path root) {
    static final long EPOCH = 1_757_670_898L;
    static final Instant ZERO = Instant.ofEpochSecond(EPOCH + 2);
    static final int RATE = 48_000;

    /** Two decoders of one AAC stream agree far better than this, which is a 30th of a 16-bit step. */
    static final double SAME = 1e-6;

    /** Six segments. */
    static Recording minute() {
        return Recording.of(Signal.noiseAndSweep(1), 8, 2).repeated(7);
    }

    static Instant at(double seconds) {
        return ZERO.plusNanos(Math.round(seconds * 1e6) * 1000);
    }

    static ClipRequest request(double from, double to) {
        return ClipRequest.feed("orcasound_lab").from(at(from)).to(at(to));
    }

    Path archive() {
        return root.resolve("archive");
    }

    Path out() {
        return root.resolve("out");
    }

    Path write(Recording recording, long secondsAfterZero, Form form) {
        return recording.writeFolder(archive(), "rpi_orcasound_lab", EPOCH + secondsAfterZero, form);
    }

    Path write(Recording recording) {
        return write(recording, 0, Form.LEGACY);
    }

    Clipper.Builder clipper() {
        return Clipper.builder().archive(Archive.at(archive())).store(ClipStore.directory(out()));
    }

    Clipper.Builder clipper(Decoder decoder) {
        return decoder == Decoder.PROCESS
                ? clipper().decoder(decoder).ffmpeg(Needs.program("ffmpeg"))
                : clipper().decoder(decoder);
    }

    static Clip clip(Clipper.Builder builder, double from, double to) {
        try (Clipper clipper = builder.build()) {
            return clipper.clip(request(from, to));
        }
    }

    static List<PcmBlock> blocks(Clipper.Builder builder, double from, double to) {
        try (Clipper clipper = builder.build();
                PcmStream pcm = clipper.pcm(request(from, to))) {
            List<PcmBlock> blocks = new ArrayList<>();
            pcm.forEach(blocks::add);
            return blocks;
        }
    }

    /** Joins blocks, and checks that each begins where the last ended. */
    static float[] samples(List<PcmBlock> blocks) {
        var all = FloatBuffer.allocate(blocks.stream()
                .mapToInt(block -> block.frames() * block.channels())
                .sum());
        for (PcmBlock block : blocks) {
            assertThat(block.frameOffset() * block.channels()).isEqualTo(all.position());
            all.put(block.samples());
        }
        return all.array();
    }

    static float[] samples(Clipper.Builder builder, double from, double to) {
        return samples(blocks(builder, from, to));
    }

    static float[] samples(Clip clip) throws IOException {
        var shorts = ByteBuffer.wrap(Files.readAllBytes(clip.path()))
                .position(44)
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        float[] samples = new float[shorts.remaining()];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = shorts.get(i) / 32768f;
        }
        return samples;
    }

    static float[] mono(Recording recording) {
        float[][] truth = recording.truth();
        float[] mean = new float[truth[0].length];
        for (int i = 0; i < mean.length; i++) {
            mean[i] = (truth[0][i] + truth[truth.length - 1][i]) / 2;
        }
        return mean;
    }

    static int frame(double seconds) {
        return (int) Math.round(seconds * RATE);
    }

    static int frame(Instant instant) {
        return frame(Duration.between(ZERO, instant).toNanos() / 1e9);
    }

    /** Returns the largest difference between all of one array and another from an offset on. */
    static double error(float[] actual, float[] expected, int offset) {
        double worst = 0;
        for (int i = 0; i < actual.length; i++) {
            worst = Math.max(worst, Math.abs(actual[i] - expected[offset + i]));
        }
        return worst;
    }

    /** Returns a copy with zeros in the gaps. */
    static float[] silenced(float[] truth, List<Gap> gaps) {
        float[] expected = truth.clone();
        gaps.forEach(gap -> Arrays.fill(expected, frame(gap.start()), frame(gap.end()), 0));
        return expected;
    }

    static List<Gap> gaps(List<PcmBlock> blocks) {
        return blocks.stream().flatMap(block -> block.gap().stream()).distinct().toList();
    }

    /** In the middle of a segment, every header stays, but a frame's own syntax becomes a channel that the stream lacks. */
    static void spoilAFrame(Path segment) throws IOException {
        byte[] bytes = Files.readAllBytes(segment);
        int at = bytes.length / 2;
        while (!(bytes[at] == (byte) 0xFF && bytes[at + 1] == (byte) 0xF1 && bytes[at + 2] == 0x4C && at % 188 < 150)) {
            at++;
        }
        Arrays.fill(bytes, at + 7, at + 30, (byte) 0x7F);
        Files.write(segment, bytes);
    }

    static void truncate(Path file, long size) throws IOException {
        try (var channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.truncate(size);
        }
    }

    static List<Path> files(Path folder) throws IOException {
        if (Files.notExists(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    /** Runs the ffmpeg program in a folder, and returns what it prints. */
    static byte[] ffmpeg(Path folder, String arguments) throws IOException, InterruptedException {
        Process process = startFfmpeg(folder, arguments);
        byte[] output = process.getInputStream().readAllBytes();
        assertThat(process.waitFor()).as("ffmpeg %s", arguments).isZero();
        return output;
    }

    static Process startFfmpeg(Path folder, String arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(Needs.program("ffmpeg").toString(), "-nostdin", "-v", "error"));
        command.addAll(List.of(arguments.split(" ")));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    static float[] floats(byte[] littleEndian) {
        float[] floats = new float[littleEndian.length / 4];
        ByteBuffer.wrap(littleEndian)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer()
                .get(floats);
        return floats;
    }
}
