package io.orcaclip.clip.internal.decode;

import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc;
import static org.bytedeco.ffmpeg.global.swresample.swr_convert;
import static org.bytedeco.ffmpeg.global.swresample.swr_free;
import static org.bytedeco.ffmpeg.global.swresample.swr_get_out_samples;
import static org.bytedeco.ffmpeg.global.swresample.swr_init;

import java.util.Map;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/** libswresample, with the settings that the ffmpeg program uses by default. */
final class NativeResampler implements Resampler {
    private final SwrContext context = swr_alloc();
    private final int channels;

    NativeResampler(int fromRate, int toRate, int channels) {
        this.channels = channels;
        String layout = channels == 1 ? "mono" : "stereo";
        Map.of("isr", fromRate, "osr", toRate, "ichl", layout, "ochl", layout, "isf", "flt", "osf", "flt")
                .forEach((option, value) -> av_opt_set(context, option, value.toString(), 0));
        if (swr_init(context) < 0) {
            close();
            throw new FfmpegFailure(
                    "ffmpeg cannot resample from " + fromRate + " to " + toRate + " Hz. Choose another rate.", null);
        }
    }

    @Override
    public float[] push(float[] samples, int offset, int length) {
        Pointer input = allocate(length);
        try {
            new FloatPointer(input).put(samples, offset, length);
            return convert(new BytePointer(input), length / channels);
        } finally {
            av_free(input);
        }
    }

    @Override
    public float[] finish() {
        return convert(null, 0);
    }

    private float[] convert(@Nullable BytePointer input, int frames) {
        int room = swr_get_out_samples(context, frames);
        Pointer output = allocate(room * channels);
        try {
            int made = swr_convert(context, new BytePointer(output), room, input, frames);
            if (made < 0) {
                throw new FfmpegFailure(
                        "ffmpeg's resampler failed with code " + made
                                + ". Try Clipper.Builder.decoder(Decoder.PROCESS).",
                        null);
            }
            float[] samples = new float[made * channels];
            new FloatPointer(output).get(samples);
            return samples;
        } finally {
            av_free(output);
        }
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
    }
}
