package io.orcaclip.clip.internal.decode;

import io.orcaclip.clip.internal.demux.CodedFrames;
import io.orcaclip.clip.internal.place.StreamPart;
import io.orcaclip.wav.WavHeader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes each unbroken run of jobs in one child, and tells the jobs apart in its output by counting samples. */
final class ProcessDecoder implements StreamDecoder {
    /** Fixed, so that where runs end does not depend on timing or on the number of threads. */
    private static final int WAITING = 4;

    /** A child holds back its last frames until more come, or its input ends. */
    private static final int HELD_FRAMES = 8;

    private static final int CHUNK_FRAMES = 4096;

    /** With -xerror a child ends at a bad frame, and its decoder says why. That is a gap, not a failure of ffmpeg. */
    private static final Pattern BAD_FRAME =
            Pattern.compile("\\[(aac|mp[23]float|e?ac3) @|Invalid data found|corrupt decoded frame");

    private final Path program;
    private final ChannelMixer mixer;
    private final List<StreamPart.Coded> waiting = new ArrayList<>();
    private List<String> firstArguments = List.of();
    private float[] samples = new float[0];
    private @Nullable FfmpegProcess child;
    private @Nullable WavHeader output;

    /** How many of the waiting jobs the child has been given. */
    private int fed;

    private boolean inputEnded;

    ProcessDecoder(Path program, ChannelMixer mixer) {
        this.program = program;
        this.mixer = mixer;
    }

    @Override
    public int leastWaiting() {
        return WAITING;
    }

    @Override
    public int mostWaiting() {
        return WAITING;
    }

    @Override
    public void submit(StreamPart.Coded job) {
        waiting.add(job);
    }

    @Override
    public DecodedSamples take() {
        StreamPart.Coded job = waiting.get(0);
        FfmpegProcess running = child != null ? child : start(job);
        feed(running);
        DecodedSamples decoded = read(running, job);
        waiting.remove(0);
        if (--fed == 0 || !decoded.complete()) {
            boolean failed = !decoded.complete() || running.exitCode() != 0;
            if (failed && !BAD_FRAME.matcher(running.lastLines()).find()) {
                throw running.failure();
            }
            stop();
        }
        return decoded;
    }

    private FfmpegProcess start(StreamPart.Coded job) {
        var codec = job.frames().format().codec();
        List<String> arguments = ProcessFfmpeg.arguments(
                "-f " + codec.demuxer() + " -c:a " + codec.decoder(), "-c:a pcm_f32le -bitexact -f wav");
        firstArguments = firstArguments.isEmpty() ? arguments : firstArguments;
        child = new FfmpegProcess(program, arguments);
        if (job.primer() != null) {
            var unused = child.write(job.primer().bytes());
        }
        return child;
    }

    private void feed(FfmpegProcess running) {
        if (inputEnded) {
            return;
        }
        while (fed < waiting.size() && (fed == 0 || waiting.get(fed).continues(waiting.get(fed - 1)))) {
            var unused = running.write(waiting.get(fed++).frames().bytes());
        }
        int framesAfterFirst = waiting.subList(1, fed).stream()
                .mapToInt(job -> job.frames().count())
                .sum();
        if (fed < waiting.size() || framesAfterFirst < HELD_FRAMES) {
            running.endInput();
            inputEnded = true;
        }
    }

    private DecodedSamples read(FfmpegProcess running, StreamPart.Coded job) {
        if (output == null) {
            output = running.read(in -> WavHeader.read(in, Long.MAX_VALUE)).orElse(null);
            if (output == null
                    || (job.primer() != null
                            && !read(running, output, job.primer(), false).complete())) {
                return DecodedSamples.nothing(job.frames());
            }
        }
        return read(running, output, job.frames(), job.primer() != null);
    }

    private DecodedSamples read(FfmpegProcess running, WavHeader format, CodedFrames frames, boolean primed) {
        int perFrame = (int) ((long) frames.format().samplesPerFrame()
                * format.sampleRate()
                / frames.format().sampleRate());
        int wanted = frames.count() * perFrame;
        samples = samples.length < wanted * mixer.channels() ? new float[wanted * mixer.channels()] : samples;
        int got = running.read(in -> mix(in, format.channels(), wanted)).orElse(0);
        return new DecodedSamples(samples, got - got % perFrame, format.sampleRate(), got == wanted, primed);
    }

    private int mix(InputStream in, int channels, int wanted) throws IOException {
        int frameBytes = channels * Float.BYTES;
        byte[] bytes = new byte[CHUNK_FRAMES * frameBytes];
        FloatBuffer floats =
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        ChannelMixer.Source interleaved = (channel, into, offset, count) -> {
            for (int i = 0; i < count; i++) {
                into[offset + i] = floats.get(i * channels + channel);
            }
        };
        int done = 0;
        while (done < wanted) {
            int count = in.readNBytes(bytes, 0, Math.min(CHUNK_FRAMES, wanted - done) * frameBytes) / frameBytes;
            if (count == 0) {
                break;
            }
            mixer.mix(interleaved, channels, count, samples, done);
            done += count;
        }
        return done;
    }

    @Override
    public List<String> arguments() {
        return firstArguments;
    }

    private void stop() {
        if (child != null) {
            child.close();
        }
        child = null;
        output = null;
        fed = 0;
        inputEnded = false;
    }

    @Override
    public void close() {
        stop();
        waiting.clear();
    }
}
