package io.orcaclip.clip.internal.decode;

import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc;
import static org.bytedeco.ffmpeg.global.swresample.swr_convert;
import static org.bytedeco.ffmpeg.global.swresample.swr_free;
import static org.bytedeco.ffmpeg.global.swresample.swr_get_out_samples;
import static org.bytedeco.ffmpeg.global.swresample.swr_init;

import io.orcaclip.clip.Decoder;
import io.orcaclip.clip.internal.Failures;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Map;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/** libswresample, with the settings that the ffmpeg program uses by default. */
final class NativeResampler implements Resampler {
    /** Input goes in steps of this size, so that the native buffers stay small and are used again. */
    private static final int STEP_FRAMES = 8192;

    private final SwrContext context = swr_alloc();
    private final int channels;
    private final int outputFrames;
    private final Pointer input;
    private final Pointer output;

    NativeResampler(int fromRate, int toRate, int channels) {
        this.channels = channels;
        // With room to spare for what the filter held back. Whatever does not fit comes with the next step.
        this.outputFrames = (int) (2L * STEP_FRAMES * toRate / fromRate) + STEP_FRAMES;
        this.input = allocate(STEP_FRAMES * channels);
        this.output = allocate(outputFrames * channels);
        String layout = channels == 1 ? "mono" : "stereo";
        Map.of("isr", fromRate, "osr", toRate, "ichl", layout, "ochl", layout, "isf", "flt", "osf", "flt")
                .forEach((option, value) -> av_opt_set(context, option, value.toString(), 0));
        if (swr_init(context) < 0) {
            close();
            throw Failures.ofFfmpeg(
                    "ffmpeg cannot resample from " + fromRate + " to " + toRate + " Hz. Choose another rate.",
                    null,
                    null);
        }
    }

    @Override
    public float[] push(float[] samples, int offset, int length) {
        var made = FloatBuffer.allocate(swr_get_out_samples(context, length / channels) * channels);
        for (int done = 0; done < length; done += STEP_FRAMES * channels) {
            int step = Math.min(STEP_FRAMES * channels, length - done);
            new FloatPointer(input).put(samples, offset + done, step);
            convert(new BytePointer(input), step / channels, made);
        }
        return Arrays.copyOf(made.array(), made.position());
    }

    @Override
    public float[] finish() {
        var made = FloatBuffer.allocate(swr_get_out_samples(context, 0) * channels);
        convert(null, 0, made);
        return Arrays.copyOf(made.array(), made.position());
    }

    private void convert(@Nullable BytePointer from, int frames, FloatBuffer into) {
        int room = Math.min(outputFrames, into.remaining() / channels);
        int made = swr_convert(context, new BytePointer(output), room, from, frames);
        if (made < 0) {
            throw Failures.tryDecoder(Decoder.PROCESS, "ffmpeg's resampler failed with code " + made, null);
        }
        new FloatPointer(output).get(into.array(), into.position(), made * channels);
        into.position(into.position() + made * channels);
    }

    /** From ffmpeg and not JavaCPP, whose allocations fail once the process outgrows a multiple of a small heap. */
    private static Pointer allocate(int floats) {
        Pointer memory = av_malloc(Math.max(1L, floats) * Float.BYTES);
        if (memory == null) {
            throw new OutOfMemoryError("ffmpeg could not allocate " + floats + " samples");
        }
        return memory;
    }

    @Override
    public void close() {
        swr_free(context);
        av_free(input);
        av_free(output);
        input.setNull();
        output.setNull();
    }
}
